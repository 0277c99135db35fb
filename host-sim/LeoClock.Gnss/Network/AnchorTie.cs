using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>How far a clock's change over one step departs from the line between its anchors, in metres.</summary>
public readonly record struct ClockStep(double Change, double Variance);

public enum GapReason
{
    /// <summary>No station tracked the satellite.</summary>
    Unseen,

    /// <summary>It was tracked, but no unbroken chain of steps reaches an anchor.</summary>
    Unanchored,

    /// <summary>The steps do not add up to the anchors' difference, as after a slip that no second station could show.</summary>
    Inconsistent,
}

/// <summary>Epochs of a satellite that have no measured value.</summary>
public sealed record ClockGap(string Satellite, GpsInstant First, GpsInstant Last, GapReason Reason);

/// <summary>Ties a clock's steps to two anchors by weighted least squares, with the anchors as hard constraints (Zhang et al., eq. 5 and 6).</summary>
public static class AnchorTie
{
    // In metres: what orbits and the troposphere may add to a chain, beyond its noise.
    private const double AllowedMisclosure = 0.15;

    /// <summary>The departure from the line at each epoch between the anchors, with its variance, or the reason why it is unknown.</summary>
    /// <param name="steps">From the first anchor to the second; null where no station measured the step.</param>
    public static (double Departure, double Variance, GapReason? Gap)[] Solve(IReadOnlyList<ClockStep?> steps)
    {
        var (misclosure, total) = (steps.Sum(step => step?.Change ?? 0), steps.Sum(step => step?.Variance ?? 0));
        var (firstBreak, lastBreak) = (steps.TakeWhile(step => step is not null).Count(), steps.Count - 1 - steps.Reverse().TakeWhile(step => step is not null).Count());
        var isWhole = firstBreak == steps.Count;
        var isConsistent = Math.Abs(misclosure) < AllowedMisclosure + ReceiverUnknowns.RejectionLimit * Math.Sqrt(total);
        var result = new (double, double, GapReason?)[steps.Count - 1];
        var (sum, variance) = (0.0, 0.0);
        for (var i = 0; i < result.Length; i++)
        {
            // The normal equations of a chain solve to this: each step takes a share of the misclosure by its variance, and a broken chain's break takes it all.
            (sum, variance) = (sum + (steps[i]?.Change ?? 0), variance + (steps[i]?.Variance ?? 0));
            result[i] = isWhole ? (sum - misclosure * variance / total, variance * (total - variance) / total, isConsistent ? null : GapReason.Inconsistent)
                : i < firstBreak ? (sum, variance, null)
                : i >= lastBreak ? (sum - misclosure, total - variance, null)
                : (0, 0, (steps[i] ?? steps[i + 1]) is null ? GapReason.Unseen : GapReason.Unanchored);
        }

        return result;
    }
}
