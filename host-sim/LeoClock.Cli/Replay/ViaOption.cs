using LeoClock.Bench;
using LeoClock.Receivers;

namespace LeoClock.Cli;

internal sealed class ViaOption(ToolCommand command)
{
    private readonly Flag<ReceiverProtocol?> _via = command.Flag(ReceiverKeys.Protocol(
        "via", "Acts as such a receiver on the firmware's second port, and sends no sample over the link."));

    /// <summary>
    /// The protocol that was asked for, if any, once it is known to serve this target and these clocks.
    /// </summary>
    public ReceiverProtocol? For(TargetChoice target, IEnumerable<ClockSeries> clocks)
    {
        if (_via.Value is not { } protocol)
        {
            return null;
        }

        if (target.IsSingle)
        {
            throw new InputException("--via needs --target local, arm or board, whose second port the bench has");
        }

        foreach (var clock in clocks)
        {
            ReceiverKeys.Check("via", protocol, clock);
        }

        return protocol;
    }
}
