using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace LeoClock.Analysis;

/// <summary>A sum of squared phase differences, and how many went into it. A difference that touches a gap is left out.</summary>
internal readonly record struct SquareSum(double Sum, long Count)
{
    public double Mean => Sum / Count;

    public static SquareSum operator +(SquareSum a, SquareSum b) => new(a.Sum + b.Sum, a.Count + b.Count);

    /// <summary>Of a - 2b + c, over the length of <paramref name="c"/>.</summary>
    public static SquareSum Second(ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> c) => Of<SecondDifference>(a, b, c, c);

    /// <summary>Of a - 3b + 3c - d, over the length of <paramref name="d"/>.</summary>
    public static SquareSum Third(ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> c, ReadOnlySpan<double> d) => Of<ThirdDifference>(a, b, c, d);

    /// <summary>Of a - b - c + d, over the length of <paramref name="d"/>.</summary>
    public static SquareSum Theo(ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> c, ReadOnlySpan<double> d) => Of<TheoDifference>(a, b, c, d);

    /// <summary>Of a - b, over the length of <paramref name="b"/>.</summary>
    public static SquareSum First(ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Of<FirstDifference>(a, b, b, b);

    /// <summary>
    /// Adds the second differences at m, 2m, 4m and 8m from the first <paramref name="count"/> starts, which share six loads where they would take twelve.
    /// Adds nothing and returns false where they touch a gap.
    /// </summary>
    /// <param name="count">A whole number of vectors.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryAddFourOctaves(ReadOnlySpan<double> x, int m, int count, Span<SquareSum> sums)
    {
        ref var x0 = ref MemoryMarshal.GetReference(x[..(16 * m + count)]);
        ref var x1 = ref Unsafe.Add(ref x0, m);
        ref var x2 = ref Unsafe.Add(ref x0, 2 * m);
        ref var x4 = ref Unsafe.Add(ref x0, 4 * m);
        ref var x8 = ref Unsafe.Add(ref x0, 8 * m);
        ref var x16 = ref Unsafe.Add(ref x0, 16 * m);
        var minusTwo = new Vector<double>(-2);
        Vector<double> s0 = default, s1 = default, s2 = default, s3 = default;
        for (nuint i = 0; i < (nuint)count; i += (nuint)Vector<double>.Count)
        {
            var first = Vector.LoadUnsafe(ref x0, i);
            var (e1, e2, e4) = (first - Vector.LoadUnsafe(ref x1, i), first - Vector.LoadUnsafe(ref x2, i), first - Vector.LoadUnsafe(ref x4, i));
            var (e8, e16) = (first - Vector.LoadUnsafe(ref x8, i), first - Vector.LoadUnsafe(ref x16, i));
            var (d0, d1) = (Vector.MultiplyAddEstimate(e1, minusTwo, e2), Vector.MultiplyAddEstimate(e2, minusTwo, e4));
            var (d2, d3) = (Vector.MultiplyAddEstimate(e4, minusTwo, e8), Vector.MultiplyAddEstimate(e8, minusTwo, e16));
            (s0, s1) = (Vector.MultiplyAddEstimate(d0, d0, s0), Vector.MultiplyAddEstimate(d1, d1, s1));
            (s2, s3) = (Vector.MultiplyAddEstimate(d2, d2, s2), Vector.MultiplyAddEstimate(d3, d3, s3));
        }

        if (double.IsNaN(Vector.Sum(s0 + s1 + s2 + s3)))
        {
            return false;
        }

        (sums[0], sums[1]) = (sums[0] + new SquareSum(Vector.Sum(s0), count), sums[1] + new SquareSum(Vector.Sum(s1), count));
        (sums[2], sums[3]) = (sums[2] + new SquareSum(Vector.Sum(s2), count), sums[3] + new SquareSum(Vector.Sum(s3), count));
        return true;
    }

    /// <summary>Of a - 2b + c over the length of <paramref name="b"/>, where c is b reversed and mirrored through the value <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SquareSum Mirrored(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double end)
    {
        ref var ra = ref MemoryMarshal.GetReference(a[..b.Length]);
        ref var rb = ref MemoryMarshal.GetReference(b);
        var (two, ends, pairs) = (Vector128.Create(2.0), Vector128.Create(end), b.Length / 4 * 2);
        Vector128<double> s0 = default, s1 = default;

        // From both ends at once, since each value of b serves a term at either.
        for (nuint i = 0, j = (nuint)b.Length - 2; i < (nuint)pairs; i += 2, j -= 2)
        {
            var (front, back) = (Vector128.LoadUnsafe(ref rb, i), Vector128.LoadUnsafe(ref rb, j));
            var d0 = Vector128.MultiplyAddEstimate(ends - front, two, Vector128.LoadUnsafe(ref ra, i) - Vector128.Shuffle(back, Vector128.Create(1L, 0)));
            var d1 = Vector128.MultiplyAddEstimate(ends - back, two, Vector128.LoadUnsafe(ref ra, j) - Vector128.Shuffle(front, Vector128.Create(1L, 0)));
            (s0, s1) = (Vector128.MultiplyAddEstimate(d0, d0, s0), Vector128.MultiplyAddEstimate(d1, d1, s1));
        }

        var sum = Vector128.Sum(s0 + s1);
        (var total, pairs) = double.IsNaN(sum) ? (default, 0) : (new SquareSum(sum, 2 * pairs), pairs);
        for (var i = pairs; i < b.Length - pairs; i++)
        {
            total += 2 * (end - b[i]) + (a[i] - b[^(i + 1)]) is var difference and not double.NaN ? new SquareSum(difference * difference, 1) : default;
        }

        return total;
    }

    // Four sums run side by side, so that none waits for its last addition.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SquareSum Of<T>(ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> c, ReadOnlySpan<double> d)
        where T : IDifference
    {
        ref var ra = ref MemoryMarshal.GetReference(a[..d.Length]);
        ref var rb = ref MemoryMarshal.GetReference(b[..d.Length]);
        ref var rc = ref MemoryMarshal.GetReference(c[..d.Length]);
        ref var rd = ref MemoryMarshal.GetReference(d);
        var (width, whole) = ((nuint)Vector<double>.Count, (nuint)(d.Length & -(4 * Vector<double>.Count)));
        Vector<double> s0 = default, s1 = default, s2 = default, s3 = default;
        for (nuint i = 0; i < whole; i += 4 * width)
        {
            s0 = Add<T>(s0, ref ra, ref rb, ref rc, ref rd, i);
            s1 = Add<T>(s1, ref ra, ref rb, ref rc, ref rd, i + width);
            s2 = Add<T>(s2, ref ra, ref rb, ref rc, ref rd, i + 2 * width);
            s3 = Add<T>(s3, ref ra, ref rb, ref rc, ref rd, i + 3 * width);
        }

        // A gap shows as NaN, and sends the whole stretch the slow way.
        var sum = Vector.Sum(s0 + s1 + s2 + s3);
        (sum, var count) = double.IsNaN(sum) ? (0, 0) : (sum, (int)whole);
        for (var i = count; i < d.Length; i++)
        {
            if (T.Of(a[i], b[i], c[i], d[i]) is var difference and not double.NaN)
            {
                (sum, count) = (sum + difference * difference, count + 1);
            }
        }

        return new SquareSum(sum, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Add<T>(Vector<double> sum, ref double a, ref double b, ref double c, ref double d, nuint i)
        where T : IDifference
    {
        var difference = T.Of(Vector.LoadUnsafe(ref a, i), Vector.LoadUnsafe(ref b, i), Vector.LoadUnsafe(ref c, i), Vector.LoadUnsafe(ref d, i));
        return Vector.MultiplyAddEstimate(difference, difference, sum);
    }

    private interface IDifference
    {
        static abstract Vector<double> Of(Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d);

        static abstract double Of(double a, double b, double c, double d);
    }

    private readonly struct FirstDifference : IDifference
    {
        public static Vector<double> Of(Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d) => a - b;

        public static double Of(double a, double b, double c, double d) => a - b;
    }

    private readonly struct SecondDifference : IDifference
    {
        public static Vector<double> Of(Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d) => a - b + (c - b);

        public static double Of(double a, double b, double c, double d) => a - b + (c - b);
    }

    private readonly struct ThirdDifference : IDifference
    {
        public static Vector<double> Of(Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d) => Vector.MultiplyAddEstimate(c - b, Vector.Create(3.0), a - d);

        public static double Of(double a, double b, double c, double d) => 3 * (c - b) + (a - d);
    }

    private readonly struct TheoDifference : IDifference
    {
        public static Vector<double> Of(Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d) => a - b + (d - c);

        public static double Of(double a, double b, double c, double d) => a - b + (d - c);
    }
}
