using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>A forecast beside what the clock then did.</summary>
/// <param name="Actual">Null where the file has no value at the target.</param>
public readonly record struct ScoredForecast(GpsInstant Origin, Forecast Forecast, Duration ValidFor, ClockOffset? Actual)
{
    public Duration Horizon => Forecast.Target - Origin;

    /// <summary>The actual value minus the forecast, in nanoseconds.</summary>
    public double? Error => (Actual - Forecast.Offset)?.Nanoseconds;
}
