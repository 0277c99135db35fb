using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>What the firmware said at an origin of its error at a target, beside that error. Both are in ns.</summary>
/// <param name="Error">The true clock minus what a user was given.</param>
/// <param name="Limit">What the error was to stay within.</param>
public readonly record struct Claim(GpsInstant Origin, GpsInstant Target, double Error, double Limit)
{
    public bool IsKept => Math.Abs(Error) <= Limit;
}

/// <summary>How often a promise was checked, and how often it failed.</summary>
public readonly record struct PromiseTally(long Checks, long Misses)
{
    /// <summary>NaN where nothing was checked.</summary>
    public double MissShare => Misses / (double)Checks;

    public static PromiseTally Of(IEnumerable<Claim> claims, Func<Claim, bool> isMiss) => claims.Aggregate(
        default(PromiseTally), (tally, claim) => new(tally.Checks + 1, tally.Misses + (isMiss(claim) ? 1 : 0)));
}

/// <summary>The firmware's two promises to a user, as claims that can be checked against the clock.</summary>
public static class Promises
{
    /// <summary>How often the broadcast bound may fail: a normal error beyond 4.42 sigma.</summary>
    public const double BoundRate = 1e-5;

    /// <summary>How often the limit may be passed within <c>valid_for</c>: a normal error beyond 2 sigma.</summary>
    public const double ValidityRate = 0.0455;

    public static bool IsUsable(this PredictorState state) =>
        state is PredictorState.Tracking or PredictorState.Holdover;

    /// <summary>Each usable message's bound, half-way through its interval and at the very end.</summary>
    public static IEnumerable<Claim> OfBound(TrialResult result)
    {
        var truth = result.Truth;
        foreach (var (origin, message) in result.Trial.Schedule.Origins.Zip(result.Record.Messages))
        {
            if (!message.State.IsUsable() || message.AccuracyIndex == 0)
            {
                continue;
            }

            var checkedUpTo = truth.CountUpTo(origin);
            for (var half = 1; half <= 2; half++)
            {
                var upTo = truth.CountUpTo(message.Reference + message.Interval * half / 2);
                if (upTo > checkedUpTo)
                {
                    var sample = truth.Samples[upTo - 1];
                    var error = result.ErrorOf(message, sample);
                    var bound = message.BoundAt(sample.Time);
                    yield return new Claim(origin, sample.Time, error.Nanoseconds, bound.Nanoseconds);
                    checkedUpTo = upTo;
                }
            }
        }
    }

    /// <summary>
    /// For each origin, the validity limit at the longest scored horizon that <c>valid_for</c> covers.
    /// </summary>
    public static IEnumerable<Claim> OfValidity(TrialResult result)
    {
        var limit = result.Trial.Settings.ValidityLimit.Nanoseconds;
        Claim? longest = null;
        foreach (var row in result.Forecasts)
        {
            if (longest is { } earlier && earlier.Origin != row.Origin)
            {
                yield return earlier;
                longest = null;
            }

            var isCovered = row.Forecast.State.IsUsable() && row.Horizon <= row.ValidFor;
            if (isCovered && row.Error is { } error && !(longest?.Target > row.Forecast.Target))
            {
                longest = new Claim(row.Origin, row.Forecast.Target, error, limit);
            }
        }

        if (longest is { } last)
        {
            yield return last;
        }
    }

    /// <summary>How <c>valid_for</c> fared away from the clock's steps.</summary>
    public static PromiseTally StepFreeValidity(TrialResult result)
    {
        var latency = result.Trial.Latency.Longest;
        var stepFree = OfValidity(result)
            .Where(claim => !result.Truth.Steps.AreSpanned(claim.Origin - latency, claim.Target));
        return PromiseTally.Of(stepFree, claim => !claim.IsKept);
    }
}
