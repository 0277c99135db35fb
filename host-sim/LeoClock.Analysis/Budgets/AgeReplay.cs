using LeoClock.Bench;
using LeoClock.Prediction;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace LeoClock.Analysis;

/// <summary>
/// Measures error against age of data by replaying the predictor, with the origins that <c>replay</c> takes.
/// </summary>
public sealed class AgeReplay(ClockSeries clock, PredictorSettings settings, Requirement requirement)
{
    private const int MostOrigins = 10_000;
    private const int RatioOfMessageIntervals = 4;

    // A block spans this many ages, within these shares of the series.
    private const int AgesPerBlock = 4;
    private const int FewestBlocks = 8;
    private const int MostBlocks = 30;

    private readonly Duration _interval = AgeLadder.Interval(clock);

    public Duration? Every { get; init; }

    public Duration? Warmup { get; init; }

    /// <summary>No message is fitted for less, nor for less than the second that a profile allows.</summary>
    public Duration ShortestMessage { get => Duration.Max(field, Duration.FromSeconds(1)); init; }

    /// <exception cref="InputException">The series is too short for a single forecast.</exception>
    public AgeCurve Run(Action<double>? progress, CancellationToken cancel)
    {
        var span = clock.Samples[^1].Time - clock.Samples[0].Time;
        var warmup = span < _interval * 4 ? span : Warmup ?? Schedule.For(clock, [_interval], span).Warmup;
        var room = span - warmup;
        if (room < _interval * 2)
        {
            throw new InputException(
                $"clock {clock.Id} spans {span}, too short for a budget: the warm-up leaves nothing to score");
        }

        var usual = AgeLadder.RoundUp(Duration.Min(Schedule.UsualHorizons[^1], room / 3), _interval);
        var supportedSeconds = Math.Min(room.Seconds / (requirement.Stretches + 1), Duration.FromDays(30).Seconds);
        var furthest = _interval * (long)(supportedSeconds / _interval.Seconds);
        var (points, replays, overflows) = (new List<AgePoint>(), new List<TrialResult>(), false);
        var hasSolutionError = clock.TrueClock is { } truth && !truth.Samples.SequenceEqual(clock.Samples);

        // The second is what the clock would allow with perfect solutions.
        ClockSeries[] inputs = hasSolutionError
            ? [clock, clock.TrueClock! with { RateChanges = clock.RateChanges }]
            : [clock];
        Extend(Duration.Zero, usual);
        if (furthest > usual && points.TrueForAll(point => point.Total.Lower <= requirement.Limit.Nanoseconds))
        {
            Extend(usual, furthest);
        }

        return points.Count > 0
            ? new AgeCurve(points, replays, _interval, overflows)
            : throw new InputException(
                $"clock {clock.Id} has no samples where the forecasts fall; "
                + "its times must lie on a grid that --every and --warmup are multiples of");

        void Extend(Duration after, Duration longest)
        {
            var schedule = Plan(after, longest, warmup);
            var trials = Array.ConvertAll(inputs, input => new Trial(input, settings, schedule));
            var results = Trials.Run(trials, () => new LocalTarget(), oneAtATime: false, progress, cancel);
            var messages = Messages(schedule, cancel);
            overflows |= messages.Exists(message => message.Overflows > 0);
            replays.Add(results[0]);
            points.AddRange(schedule.Horizons.Select(age => Point(results, age, messages)).OfType<AgePoint>());
        }
    }

    /// <summary>Forecasts at a ladder of ages, which has rungs at the ages that the requirement turns on.</summary>
    private Schedule Plan(Duration after, Duration longest, Duration warmup)
    {
        var latency = requirement.Latency;
        var beforeUpdate = latency.Total + (requirement.Update ?? _interval);
        Duration[] wanted =
            [.. Schedule.UsualHorizons, latency.Given, beforeUpdate, beforeUpdate + (requirement.Outage ?? default)];
        var ages = AgeLadder.Between(after, longest, _interval, wanted);
        var usual = Schedule.For(clock, [longest], Every, warmup).Every;
        var thinning = (long)Math.Max(1, Math.Ceiling((clock.Span - warmup - longest) / usual / MostOrigins));
        return Schedule.For(clock, ages, Every ?? usual * thinning, warmup);
    }

    // A message is fitted for the age that it must last.
    private List<MessageErrors> Messages(Schedule schedule, CancellationToken cancel)
    {
        var longest = Duration.Max(ShortestMessage, schedule.Horizons[^1]);
        List<Duration> intervals = [Duration.Max(ShortestMessage, schedule.Horizons[0])];
        while (intervals[^1] < longest)
        {
            intervals.Add(Duration.Min(intervals[^1] * RatioOfMessageIntervals, longest));
        }

        var errors = intervals.AsParallel().AsOrdered().WithCancellation(cancel)
            .Select(interval => MessageErrors.Of(clock, settings, interval, schedule.Origins, cancel));
        return [.. errors];
    }

    private static int BlockLength(int errors, double originsPerAge) => (int)Math.Ceiling(
        Math.Clamp(AgesPerBlock * originsPerAge, errors / (double)MostBlocks, errors / (double)FewestBlocks));

    private AgePoint? Point(IReadOnlyList<TrialResult> results, Duration age, List<MessageErrors> messages)
    {
        var result = results[0];
        var scored = result.At(age).Where(forecast => double.IsFinite(forecast.Error ?? double.NaN)).ToList();
        double[] errors = [.. scored.Select(forecast => forecast.StepFreeError).OfType<double>()];
        if (errors.Length == 0)
        {
            return null;
        }

        var (fit, rounding) = MessageErrors.At(age, messages);
        var others = double.Hypot(fit, rounding);

        var originsPerAge = Math.Max(1, age / result.Trial.Schedule.Every);
        var total = BlockBootstrap.Of(Joined(errors, others), BlockLength(errors.Length, originsPerAge), Measure);
        var isSupported = errors.Length / originsPerAge >= requirement.Stretches;
        var prediction = Measure(Joined(errors, 0));
        var pairs = result.At(age)
            .Zip(results[^1].At(age), (real, ideal) => (Real: real.StepFreeError, Ideal: ideal.StepFreeError))
            .Where(pair => double.IsFinite(pair.Real - pair.Ideal ?? double.NaN))
            .ToList();
        return new AgePoint(
            age,
            errors.Length,
            prediction,
            requirement.PerSigma * fit,
            requirement.PerSigma * rounding,
            total,
            isSupported)
        {
            WithTrueSolutions = Measure([.. pairs.Select(pair => Math.Abs(pair.Ideal!.Value))]),
            Determination = Measure([.. pairs.Select(pair => Math.Abs(pair.Real!.Value - pair.Ideal!.Value))]),
            SpanningSteps = scored.Count - errors.Length,
            PredictionWithSteps = Measure([.. scored.Select(forecast => Math.Abs(forecast.Error!.Value))]),
            Available = ShareWithinLimit(forecast => double.Hypot(forecast.Error!.Value, others)),
            Assured = ShareWithinLimit(forecast =>
                MessageScore.SigmasOfTheBound * double.Hypot(forecast.Forecast.Sigma.Nanoseconds, others)),
        };

        double ShareWithinLimit(Func<ScoredForecast, double> size) =>
            scored.Average(
                row => row.Forecast.State.IsUsable() && size(row) <= requirement.Limit.Nanoseconds ? 1.0 : 0);
    }

    // Percentiles do not add in squares, so each error gets a normal draw. Golden-ratio steps spread the draws evenly
    // over any stretch.
    private double[] Joined(double[] errors, double sigma) => requirement.Percentile is null
        ? Array.ConvertAll(errors, error => double.Hypot(error, sigma))
        : [.. errors.Select((error, i) => Math.Abs(error + sigma * Draw(i)))];

    private static double Draw(int index) => Normal.InvCDF(0, 1, (0.5 + index * (Math.Sqrt(5) - 1) / 2) % 1);

    private double Measure(double[] sizes) => requirement.Percentile is { } percent
        ? ArrayStatistics.QuantileCustomInplace(sizes, percent / 100, QuantileDefinition.R7)
        : ArrayStatistics.RootMeanSquare(sizes);
}
