using LeoClock.Prediction;

namespace LeoClock.Link;

public record struct RateChangeCommand(GpsInstant Time, double Change) : IPacket
{
    public readonly PacketId Id => PacketId.RateChange;

    public readonly string Summary =>
        "Tells of a change of the oscillator's rate that was applied, or is planned. Forecasts then include it.";

    public void Describe(FieldCodec fields)
    {
        Time = fields.Instant("time", Time, "When it takes effect.");
        Change = fields.Real("change", "ns/s", Change, "Positive where the clock then runs faster.");
    }
}
