using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeoClock.Analysis;

/// <summary>Sums and extremes over sliding windows, built by joining shorter windows: one pass over the series for each doubling.</summary>
internal static class Windows
{
    private interface IJoin
    {
        static abstract Vector<double> Of(Vector<double> a, Vector<double> b);
    }

    /// <summary>Writes a + b over the length of <paramref name="b"/>. The result may overwrite <paramref name="a"/>, and <paramref name="b"/> may lie further along in it.</summary>
    public static void Add(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> result) => Join<Sum>(a, b, result);

    /// <summary>As <see cref="Add"/>, with the larger of the two. Neither may hold NaN.</summary>
    public static void Max(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> result) => Join<Larger>(a, b, result);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Join<T>(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> result)
        where T : IJoin
    {
        ref var ra = ref MemoryMarshal.GetReference(a[..b.Length]);
        ref var rb = ref MemoryMarshal.GetReference(b);
        ref var target = ref MemoryMarshal.GetReference(result[..b.Length]);
        var whole = b.Length & -Vector<double>.Count;
        for (nuint i = 0; i < (nuint)whole; i += (nuint)Vector<double>.Count)
        {
            T.Of(Vector.LoadUnsafe(ref ra, i), Vector.LoadUnsafe(ref rb, i)).StoreUnsafe(ref target, i);
        }

        for (var i = whole; i < b.Length; i++)
        {
            result[i] = T.Of(Vector.Create(a[i]), Vector.Create(b[i])).ToScalar();
        }
    }

    private readonly struct Sum : IJoin
    {
        public static Vector<double> Of(Vector<double> a, Vector<double> b) => a + b;
    }

    private readonly struct Larger : IJoin
    {
        public static Vector<double> Of(Vector<double> a, Vector<double> b) => Vector.MaxNative(a, b);
    }
}
