using LeoClock.Prediction;

namespace LeoClock.Link;

public record struct WideBroadcastRequest(GpsInstant Origin) : IPacket
{
    public readonly PacketId Id => PacketId.WideBroadcastRequest;

    public readonly string Summary => "Asks for a WideBroadcast packet.";

    public void Describe(FieldCodec fields)
    {
        Origin = fields.Instant(
            "origin", Origin, "The time that the message is made at; not before the latest sample.");
    }
}
