using LeoClock.Prediction;
using MathNet.Numerics.Statistics;

namespace LeoClock.Formats;

/// <summary>A counter measures from one edge to the next, so its readings wrap at the period of the signal.</summary>
internal static class PhaseWraps
{
    // A wrap is a jump of one period, to within this share of it.
    private const double Tolerance = 0.02;

    /// <summary>
    /// Undoes the wraps in place, and says so. Without a given period, only wraps at one second are undone:
    /// a jump of any other size could be the clock's own step, and is named instead.
    /// </summary>
    /// <param name="zero">What a reading of zero has become in <paramref name="values"/>.</param>
    public static string? Undo(double[] values, double zero, OffsetUnit unit, ClockOffset? given)
    {
        var second = 1e9 / unit.Nanoseconds;
        var known = given?.Nanoseconds / unit.Nanoseconds ?? (CountsSeconds(values, zero, second) ? second : null);
        if ((known ?? LikelyPeriod(values, zero)) is not (> 0 and var period))
        {
            return null;
        }

        var spelled = period == second ? "1s" : $"{period * unit.Nanoseconds:0.######}ns";
        if (given is null && period != second)
        {
            return $"The readings jump by {spelled} from one end of their range to the other. If they wrap there, give --wrap {spelled}.";
        }

        var (wraps, turns, last) = (0, 0.0, double.NaN);
        for (var i = 0; i < values.Length; i++)
        {
            if (!double.IsNaN(values[i]))
            {
                var turn = Math.Round((values[i] - (double.IsNaN(last) ? zero : last)) / period);
                wraps += turn == 0 || double.IsNaN(last) ? 0 : 1;
                turns += turn;
                last = values[i];
                values[i] -= turns * period;
            }
        }

        return $"The readings wrap at {spelled}, and {wraps} wraps were undone. --wrap 0 leaves them as they are.";
    }

    /// <summary>Whether the readings are a small phase plus ever more whole seconds, as lost pulses leave.</summary>
    private static bool CountsSeconds(double[] values, double zero, double second)
    {
        var seconds = values.Where(value => !double.IsNaN(value)).Select(value => (value - zero) / second);
        return seconds.All(value => Math.Abs(value - Math.Round(value)) < Tolerance)
            && seconds.Select(value => Math.Round(value)).Distinct().Skip(2).Any()
            && seconds.Zip(seconds.Skip(1), (a, b) => Math.Abs(b - a)).Median() is > 0 and < Tolerance;
    }

    /// <summary>A round number that the readings stay within, and that every large jump between them equals.</summary>
    private static double? LikelyPeriod(double[] values, double zero)
    {
        var present = values.Where(value => !double.IsNaN(value));
        var steps = present.Zip(present.Skip(1), (a, b) => Math.Abs(b - a));
        var largest = steps.DefaultIfEmpty().Max();
        var decade = Math.Pow(10, Math.Floor(Math.Log10(largest * (1 + Tolerance))));
        var period = Math.Round(largest / decade) * decade;
        var reach = period * (1 + Tolerance);
        var isRound = Math.Abs(largest - period) <= Tolerance * period;
        if (!isRound || present.Max() - present.Min() > reach || present.Any(value => Math.Abs(value - zero) > reach))
        {
            return null;
        }

        // Readings that fill the range at random have not wrapped.
        var others = steps.Where(step => Math.Abs(step - period) > Tolerance * period).ToList();
        return others.Count > 1 && others.Median() < Tolerance * period / 2 ? period : null;
    }
}
