using System.Buffers;

namespace LeoClock.Analysis;

/// <summary>The sums behind the Allan and Hadamard variances. Each method takes phase and rising averaging factors, and gives a sum for each.</summary>
internal static class AllanSums
{
    // Every factor visits a block before the next block starts, so that the series comes from memory once and not once for each.
    private const int Block = 1024;

    /// <summary>Differences of the first, second or third order, from every start.</summary>
    public static SquareSum[] Overlapping(ReadOnlySpan<double> x, int[] factors, int order)
    {
        var sums = new SquareSum[factors.Length];
        for (var start = 0; start < x.Length; start += Block)
        {
            var rest = x[start..];
            for (var k = 0; k < factors.Length && (long)order * factors[k] < rest.Length; k++)
            {
                var m = factors[k];
                if (order == 2 && 16L * m + Block <= rest.Length && factors.AsSpan(k).StartsWith([m, 2 * m, 4 * m, 8 * m]) && SquareSum.TryAddFourOctaves(rest, m, Block, sums.AsSpan(k)))
                {
                    k += 3;
                    continue;
                }

                var last = rest.Slice(order * m, Math.Min(Block, rest.Length - order * m));
                sums[k] += order switch
                {
                    1 => SquareSum.First(rest, last),
                    2 => SquareSum.Second(rest, rest[m..], last),
                    _ => SquareSum.Third(rest, rest[m..], rest[(2 * m)..], last),
                };
            }
        }

        return sums;
    }

    /// <summary>Differences of every m-th sample.</summary>
    public static SquareSum[] Spaced(ArraySegment<double> x, int[] factors, int order) => Array.ConvertAll(factors, m => Overlapping(m == 1 ? x : Decimate(x, m), [1], order)[0]);

    public static double[] Decimate(ReadOnlySpan<double> x, int m)
    {
        var kept = new double[(x.Length + m - 1) / m];
        for (var i = 0; i < kept.Length; i++)
        {
            kept[i] = x[i * m];
        }

        return kept;
    }

    /// <summary>Second differences of sums of m samples. The sums are built in pairs, which loses no digits as a running total would.</summary>
    public static SquareSum[] Modified(ArraySegment<double> x, int[] factors)
    {
        var (sums, boxes, width) = (new SquareSum[factors.Length], ArrayPool<double>.Shared.Rent(x.Count), 0);
        for (var k = 0; k < factors.Length && 3L * factors[k] <= x.Count; k++)
        {
            var m = factors[k];
            var current = Boxes(m);

            // The next octave's sums are made while each block is still in the cache.
            var doubles = k + 1 < factors.Length && factors[k + 1] == 2 * m;
            for (var start = 0; start < current.Length - m; start += Block)
            {
                var rest = current[start..];
                sums[k] += rest.Length > 2 * m ? SquareSum.Second(rest, rest[m..], rest.Slice(2 * m, Math.Min(Block, rest.Length - 2 * m))) : default;
                Windows.Add(rest, rest.Slice(m, doubles ? Math.Min(Block, rest.Length - m) : 0), boxes.AsSpan(start));
            }

            width = doubles ? 2 * m : width;
        }

        ArrayPool<double>.Shared.Return(boxes);
        return sums;

        ReadOnlySpan<double> Boxes(int m)
        {
            if (m == 1)
            {
                return x;
            }

            if (m != width)
            {
                var doubles = m % 2 == 0 && m != width + 1;
                var shorter = Boxes(doubles ? m / 2 : m - 1);
                Windows.Add(shorter, doubles ? shorter[(m / 2)..] : x.AsSpan(m - 1), boxes);
                width = m;
            }

            return boxes.AsSpan(0, x.Count - m + 1);
        }
    }

    /// <summary>Second differences about every inner sample, with the series mirrored through its end points, up to half its span.</summary>
    public static SquareSum[] Total(ReadOnlySpan<double> x, int[] factors)
    {
        var sums = Overlapping(x, factors, 2);
        for (var k = 0; k < factors.Length && 2L * factors[k] < x.Length; k++)
        {
            var m = factors[k];
            sums[k] += SquareSum.Mirrored(x[(m + 1)..], x[1..m], x[0]);
            sums[k] += SquareSum.Mirrored(x[^(2 * m)..], x[^m..^1], x[^1]);
        }

        return sums;
    }
}
