using LeoClock.Prediction;
using MathNet.Numerics.Statistics;

namespace LeoClock.Analysis;

/// <summary>A clock's solutions minus the true clock, in ns. The figures are NaN where the two never meet.</summary>
/// <param name="Median">With its sign: the best guess at a difference of datums.</param>
/// <param name="MedianSigma">What the solutions state; NaN where they state nothing.</param>
public sealed record SolutionError(int Count, double Rms, double Median, double Largest, double MedianSigma)
{
    // A constant of this share of the RMS is three times all the rest.
    private const double ShareOfADatum = 0.95;

    /// <summary>Whether the error is mostly one constant.</summary>
    public bool SuggestsDatum => Math.Abs(Median) > ShareOfADatum * Rms;

    public static SolutionError Of(ClockSeries solutions, ClockSeries truth)
    {
        double[] errors = [.. Differences(solutions, truth).Select(difference => difference.Value)];
        var sigmas = solutions.Samples.Select(sample => sample.Sigma?.Nanoseconds);
        return new SolutionError(
            errors.Length, errors.RootMeanSquare(), errors.Median(), errors.MaximumAbsolute(), sigmas.Median());
    }

    /// <summary>
    /// At each sample of the coarser series, to which the finer one's nearest is carried at its rate.
    /// </summary>
    public static IEnumerable<(GpsInstant Time, double Value)> Differences(ClockSeries solutions, ClockSeries truth)
    {
        var isTruthFiner = Truth.Of(truth).Spacing <= Truth.Of(solutions).Spacing;
        var (coarse, fine, sign) = isTruthFiner ? (solutions, truth, 1) : (truth, solutions, -1);
        var reach = Truth.Of(fine).Spacing / 2 + TimeTags.Slack;
        foreach (var sample in coarse.Samples)
        {
            var nearest = fine.Samples.Nearest(sample.Time);
            if (Math.Abs((fine.Samples[nearest].Time - sample.Time) / reach) <= 1)
            {
                var difference = sample.Offset - fine.Samples.Carried(nearest, sample.Time);
                yield return (sample.Time, sign * difference.Nanoseconds);
            }
        }
    }
}
