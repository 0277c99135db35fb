using LeoClock.Prediction;

namespace LeoClock.Link;

public record struct PhaseStepCommand(ClockOffset? Size) : IPacket
{
    public readonly PacketId Id => PacketId.PhaseStep;

    public readonly string Summary => "Tells of a step of the offset at the next sample.";

    public void Describe(FieldCodec fields)
    {
        var size = fields.Optional("size", "ns", Size?.Nanoseconds, "The step, or NaN where its size is not known.");
        Size = size is null ? null : new ClockOffset(size.Value);
    }
}
