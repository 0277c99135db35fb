using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace LeoClock.Analysis;

/// <summary>A sum of squared phase differences, and how many went into it. A difference that touches a gap is left out.</summary>
internal readonly record struct SquareSum(double Sum, long Count)
{
    private const int Width = 8;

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

    // Where the processor's vectors are narrower, the runtime splits these in two or four.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SquareSum Of<T>(ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> c, ReadOnlySpan<double> d)
        where T : IDifference
    {
        ref var ra = ref MemoryMarshal.GetReference(a[..d.Length]);
        ref var rb = ref MemoryMarshal.GetReference(b[..d.Length]);
        ref var rc = ref MemoryMarshal.GetReference(c[..d.Length]);
        ref var rd = ref MemoryMarshal.GetReference(d);
        var (even, odd, whole) = (Vector512<double>.Zero, Vector512<double>.Zero, (nuint)(d.Length & -(2 * Width)));
        for (nuint i = 0; i < whole; i += 2 * Width)
        {
            var first = T.Of(Vector512.LoadUnsafe(ref ra, i), Vector512.LoadUnsafe(ref rb, i), Vector512.LoadUnsafe(ref rc, i), Vector512.LoadUnsafe(ref rd, i));
            var second = T.Of(Vector512.LoadUnsafe(ref ra, i + Width), Vector512.LoadUnsafe(ref rb, i + Width), Vector512.LoadUnsafe(ref rc, i + Width), Vector512.LoadUnsafe(ref rd, i + Width));
            even = Vector512.MultiplyAddEstimate(first, first, even);
            odd = Vector512.MultiplyAddEstimate(second, second, odd);
        }

        // A gap shows as NaN, and sends the whole stretch the slow way.
        var sum = Vector512.Sum(even + odd);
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

    private interface IDifference
    {
        static abstract Vector512<double> Of(Vector512<double> a, Vector512<double> b, Vector512<double> c, Vector512<double> d);

        static abstract double Of(double a, double b, double c, double d);
    }

    private readonly struct FirstDifference : IDifference
    {
        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b, Vector512<double> c, Vector512<double> d) => a - b;

        public static double Of(double a, double b, double c, double d) => a - b;
    }

    private readonly struct SecondDifference : IDifference
    {
        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b, Vector512<double> c, Vector512<double> d) => a - b + (c - b);

        public static double Of(double a, double b, double c, double d) => a - b + (c - b);
    }

    private readonly struct ThirdDifference : IDifference
    {
        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b, Vector512<double> c, Vector512<double> d) => Vector512.MultiplyAddEstimate(c - b, Vector512.Create(3.0), a - d);

        public static double Of(double a, double b, double c, double d) => 3 * (c - b) + (a - d);
    }

    private readonly struct TheoDifference : IDifference
    {
        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b, Vector512<double> c, Vector512<double> d) => a - b + (d - c);

        public static double Of(double a, double b, double c, double d) => a - b + (d - c);
    }
}
