using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Receivers;

namespace LeoClock.Cli;

/// <summary>The flags that make the tool act as a GNSS receiver.</summary>
internal static class ReceiverKeys
{
    public static Key<ReceiverProtocol?> Protocol(string name, string description) =>
        Keys.Of(name, "ubx|sbf|novatel", description, Parse, "ubx, sbf or novatel");

    /// <exception cref="InputException">The protocol can't carry the clock.</exception>
    public static void Check(string flag, ReceiverProtocol protocol, ClockSeries clock)
    {
        if (ReceiverEncoder.Obstacle(protocol, clock.Samples) is { } obstacle)
        {
            throw new InputException($"--{flag}: {obstacle}");
        }
    }

    private static ReceiverProtocol? Parse(string text) => text.ToUpperInvariant() switch
    {
        "UBX" => ReceiverProtocol.Ubx,
        "SBF" => ReceiverProtocol.Sbf,
        "NOVATEL" => ReceiverProtocol.Novatel,
        _ => null,
    };
}
