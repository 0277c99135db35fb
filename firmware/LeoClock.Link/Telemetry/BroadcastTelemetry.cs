using LeoClock.Prediction;

namespace LeoClock.Link;

public record struct BroadcastTelemetry(BroadcastMessage Message) : IPacket
{
    public readonly PacketId Id => PacketId.Broadcast;

    public readonly string Summary =>
        "The clock terms of a compact navigation message, as the integers to send. " + MessageFields.Convention;

    public void Describe(FieldCodec fields)
    {
        Message = fields.Message(Message, MessageFormat.Compact);
    }
}
