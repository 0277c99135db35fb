using LeoClock.Prediction;

namespace LeoClock.Link;

public record struct TimeAtToneCommand(GpsInstant Time) : IPacket
{
    public readonly PacketId Id => PacketId.TimeAtTone;

    public readonly string Summary => "Names the time of the next pulse. From then on the firmware counts pulses.";

    public void Describe(FieldCodec fields)
    {
        Time = fields.Instant("time", Time, "The time that the next pulse marks.");
    }
}
