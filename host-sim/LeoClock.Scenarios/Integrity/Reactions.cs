using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>How the firmware met a fault: after how long it showed doubt, or that it had to and never did.</summary>
internal readonly record struct Alert(Duration? After, bool IsMissed);

/// <summary>How soon a run's forecasts showed each fault, and how soon they were good again.</summary>
/// <param name="nearest">The forecasts at the shortest horizon.</param>
internal sealed class Reactions(
    ScenarioSetup setup, List<ScoredForecast> nearest, Deliveries deliveries, InputNoise noise, DetectionLimits limits)
{
    // A sigma that has grown by this factor is an alert, and one within it is back to normal.
    private const double RiseOfAnAlert = 3;

    // A longer silence of the input is trouble, and not just a lost fix.
    private const int IntervalsOfAGap = 3;

    /// <summary>When the last fault is over, or the input's own last step or gap. Its resets are routine.</summary>
    public GpsInstant TroubleEnds
    {
        get
        {
            var (samples, end) = (setup.Clock.Samples, nearest[^1].Origin);
            var gapEnds = Enumerable.Range(0, Math.Min(samples.CountUpTo(end), samples.Count - 1))
                .Where(index => samples.Step(index) > setup.Spacing * IntervalsOfAGap)
                .Select(index => samples[index + 1].Time);
            var steps = setup.OwnTruth.Steps.All.Where(step => step.Time <= end && !IsReset(step));
            var faultEnds = setup.Faults.Select(fault => fault.End)
                .Concat(setup.ReceiverFaults?.Select(fault => fault.At + fault.For) ?? [])
                .Append(Duration.Zero)
                .Select(time => setup.Start + time);
            return gapEnds.Concat(steps.Select(step => step.Time)).Concat(faultEnds).Max() + setup.Latency.Least;
        }
    }

    public Alert AlertOf(Fault fault)
    {
        var change = ClockChange.Of(fault, setup.Start);
        var sign = change is { } step ? limits.FirstToShow(step)
            : fault.Kind is FaultKind.Outliers or FaultKind.Burst ? limits.FirstToShow(fault, fault.Size)
            : null;
        var shownAt = sign is null ? (GpsInstant?)null : deliveries.ArrivalOf(sign.Value);
        var first = nearest.FindIndex(row => row.Origin >= shownAt);
        if (sign is not { } index || first < 1)
        {
            return default;
        }

        var beforeFault = Math.Max(nearest.FindLastIndex(row => row.Origin < setup.Start + fault.At), 0);
        var calm = double.MinNumber(SigmaOf(nearest[beforeFault]), SigmaOf(nearest[first - 1]));
        var alert = nearest.FindIndex(first, row => !IsTracking(row) || SigmaOf(row) > RiseOfAnAlert * calm);
        var until = shownAt + (fault.For ?? default) + limits.Probation;
        if (alert >= 0 && nearest[alert].Origin <= until)
        {
            return new Alert(nearest[alert].Origin - shownAt, IsMissed: false);
        }

        // An alert is owed for a sudden shift that would mislead, where a forecast is asked for before a second
        // solution can say what it was. A reset needs none.
        var shift = ShiftOf(index);
        var isSudden = deliveries.From(setup.Start + fault.At)
            .First(i => ShiftOf(i) != 0 && deliveries.FollowsClock(i)) == index;
        var isAskedAtOnce = index + 1 == deliveries.Count || nearest[first].Origin < deliveries.ArrivalOf(index + 1);
        var wouldMislead = Math.Abs(shift) > IntegrityScore.LimitOf(SigmaOf(nearest[first - 1]));
        return new Alert(
            null, isSudden && isAskedAtOnce && wouldMislead && !DetectionLimits.IsWholeMilliseconds(shift));

        double ShiftOf(int solution) => change?.At(deliveries.EpochOf(solution)) ?? fault.Size;
    }

    /// <summary>From that time to good forecasts for good; null where the run ended first.</summary>
    public Duration? RecoveryAfter(GpsInstant troubleEnds)
    {
        // A rough input never has a sigma under the limit, so there the plainest predictor's is the measure.
        var plain = noise.PlainSigma(setup.Schedule.Horizons[0] + setup.Latency.Longest);
        var goodSigma = Math.Max(setup.AvailabilityLimit.Nanoseconds, RiseOfAnAlert * plain);
        var resets = setup.OwnTruth.Steps.All.Where(IsReset).ToList();
        var judged = nearest.FindAll(row => !resets.Exists(reset => IsSettling(reset, row.Origin)));
        var lastBad = judged.FindLastIndex(row => !IsTracking(row) || !(SigmaOf(row) < goodSigma));
        return lastBad == judged.Count - 1 ? null
            : lastBad < 0 ? Duration.Zero
            : Duration.Max(judged[lastBad + 1].Origin - troubleEnds, Duration.Zero);
    }

    private bool IsSettling(PhaseStep reset, GpsInstant origin) =>
        origin >= reset.Time + setup.Latency.Least && origin < reset.Settled + setup.Latency.Longest;

    private static bool IsReset(PhaseStep step) => DetectionLimits.IsWholeMilliseconds(step.Size.Nanoseconds);

    private static bool IsTracking(ScoredForecast row) => row.Forecast.State == PredictorState.Tracking;

    private static double SigmaOf(ScoredForecast row) => row.Forecast.Sigma.Nanoseconds;
}
