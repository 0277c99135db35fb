using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>What a replay found.</summary>
/// <param name="Models">Those asked for, in that order.</param>
/// <param name="Baselines">Simple models on target <c>local</c>, for comparison in the report.</param>
public sealed record ReplayResults(IReadOnlyList<ModelOutcome> Models, IReadOnlyList<ModelOutcome> Baselines);

/// <summary>Clocks to replay through one or more models.</summary>
/// <param name="SettingsFor">A clock's settings: one for each model.</param>
public sealed record ReplayJob(
    IReadOnlyList<ClockSeries> Clocks, Func<ClockSeries, IReadOnlyList<PredictorSettings>> SettingsFor)
{
    // So many origins place a simple model in the chart to about a percent.
    private const int MostBaselineOrigins = 20_000;

    private static readonly ModelKind[] SimpleModels = [ModelKind.Hold, ModelKind.Linear, ModelKind.Quadratic];

    public IReadOnlyList<Duration>? Horizons { get; init; }

    public Duration? Every { get; init; }

    public Duration? Warmup { get; init; }

    /// <inheritdoc cref="ReplayPlan.Speed"/>
    public double? Speed { get; init; }

    public SolutionLatency Latency { get; init; }

    /// <inheritdoc cref="Trial.CommandLead"/>
    public Duration CommandLead { get; init; }

    /// <inheritdoc cref="Analysis.Hindsight"/>
    public bool WithHindsight { get; init; }

    /// <summary>Runs the trials side by side, and for a single clock the simple models too.</summary>
    /// <param name="progress">Gets the share of all samples that has been sent.</param>
    public static ReplayResults Run(
        IReadOnlyList<Trial> trials,
        Func<ITarget> open,
        bool oneAtATime,
        Action<double> progress,
        CancellationToken cancel)
    {
        var results = Trials.Run(trials, open, oneAtATime, progress, cancel);
        var baselines = Trials.Run(Baselines(trials), () => new LocalTarget(), oneAtATime: false, null, cancel);

        // The messages are scored on first use, which would be on one core.
        Parallel.ForEach(results, result => _ = result.Message);
        return new ReplayResults(ModelOutcome.ByModel(results), ModelOutcome.ByModel(baselines));
    }

    /// <summary>A trial for each clock and model.</summary>
    /// <param name="notify">
    /// Told of horizons that are left out, and of each of several clocks that is too short.
    /// </param>
    /// <exception cref="InputException">There is nothing to score.</exception>
    public IReadOnlyList<Trial> Plan(Action<string> notify)
    {
        if (Speed is not (null or > 0))
        {
            throw new InputException("--speed must be above 0");
        }

        var horizons = Horizons is null or [] ? HorizonsThatFit(notify) : Horizons;
        var trials = new List<Trial>();
        foreach (var clock in Clocks)
        {
            var models = SettingsFor(clock);
            if (WithHindsight && models.All(settings => settings.Model != ModelKind.Staged))
            {
                throw new InputException("--hindsight applies to --model staged only");
            }

            try
            {
                trials.AddRange(Plan(clock, models, horizons));
            }
            catch (InputException e) when (Clocks.Count > 1)
            {
                notify($"Passed over: {e.Message}");
            }
        }

        return trials.Count > 0
            ? trials
            : throw new InputException("no clock is long enough to score; shorten --horizons or --warmup");
    }

    private static List<Trial> Baselines(IReadOnlyList<Trial> asked)
    {
        var first = asked[0];
        var isOneClock = asked.All(trial => ReferenceEquals(trial.Clock, first.Clock));
        var models = isOneClock ? SimpleModels.Except(asked.Select(trial => trial.Settings.Model)) : [];
        var stride = (first.Schedule.Origins.Count - 1) / MostBaselineOrigins + 1;
        var schedule = first.Schedule with
        {
            Origins = [.. first.Schedule.Origins.Where((_, i) => i % stride == 0)],
            Every = first.Schedule.Every * stride,
        };
        return
        [
            .. models.Select(model =>
                first with
                {
                    Settings = first.Settings with { Model = model },
                    Schedule = schedule,
                    Speed = null,
                    Hindsight = null,
                }),
        ];
    }

    // All clocks share their horizons, so the longest clock decides.
    private IReadOnlyList<Duration> HorizonsThatFit(Action<string> notify)
    {
        var longest = Clocks.MaxBy(clock => clock.Span)!;
        var horizons = Schedule.HorizonsThatFit(longest, Warmup);
        if (horizons.Count > 0 && horizons.Count < Schedule.UsualHorizons.Count)
        {
            notify($"Clock {longest.Id} spans only {longest.Span}, so horizons over {horizons[^1]} are left out.");
        }

        return horizons.Count > 0 ? horizons : [Schedule.UsualHorizons[0]];
    }

    private List<Trial> Plan(
        ClockSeries clock, IReadOnlyList<PredictorSettings> models, IReadOnlyList<Duration> horizons)
    {
        var schedule = Schedule.For(clock, horizons, Every, Warmup);
        return
        [
            .. models.Select(settings => new Trial(clock, settings, schedule)
            {
                Speed = Speed,
                Latency = Latency,
                CommandLead = CommandLead,
                Hindsight = WithHindsight && settings.Model == ModelKind.Staged ? new Hindsight(clock, settings) : null,
            }),
        ];
    }
}
