using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>
/// Takes out of an error what the faults that were still hidden at its origin account for, and no more.
/// docs/integrity.md lists the same amounts.
/// </summary>
internal sealed class HiddenFaults(
    ScenarioSetup setup, Truth truth, Deliveries deliveries, InputNoise noise, DetectionLimits limits)
{
    // The clock's rate is looked at in so many places, each over this many samples on either side.
    private const int RatesTried = 50;
    private const int RateNeighbours = 5;

    // In ns/s. A slower clock is reset less than once in three hours, which is too seldom to take a jump for a reset.
    private const double RateThatNeedsResets = 100;

    /// <summary>What a faulty actuator adds to one of these is a step of the rate like any other.</summary>
    public IReadOnlyList<AppliedCommand> Commands { get; init; } = [];

    private List<(ClockChange Change, GpsInstant? KnownAt)> Changes => field ??=
    [
        .. setup.OwnTruth.Steps.All.Select(step => new ClockChange(step.Time, step.Size.Nanoseconds, 0))
            .Concat(setup.Faults.Select(fault => ClockChange.Of(fault, setup.Start)).OfType<ClockChange>())
            .Concat(Commands.Where(one => one.Astray != 0).Select(one => new ClockChange(one.Time, 0, one.Astray)))
            .Select(change => (change, KnownAt(change))),
    ];

    private List<FalseLevel> FalseLevels => field ??= [.. setup.Faults.Select(FalseLevelOf).OfType<FalseLevel>()];

    // In ns/s.
    private double LargestRate => field > 0 ? field : field = Enumerable.Range(0, RatesTried + 1)
        .Select(place => (int)((long)place * (truth.Samples.Count - 1) / RatesTried))
        .Max(index => Math.Abs(truth.Samples.MedianRate(index - RateNeighbours, index + RateNeighbours)));

    /// <summary>Whether a claim fails by more than the hidden faults account for.</summary>
    public bool IsAtFault(Claim claim) => !claim.IsKept && !(Unexplained(claim) <= claim.Limit);

    private double Unexplained(Claim claim)
    {
        var latest = deliveries.LatestEpoch(claim.Origin);
        var error = claim.Error;

        // A change that no solution has met is all in the error. One that some have met may be partly followed.
        var reach = 0.0;
        foreach (var (change, knownAt) in Changes)
        {
            if (latest < change.Time)
            {
                error -= change.At(claim.Target);
            }
            else if (!(latest >= knownAt))
            {
                reach += Math.Abs(change.At(claim.Target));
            }
        }

        reach += FalseLevels.Where(level => IsBelieved(level, claim.Origin)).Sum(level => level.Size);
        reach += setup.Faults.Sum(fault => OfCreeping(fault, latest, claim.Target));
        return Math.Min(Math.Abs(error), Math.Abs(error - Bump(claim.Target))) - reach;
    }

    // The epoch of the first solution that shows it, or of the first true one once there was time to learn it.
    private GpsInstant? KnownAt(ClockChange change)
    {
        var learned = deliveries.From(change.Time + DetectionLimits.Relearning).Where(deliveries.IsTrue).Take(1);
        var first = learned.Cast<int?>().Append(limits.FirstToShow(change)).Min();
        return first is { } index ? deliveries.EpochOf(index) : null;
    }

    private FalseLevel? FalseLevelOf(Fault fault)
    {
        if (fault.Kind is not (FaultKind.Burst or FaultKind.Outliers or FaultKind.WrongTime))
        {
            return null;
        }

        // A false tag gives a time the offset of another.
        var isOfTags = fault.Kind == FaultKind.WrongTime;
        var size = Math.Abs(isOfTags ? fault.Size * LargestRate : fault.Size);
        var (from, end) = (setup.Start + fault.At, setup.Start + fault.End);
        var isLevel = fault.Kind != FaultKind.Outliers;
        var mayBeReset = !isOfTags && DetectionLimits.IsWholeMilliseconds(size) && LargestRate > RateThatNeedsResets;
        return limits.IsFaint(fault, size) ? new FalseLevel(size, from, end + limits.Probation)
            : mayBeReset ? new FalseLevel(size, from, end)
            : isLevel && fault.For > limits.Probation ? new FalseLevel(size, from + limits.Probation, end)
            : null;
    }

    private bool IsBelieved(FalseLevel level, GpsInstant origin) =>
        deliveries.LatestEpoch(origin) >= level.From && deliveries.LatestTrueEpoch(origin) < level.Until;

    // A ramp that was followed and carried on to the target, a freeze that rounding could still explain, or the
    // solutions' own error, which a false sigma denies.
    private double OfCreeping(Fault fault, GpsInstant latest, GpsInstant target)
    {
        var (from, end) = (setup.Start + fault.At, setup.Start + fault.End);
        var lasted = Duration.Min(latest - from, end - from);
        var carried = lasted + (target - latest);
        return fault.Kind switch
        {
            _ when latest < from || end == from => 0,
            FaultKind.Ramp when latest < end + DetectionLimits.Relearning =>
                Math.Abs(fault.Size) * (carried / (end - from)),
            FaultKind.Frozen when latest < end + limits.Probation && noise.RepeatsValues =>
                limits.IsFaint(fault, LargestRate * lasted.Seconds) ? LargestRate * carried.Seconds : 0,
            FaultKind.WrongSigma when latest < end => Math.Max(noise.LargestError(from, latest) - fault.Size, 0),
            _ => 0,
        };
    }

    // How far the value that is scored against lies from the line through its neighbours; for the last, through the two
    // before it. Where it is an outlier, that much of the error is the input's.
    private double Bump(GpsInstant target)
    {
        var samples = setup.OwnTruth.Samples;
        var index = setup.OwnTruth.CountUpTo(target) - 1;
        if (index < 2)
        {
            return 0;
        }

        var isLast = index == samples.Count - 1;
        var before = samples[isLast ? index - 2 : index - 1];
        var after = samples[isLast ? index - 1 : index + 1];
        var share = (samples[index].Time - before.Time) / (after.Time - before.Time);
        var onTheLine = double.Lerp(before.Offset.Nanoseconds, after.Offset.Nanoseconds, share);
        return samples[index].Offset.Nanoseconds - onTheLine;
    }

    /// <summary>
    /// Solutions that are so many ns off, and may be believed from one epoch until a true one at another.
    /// </summary>
    private sealed record FalseLevel(double Size, GpsInstant From, GpsInstant Until);
}
