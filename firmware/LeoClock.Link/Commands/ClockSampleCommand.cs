using LeoClock.Prediction;

namespace LeoClock.Link;

public record struct ClockSampleCommand(ClockSample Sample) : IPacket
{
    public readonly PacketId Id => PacketId.ClockSample;

    public readonly string Summary => "One clock solution. Screening reports a bad one as an event.";

    public void Describe(FieldCodec fields)
    {
        var time = fields.Instant("time", Sample.Time, "The epoch of the solution.");
        var offset = fields.Offset("offset", Sample.Offset, "The clock minus GPS time.");
        var sigma = fields.Optional("sigma", "ns", Sample.Sigma?.Nanoseconds, "The solution's one-sigma error, or NaN.");
        var x = fields.Optional("x", "m", Sample.Position?.X, "Earth-fixed position, or NaN.");
        var y = fields.Optional("y", "m", Sample.Position?.Y, "Earth-fixed position, or NaN.");
        var z = fields.Optional("z", "m", Sample.Position?.Z, "Earth-fixed position, or NaN.");
        var temperature = fields.Optional("temperature", "degC", Sample.TemperatureCelsius, "The oscillator's temperature, or NaN to use the board's sensor.");
        Sample = new ClockSample(
            time,
            offset,
            sigma is null ? null : new ClockOffset(sigma.Value),
            x is null || y is null || z is null ? null : new EarthFixedPosition(x.Value, y.Value, z.Value),
            temperature);
    }
}
