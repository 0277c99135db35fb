using System.Collections;
using LeoClock.Bench;
using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>A trial's forecasts, as they came over the link, beside the clock's values.</summary>
public sealed class TrialResult
{
    private readonly Corrections _commands;

    public TrialResult(Trial trial, ReplayRecord record)
    {
        Trial = trial;
        Record = record;
        _commands = Corrections.Of(trial.Clock.RateChanges);
        Truth = Truth.Of(trial.Reference ?? trial.Clock.TrueClock ?? trial.Clock);
    }

    public Trial Trial { get; }

    public ReplayRecord Record { get; }

    public Truth Truth { get; }

    /// <summary>
    /// By origin, then by horizon. Each is scored as it is read, so a long replay keeps no second copy.
    /// </summary>
    public IReadOnlyList<ScoredForecast> Forecasts => new ScoredList(this);

    /// <summary>One for each horizon of the schedule.</summary>
    public IReadOnlyList<HorizonScore> Scores => field ??=
    [
        .. Trial.Schedule.Horizons.Select(horizon =>
            HorizonScore.Of(horizon, At(horizon), Trial.Schedule.Origins.Count)),
    ];

    /// <summary>Null unless the clock has a truth of its own.</summary>
    public SolutionError? SolutionError =>
        field ??= Trial.Clock.TrueClock is { } truth ? SolutionError.Of(Trial.Clock, truth) : null;

    public MessageScore Message => field ??= MessageScore.Of(this);

    public IEnumerable<ScoredForecast> At(Duration horizon) =>
        Record.Forecasts.Where(packet => packet.Forecast.Target - packet.Origin == horizon).Select(Score);

    /// <summary>A true sample minus what a user of the message has for its time.</summary>
    public ClockOffset ErrorOf(BroadcastMessage message, ClockSample sample)
    {
        var given = message.At(sample.Time) + (Trial.Hindsight?.At(sample.Time) ?? default);
        return sample.Offset - OfLaterCommands(message.Reference, sample.Time) - given;
    }

    // What commands that the firmware had not been told of at the origin add to the clock by the target.
    private ClockOffset OfLaterCommands(GpsInstant origin, GpsInstant target) =>
        _commands.PhaseOfThoseAfter(origin + Trial.CommandLead, target);

    private ScoredForecast Score(ForecastTelemetry packet)
    {
        var target = packet.Forecast.Target;
        var forecast = packet.Forecast with
        {
            Offset = packet.Forecast.Offset + (Trial.Hindsight?.At(target) ?? default),
        };
        var actual = Truth.At(target, target - packet.Origin)?.Offset - OfLaterCommands(packet.Origin, target);
        return new ScoredForecast(packet.Origin, forecast, packet.ValidFor, actual)
        {
            SpansStep = Truth.Steps.AreSpanned(packet.Origin - Trial.Latency.Longest, target),
        };
    }

    private sealed class ScoredList(TrialResult result) : IReadOnlyList<ScoredForecast>
    {
        public int Count => result.Record.Forecasts.Count;

        public ScoredForecast this[int index] => result.Score(result.Record.Forecasts[index]);

        public IEnumerator<ScoredForecast> GetEnumerator() =>
            result.Record.Forecasts.Select(result.Score).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
