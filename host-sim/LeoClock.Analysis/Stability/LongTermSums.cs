namespace LeoClock.Analysis;

/// <summary>The sums behind the statistics whose work at one factor grows with that factor as well as with the series.</summary>
internal static class LongTermSums
{
    /// <summary>
    /// For each stretch of 3m values, freed of its slope and mirrored at both ends: the mean squared second difference of sums of m.
    /// Of phase this gives the modified total variance, and of frequency the Hadamard total variance.
    /// </summary>
    public static SquareSum Mirrored(ReadOnlySpan<double> z, int m, CancellationToken cancel)
    {
        if (3L * m > z.Length)
        {
            return default;
        }

        var (length, half, total) = (3 * m, 3 * m / 2, default(SquareSum));
        var running = new double[3 * length + 1];
        var middle = running.AsSpan(length, length + 1);
        for (var start = 0; start + length <= z.Length; start++)
        {
            cancel.ThrowIfCancellationRequested();
            var stretch = z.Slice(start, length);
            var sum = 0.0;
            for (var i = 0; i < stretch.Length; i++)
            {
                middle[i + 1] = sum += stretch[i] - stretch[0];
            }

            if (double.IsNaN(sum))
            {
                continue;
            }

            var halfSlope = (sum - middle[length - half] - middle[half]) / half / (length - half) / 2;
            var end = sum - halfSlope * length * (length - 1);
            for (var i = 0; i <= length; i++)
            {
                var level = middle[i] - halfSlope * i * (i - 1);
                (running[length - i], running[3 * length - i]) = (-level, 2 * end - level);
                middle[i] = level;
            }

            total += new SquareSum(SquareSum.Third(running, running.AsSpan(m), running.AsSpan(2 * m), running.AsSpan(length, 2 * length)).Mean, 1);
        }

        return total;
    }

    /// <summary>Theo1's inner sum for an even m, averaged over the starts that each of its terms has, and the fewest such starts.</summary>
    public static (double Mean, long Count) Theo(IReadOnlyList<ArraySegment<double>> runs, int m, CancellationToken cancel)
    {
        var (mean, fewest) = (0.0, long.MaxValue);
        for (var k = 1; k <= m / 2 && fewest > 0; k++)
        {
            cancel.ThrowIfCancellationRequested();
            var sum = runs.Where(x => x.Count > m).Aggregate(default(SquareSum), (total, x) => total + SquareSum.Theo(x, x.AsSpan(k), x.AsSpan(m - k), x.AsSpan(m)));
            (mean, fewest) = (mean + sum.Mean / k, Math.Min(fewest, sum.Count));
        }

        return (mean, fewest);
    }
}
