using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>One whole packet for each way that a command can be wrong.</summary>
internal static class InvalidCommands
{
    public static void Send(LinkSession link, GpsInstant now)
    {
        link.Try(new Empty((PacketId)0x7F));
        link.Try(new Empty(PacketId.ClockSample));
        link.Try(new ForecastRequest(now, Duration.FromSeconds(-1)));
        link.Try(new ConfigureCommand("degree = 9"));
    }

    private readonly record struct Empty(PacketId Id) : IPacket
    {
        public string Summary => "A command without its fields.";

        public void Describe(FieldCodec fields)
        {
        }
    }
}
