using System.Collections.Concurrent;

namespace LeoClock.Analysis;

/// <summary>The dominant noise at each averaging factor, from the lag-1 autocorrelation (NIST SP 1065, §5.5).</summary>
internal sealed class NoiseIdentification(PhaseSeries series)
{
    // The method needs about this many points.
    private const int FewestPoints = 30;

    private readonly ConcurrentDictionary<int, NoiseType?> _known = [];
    private readonly ArraySegment<double> _longestRun = series.Runs().MaxBy(run => run.Count);

    /// <summary>Where too few points are left, the noise of the longest factor that has enough, marked as assumed. Failing that, white FM.</summary>
    public (NoiseType Noise, bool IsAssumed) At(int factor)
    {
        for (var m = Math.Min(factor, _longestRun.Count / FewestPoints); m > 0; m = m * 3 / 4)
        {
            if (_known.GetOrAdd(m, Identify) is { } noise)
            {
                return (noise, m != factor);
            }
        }

        return (NoiseType.WhiteFm, true);
    }

    private NoiseType? Identify(int m)
    {
        var values = Trend.Removed(AllanSums.Decimate(_longestRun, m)).AsSpan();
        for (var order = 0; ; order++, values = values[..^1])
        {
            if (Autocorrelation(values) is not { } correlation)
            {
                return null;
            }

            var delta = Math.Max(correlation, -0.9) / (1 + Math.Max(correlation, -0.9));
            if (delta < 0.25 || order == 3)
            {
                return (NoiseType)Math.Clamp(2 - 2 * order - (int)Math.Round(2 * delta), -4, 2);
            }

            for (var i = 1; i < values.Length; i++)
            {
                values[i - 1] = values[i] - values[i - 1];
            }
        }
    }

    private static double? Autocorrelation(ReadOnlySpan<double> values)
    {
        var (sum, count) = (0.0, 0);
        foreach (var value in values)
        {
            (sum, count) = double.IsNaN(value) ? (sum, count) : (sum + value, count + 1);
        }

        var (mean, squares, products, pairs, previous) = (sum / count, 0.0, 0.0, 0, double.NaN);
        foreach (var value in values)
        {
            var centred = value - mean;
            squares += double.IsNaN(centred) ? 0 : centred * centred;
            (products, pairs) = double.IsNaN(centred * previous) ? (products, pairs) : (products + centred * previous, pairs + 1);
            previous = centred;
        }

        // The three differences that may be taken cost a pair each.
        return pairs >= FewestPoints - 4 && squares > 0 ? products / pairs * (count - 1) / squares : null;
    }
}
