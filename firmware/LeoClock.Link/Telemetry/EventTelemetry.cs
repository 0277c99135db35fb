using LeoClock.Prediction;

namespace LeoClock.Link;

public record struct EventTelemetry(EventCode Code, GpsInstant Time, double Value, uint Suppressed) : IPacket
{
    public readonly PacketId Id => PacketId.Event;

    public readonly string Summary => "Something that an operator should know of.";

    public void Describe(FieldCodec fields)
    {
        Code = fields.Choice("code", Code, "What happened.");
        Time = fields.Instant("time", Time, "When, as far as the firmware knows; 0 before it knows the time.");
        Value = fields.Real("value", "", Value, "A detail that depends on the code.");
        Suppressed = fields.Count("suppressed", Suppressed, "How many events with this code were throttled since the last one sent.");
    }
}
