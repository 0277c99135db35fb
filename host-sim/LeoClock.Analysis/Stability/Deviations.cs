using System.Numerics.Tensors;

namespace LeoClock.Analysis;

/// <summary>A statistic's value at one averaging factor, and the number of terms behind it. The value is NaN where there are none.</summary>
public readonly record struct Estimate(double Value, long Count);

/// <summary>The statistics of NIST SP 1065, §5.2, without bias corrections. A term that touches a gap is left out, and nothing is filled in.</summary>
public static class Deviations
{
    /// <param name="factors">Averaging times in samples, rising.</param>
    public static Estimate[] Of(Statistic statistic, PhaseSeries series, int[] factors, CancellationToken cancel = default)
    {
        var interval = series.Interval.Seconds;
        return statistic switch
        {
            Statistic.Adev => Pool(x => AllanSums.Spaced(x, factors, 2), m => 2 * Square(m * interval)),
            Statistic.Oadev => Pool(x => AllanSums.Overlapping(x, factors, 2), m => 2 * Square(m * interval)),
            Statistic.Mdev => Pool(x => AllanSums.Modified(x, factors), m => 2 * Square(m * m * interval)),
            Statistic.Tdev => Pool(x => AllanSums.Modified(x, factors), m => 6 * m * m),
            Statistic.Hdev => Pool(x => AllanSums.Spaced(x, factors, 3), m => 6 * Square(m * interval)),
            Statistic.Ohdev => Pool(x => AllanSums.Overlapping(x, factors, 3), m => 6 * Square(m * interval)),
            Statistic.Totdev => Pool(x => AllanSums.Total(x, factors), m => 2 * Square(m * interval)),
            Statistic.Mtotdev => Pool(x => Array.ConvertAll(factors, m => LongTermSums.Mirrored(x, m, cancel)), m => 2 * Square(m * m * interval)),
            Statistic.Ttotdev => Pool(x => Array.ConvertAll(factors, m => LongTermSums.Mirrored(x, m, cancel)), m => 6 * m * m),
            Statistic.Htotdev => Pool(x => HadamardTotal(x, factors, cancel), m => 6 * Square(m * interval)),
            Statistic.Theo1 => Array.ConvertAll(factors, m => Theo1(series, m, cancel)),
            Statistic.Tierms => Pool(x => AllanSums.Overlapping(WithRate(x, series), factors, 1), _ => 1),
            Statistic.Mtie => series.Runs().Select(x => Mtie(WithRate(x, series), factors, cancel))
                .Aggregate((a, b) => [.. a.Zip(b, (one, other) => new Estimate(double.MaxNumber(one.Value, other.Value), one.Count + other.Count))]),
            _ => throw new ArgumentOutOfRangeException(nameof(statistic)),
        };

        Estimate[] Pool(Func<ArraySegment<double>, SquareSum[]> sums, Func<double, double> divisor) =>
        [
            .. series.Runs().Select(sums).Aggregate((a, b) => [.. a.Zip(b, (one, other) => one + other)])
                .Zip(factors, (sum, m) => new Estimate(Math.Sqrt(sum.Mean / divisor(m)), sum.Count)),
        ];
    }

    private static double Square(double value) => value * value;

    // Time error includes the frequency offset, to which the other statistics are blind.
    private static double[] WithRate(ArraySegment<double> x, PhaseSeries series) => [.. x.Select((value, i) => value + series.Rate * series.Interval.Seconds * i)];

    // At the shortest time it is the overlapping Hadamard variance, by definition.
    private static SquareSum[] HadamardTotal(ArraySegment<double> x, int[] factors, CancellationToken cancel)
    {
        double[] steps = [.. x.Skip(1).Zip(x, (next, value) => next - value)];
        return Array.ConvertAll(factors, m => m == 1 ? AllanSums.Overlapping(x, [1], 3)[0] : LongTermSums.Mirrored(steps, m, cancel));
    }

    private static Estimate Theo1(PhaseSeries series, int m, CancellationToken cancel)
    {
        var (mean, count) = m >= 10 && m % 2 == 0 ? LongTermSums.Theo([.. series.Runs()], m, cancel) : (double.NaN, 0);
        return new Estimate(Math.Sqrt(mean / 0.75) / (m * series.Interval.Seconds), count);
    }

    // A window's range is that of the samples that it has, if it has two.
    private static Estimate[] Mtie(double[] x, int[] factors, CancellationToken cancel)
    {
        var highs = Array.ConvertAll(x, value => double.IsNaN(value) ? double.NegativeInfinity : value);
        var negatedLows = Array.ConvertAll(x, value => double.IsNaN(value) ? double.NegativeInfinity : -value);
        var (ranges, seen, span) = (new double[x.Length], new int[x.Length + 1], 0);
        for (var i = 0; i < x.Length; i++)
        {
            seen[i + 1] = seen[i] + (double.IsNaN(x[i]) ? 0 : 1);
        }

        return Array.ConvertAll(factors, m =>
        {
            cancel.ThrowIfCancellationRequested();
            var count = seen[^1] == x.Length || m >= x.Length ? x.Length - m : Enumerable.Range(0, x.Length - m).Count(i => seen[i + m + 1] - seen[i] > 1);
            if (count <= 0)
            {
                return new Estimate(double.NaN, 0);
            }

            for (int shift; span < m; span += shift)
            {
                shift = Math.Min(span + 1, m - span);
                Windows.Max(highs, highs.AsSpan(shift..^span), highs);
                Windows.Max(negatedLows, negatedLows.AsSpan(shift..^span), negatedLows);
            }

            Windows.Add(highs, negatedLows.AsSpan(..^m), ranges);
            return new Estimate(TensorPrimitives.Max<double>(ranges.AsSpan(..^m)), count);
        });
    }
}
