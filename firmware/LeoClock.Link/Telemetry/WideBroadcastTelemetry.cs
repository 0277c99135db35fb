using LeoClock.Prediction;

namespace LeoClock.Link;

public record struct WideBroadcastTelemetry(BroadcastMessage Message) : IPacket
{
    public readonly PacketId Id => PacketId.WideBroadcast;

    public readonly string Summary =>
        "The clock terms of a wide navigation message, as the integers to send. " + MessageFields.Convention;

    public void Describe(FieldCodec fields)
    {
        Message = fields.Message(Message, MessageFormat.Wide);
    }
}
