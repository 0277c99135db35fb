using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>
/// What a scenario's run left to measure. Times count from the first sample, and NaN means that there is nothing to go
/// by.
/// </summary>
/// <param name="sound">The solutions with the clock's steps, and no other fault.</param>
internal sealed class Evidence(
    ScenarioSetup setup,
    ClockSeries sound,
    Trial trial,
    IReadOnlyList<Solution> solutions,
    FaultRecord record,
    CancellationToken cancel)
{
    private readonly TrialResult _result = new(trial, record.Replay);
    private readonly GpsInstant _start = setup.Start;

    public FaultRecord Record => record;

    /// <summary>What the actuator was given, where the firmware steered.</summary>
    public IReadOnlyList<AppliedCommand> Commands { get; init; } = [];

    public IntegrityScore Integrity => field ??= IntegrityScore.Of(setup, _result, solutions, record, Commands);

    /// <summary>What a user of the broadcast message saw.</summary>
    public MessageScore Message => _result.Message;

    public ScenarioTrace Trace()
    {
        var scored = _result.Scores.FirstOrDefault(score => score.Count > 0) ?? _result.Scores[0];
        return new ScenarioTrace(Integrity, Message, [.. _result.At(scored.Horizon)], _result.Truth.Samples);
    }

    /// <summary>The true clock's offsets between those times.</summary>
    public OffsetScore Offsets(Duration from, Duration? to) =>
        OffsetScore.Of(
            _result.Truth.Samples.Where(sample => sample.Time >= _start + from && !(sample.Time > _start + to)));

    /// <summary>The largest command between those times, in fractional frequency.</summary>
    public double LargestCommand(Duration from, Duration? to) => Commands
        .Where(command => command.Time >= _start + from && !(command.Time > _start + to))
        .Select(command => Math.Abs(command.Applied) / 1e9)
        .DefaultIfEmpty()
        .Max();

    /// <summary>The furthest that the actuator was set from its middle, in fractional frequency.</summary>
    public double LargestSetting() => Commands.Aggregate(
        (Sum: 0.0, Largest: 0.0),
        (sofar, command) =>
            (sofar.Sum + command.Applied, Math.Max(sofar.Largest, Math.Abs(sofar.Sum + command.Applied))))
        .Largest / 1e9;

    /// <summary>The share of those origins whose state is that.</summary>
    public double Share(PredictorState state, Duration from, Duration? to) => _result.At(trial.Schedule.Horizons[0])
        .Where(row => row.Origin >= _start + from && !(row.Origin > _start + to))
        .Average(row => (double?)(row.Forecast.State == state ? 1 : 0)) ?? double.NaN;

    /// <summary>
    /// The largest difference from a run of the same clock with no fault but its steps, from that origin on.
    /// </summary>
    public double DifferenceFromSound(Duration horizon, Duration from)
    {
        return new Trial(sound, trial.Settings, trial.Schedule) { Latency = trial.Latency }
            .Run(cancel)
            .At(horizon)
            .Zip(_result.At(horizon))
            .Where(pair => pair.First.Origin >= _start + from)
            .Max(pair =>
                (double?)
                    Playback.Difference(pair.First.Forecast.Offset.Nanoseconds, pair.Second.Forecast.Offset.Nanoseconds))
            ?? double.NaN;
    }

    /// <summary>
    /// The largest difference from a run of the same samples at other dates, which no forecast should depend on.
    /// </summary>
    public double DifferenceWhenMoved(Duration by)
    {
        var moved = trial with
        {
            Clock = trial.Clock with
            {
                Samples = [.. trial.Clock.Samples.Select(sample => sample with { Time = sample.Time + by })],
            },
            Schedule = trial.Schedule with { Origins = [.. trial.Schedule.Origins.Select(origin => origin + by)] },
            Arrivals = [.. trial.Arrivals!.Select(arrival => arrival + by)],
        };
        return Difference(moved);
    }

    public HorizonScore Score(Duration horizon, Duration from, Duration? to) =>
        HorizonScore.Of(
            horizon, _result.At(horizon).Where(row => row.Origin >= _start + from && !(row.Origin > _start + to)));

    /// <summary>The forecast from the first origin at or after that time.</summary>
    public Forecast Forecast(Duration at, Duration horizon) =>
        _result.At(horizon).First(row => row.Origin >= _start + at).Forecast;

    /// <summary>
    /// The largest difference from a run of the same samples on target local, with a sound link and no restart.
    /// </summary>
    public double Difference() => Difference(trial);

    public double Events(EventCode code) =>
        record.Replay.Events.Where(raised => raised.Code == code).Sum(raised => 1.0 + raised.Suppressed);

    /// <summary>The pin at the end of that second.</summary>
    public double ValidPin(Duration at) =>
        record
            .Pins.Where(look => look.Time == _start + at)
            .Select(look => look.Levels.Valid ? 1.0 : 0)
            .DefaultIfEmpty(double.NaN)
            .Last();

    public double Heartbeats() =>
        record
            .Pins.Zip(record.Pins.Skip(1))
            .Count(pair => !pair.First.Levels.Heartbeat && pair.Second.Levels.Heartbeat);

    private double Difference(Trial other) =>
        other
            .Run(cancel)
            .Forecasts.Zip(_result.Forecasts, (clean, row) =>
                Playback.Difference(clean.Forecast.Offset.Nanoseconds, row.Forecast.Offset.Nanoseconds))
            .Max();
}
