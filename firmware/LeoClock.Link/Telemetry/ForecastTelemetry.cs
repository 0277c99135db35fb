using LeoClock.Prediction;

namespace LeoClock.Link;

public record struct ForecastTelemetry(GpsInstant Origin, Forecast Forecast, Duration ValidFor) : IPacket
{
    public readonly PacketId Id => PacketId.Forecast;

    public readonly string Summary => "One forecast, in reply to a request.";

    public void Describe(FieldCodec fields)
    {
        Origin = fields.Instant("origin", Origin, "The time that the forecast is made at.");
        Forecast = fields.Forecast(Forecast);
        ValidFor = fields.Duration("valid_for", ValidFor, "How long after the origin two sigmas stay within the validity limit.");
        Forecast = fields.WithAppendedRate(Forecast);
    }
}
