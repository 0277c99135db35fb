using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>A trial's forecasts, as they came over the link, beside the clock's values.</summary>
public sealed class TrialResult
{
    public TrialResult(Trial trial, ReplayRecord record)
    {
        Trial = trial;
        Record = record;
        Truth = new Truth((trial.Reference ?? trial.Clock).Samples);
        Forecasts = [.. record.Forecasts.Select(packet => new ScoredForecast(
            packet.Origin,
            packet.Forecast with { Offset = packet.Forecast.Offset + (trial.Hindsight?.At(packet.Forecast.Target) ?? default) },
            packet.ValidFor,
            Truth.At(packet.Forecast.Target)?.Offset))];
        Scores = [.. trial.Schedule.Horizons.Select(horizon => HorizonScore.Of(horizon, At(horizon)))];
    }

    public Trial Trial { get; }

    public ReplayRecord Record { get; }

    public Truth Truth { get; }

    /// <summary>By origin, then by horizon.</summary>
    public IReadOnlyList<ScoredForecast> Forecasts { get; }

    /// <summary>One for each horizon of the schedule.</summary>
    public IReadOnlyList<HorizonScore> Scores { get; }

    public MessageScore Message => field ??= MessageScore.Of(this);

    public IEnumerable<ScoredForecast> At(Duration horizon) => Forecasts.Where(forecast => forecast.Horizon == horizon);
}
