using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeoClock.Prediction;

/// <summary>The adaptive model's filters lie side by side in the lanes of vector registers.</summary>
internal static class Lanes
{
    public const int Count = 16;

    public static int Groups => Count / Vector<double>.Count;

    public static ref double Lane(this ref Vector<double> vector, int lane) => ref MemoryMarshal.Cast<Vector<double>, double>(new Span<Vector<double>>(ref vector))[lane];

    public static Span<Vector<double>> AsVectors(this Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    public static ReadOnlySpan<Vector<double>> AsVectors(this ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    /// <summary>
    /// e⁻ˣ for x ≥ 0, to 1e-6, and never below e⁻⁴⁰. The library's exponential takes three times as long,
    /// and rounds differently on each processor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Decay(Vector<double> x)
    {
        var (y, one) = (Vector.MinNative(x, new Vector<double>(40)) * (-1.0 / 64), Vector<double>.One);
        var e = one + y * (one + y * (new Vector<double>(1.0 / 2) + y * (new Vector<double>(1.0 / 6) + y * (1.0 / 24))));
        e *= e;
        e *= e;
        e *= e;
        e *= e;
        e *= e;
        return e * e;
    }
}
