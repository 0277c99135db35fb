using LeoClock.Prediction;

namespace LeoClock.Link;

public record struct SteeringRequest(GpsInstant Time) : IPacket
{
    public readonly PacketId Id => PacketId.SteeringRequest;

    public readonly string Summary =>
        "Asks for a Steering packet. Nothing is applied: apply what you can, and tell of that with RateChange.";

    public void Describe(FieldCodec fields)
    {
        Time = fields.Instant("time", Time, "When the change would take effect; not before the latest sample.");
    }
}
