using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>
/// A clock cut in two. The searches are given the earlier part alone, so they can't see what they are scored on.
/// </summary>
public sealed class TuningSplit
{
    // Each candidate is a replay, so a long clock is tuned on the end of its earlier part, at fewer origins.
    private const int MostSamples = 40_000;
    private const int MostOrigins = 2000;
    private const int FewestScored = 20;
    private const int MostHorizons = 16;

    /// <param name="horizons">Empty for those of the usual horizons that the sampling allows.</param>
    /// <exception cref="InputException">A part is too short to score.</exception>
    public TuningSplit(ClockSeries clock, double share, IReadOnlyList<Duration> horizons)
    {
        var (first, span) = (clock.Samples[0].Time, clock.Samples[^1].Time - clock.Samples[0].Time);
        Whole = clock;
        Earlier = clock with
        {
            Samples =
            [
                .. clock
                    .Samples.TakeWhile(sample => (sample.Time - first).Seconds <= share * span.Seconds)
                    .TakeLast(MostSamples),
            ],
        };
        Interval = AgeLadder.Interval(clock);
        Horizons =
            horizons.Count > 0
                ? horizons
                : [.. Schedule.UsualHorizons.Select(horizon => AgeLadder.RoundUp(horizon, Interval)).Distinct()];
        if (Horizons.Count > MostHorizons || Horizons[0].Seconds < 1)
        {
            throw new InputException($"a profile holds at most {MostHorizons} horizons, of 1s or more");
        }

        EarlierSchedule = Thinned(Earlier with { Id = $"{clock.Id}'s earlier part" }, null);
        LaterSchedule = Thinned(clock, Time - first);
    }

    public ClockSeries Earlier { get; }

    public ClockSeries Whole { get; }

    /// <summary>Of the whole clock.</summary>
    public Truth Truth => Truth.Of(Whole.TrueClock ?? Whole);

    /// <summary>The last sample tuned on, and the first origin scored.</summary>
    public GpsInstant Time => Earlier.Samples[^1].Time;

    public Duration Interval { get; }

    public IReadOnlyList<Duration> Horizons { get; }

    public Schedule EarlierSchedule { get; }

    public Schedule LaterSchedule { get; }

    /// <summary>
    /// What the searches go by: each candidate's RMSE at each horizon, in ns, within the earlier part and away from
    /// steps.
    /// </summary>
    public double[][] TryOut(IEnumerable<PredictorSettings> candidates, CancellationToken cancel) =>
        [.. ScoreEarlier(candidates, cancel).Select(StepFreeRmse)];

    public IReadOnlyList<HorizonScore>[] ScoreEarlier(
        IEnumerable<PredictorSettings> candidates,
        CancellationToken cancel) =>
        Scores(Earlier, EarlierSchedule, candidates, cancel);

    /// <summary>Over the later part, with the earlier one as the warm-up.</summary>
    public IReadOnlyList<HorizonScore>[] ScoreLater(
        IEnumerable<PredictorSettings> candidates,
        CancellationToken cancel) =>
        Scores(Whole, LaterSchedule, candidates, cancel);

    public static double[] StepFreeRmse(IEnumerable<HorizonScore> scores) =>
        [.. scores.Select(score => score.StepFree.Rmse)];

    /// <summary>The geometric mean over the horizons, so that each counts by its relative change.</summary>
    public static double Overall(IEnumerable<double> rmse) =>
        Math.Exp(rmse.Average(value => Math.Log(Math.Max(value, 1e-9))));

    private static IReadOnlyList<HorizonScore>[] Scores(
        ClockSeries clock,
        Schedule schedule,
        IEnumerable<PredictorSettings> candidates,
        CancellationToken cancel)
    {
        List<Trial> trials = [.. candidates.Select(settings => new Trial(clock, settings, schedule))];
        return
        [
            .. Trials
                .Run(trials, () => new LocalTarget(), oneAtATime: false, null, cancel)
                .Select(result => result.Scores),
        ];
    }

    private Schedule Thinned(ClockSeries clock, Duration? warmup)
    {
        var schedule = Schedule.For(clock, Horizons, warmup: warmup);
        schedule = Schedule.For(
            clock,
            Horizons,
            schedule.Every * ((schedule.Origins.Count + MostOrigins - 1) / MostOrigins),
            schedule.Warmup);
        var truth = Truth.Of(clock.TrueClock ?? clock);
        var (horizon, count) = Horizons
            .Select(horizon => (horizon, Count: schedule.Origins.Count(origin => IsScored(origin, horizon))))
            .MinBy(scored => scored.Count);
        return count >= FewestScored ? schedule : throw new InputException(
            $"clock {clock.Id} has {count} forecasts to score at {horizon}, and tuning needs {FewestScored}; "
            + $"give shorter --horizons that are multiples of the {Interval} sampling, or another --split");

        bool IsScored(GpsInstant origin, Duration ahead) =>
            truth.At(origin + ahead, ahead) is not null && !truth.Steps.AreSpanned(origin, origin + ahead);
    }
}
