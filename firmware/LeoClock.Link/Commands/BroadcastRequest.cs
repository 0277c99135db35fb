using LeoClock.Prediction;

namespace LeoClock.Link;

public record struct BroadcastRequest(GpsInstant Origin) : IPacket
{
    public readonly PacketId Id => PacketId.BroadcastRequest;

    public readonly string Summary => "Asks for a Broadcast packet.";

    public void Describe(FieldCodec fields)
    {
        Origin = fields.Instant("origin", Origin, "The time that the message is made at; not before the latest sample.");
    }
}
