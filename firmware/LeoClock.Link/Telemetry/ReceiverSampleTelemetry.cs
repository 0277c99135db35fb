using LeoClock.Prediction;

namespace LeoClock.Link;

public record struct ReceiverSampleTelemetry(ClockSample Sample) : IPacket
{
    public readonly PacketId Id => PacketId.ReceiverSample;

    public readonly string Summary => "A clock solution from the board's own receiver, sent unasked once it is taken.";

    public void Describe(FieldCodec fields)
    {
        var command = new ClockSampleCommand(Sample);
        command.Describe(fields);
        Sample = command.Sample;
    }
}
