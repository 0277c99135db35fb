using LeoClock.Prediction;

namespace LeoClock.Link;

public record struct SteeringTelemetry(SteeringCommand Command, double Applied) : IPacket
{
    public readonly PacketId Id => PacketId.Steering;

    public readonly string Summary =>
        "A change of rate for the oscillator, in reply to a request, or sent unasked by a firmware that steers.";

    public void Describe(FieldCodec fields)
    {
        Command = new SteeringCommand(
            fields.Instant("time", Command.Time, "When the change is meant to take effect."),
            fields.Real("change", "ns/s", Command.Change, "What is proposed; 0 where there is nothing to do."),
            fields.Offset("offset", Command.Offset, "The forecast for that time; NaN where none is steered by."),
            fields.Choice("status", Command.Status, "What the change rests on."));
        Applied = fields.Real(
            "applied", "ns/s", Applied, "What the firmware's own actuator took, which needs no RateChange.");
    }
}
