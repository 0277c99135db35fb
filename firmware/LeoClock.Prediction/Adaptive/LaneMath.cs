global using Lanes = System.Runtime.Intrinsics.Vector256<double>;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace LeoClock.Prediction;

/// <summary>
/// Arithmetic on <see cref="Lanes"/>: one value for each of four filters. That is one register on x64 and two on ARM64,
/// and the same bytes in a checkpoint on both.
/// </summary>
internal static class LaneMath
{
    public const int Width = 4;

    public static Span<double> AsDoubles(this Span<Lanes> lanes) => MemoryMarshal.Cast<Lanes, double>(lanes);

    public static ref double Lane(this ref Lanes lanes, int lane) =>
        ref MemoryMarshal.Cast<Lanes, double>(new Span<Lanes>(ref lanes))[lane];

    public static Span<Lanes> AsLanes(this Span<double> values) => MemoryMarshal.Cast<double, Lanes>(values);

    public static ReadOnlySpan<Lanes> AsLanes(this ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Lanes>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes All(double value) => Vector256.Create(value);

    /// <summary>The element so many places on, unchecked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Lanes At(ref Lanes first, nint index) => ref Unsafe.Add(ref first, index);

    /// <summary>a × b + c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MultiplyAdd(Lanes a, Lanes b, Lanes c) => Vector256.MultiplyAddEstimate(a, b, c);

    /// <summary>Adds a multiple of <paramref name="terms"/> to as many of <paramref name="sums"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(Span<Lanes> sums, ReadOnlySpan<Lanes> terms, Lanes factor)
    {
        ref var sum = ref MemoryMarshal.GetReference(sums[..terms.Length]);
        ref var term = ref MemoryMarshal.GetReference(terms);
        var left = terms.Length;
        for (; left >= 4; left -= 4)
        {
            sum = MultiplyAdd(term, factor, sum);
            At(ref sum, 1) = MultiplyAdd(At(ref term, 1), factor, At(ref sum, 1));
            At(ref sum, 2) = MultiplyAdd(At(ref term, 2), factor, At(ref sum, 2));
            At(ref sum, 3) = MultiplyAdd(At(ref term, 3), factor, At(ref sum, 3));
            sum = ref At(ref sum, 4);
            term = ref At(ref term, 4);
        }

        for (nint i = 0; i < left; i++)
        {
            At(ref sum, i) = MultiplyAdd(At(ref term, i), factor, At(ref sum, i));
        }
    }

    /// <summary>Of two angles, to 1e-10, in a fifth of the library's time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector128<double> Sin, Vector128<double> Cos) SinCos(Vector128<double> angles)
    {
        // Taylor's series of a sixteenth of the angle, which is then doubled four times.
        var x = (angles - Vector128.Round(angles * (1 / Math.Tau)) * Math.Tau) * (1.0 / 16);
        var square = x * x;
        var one = Vector128<double>.One;
        var sin = x * (one - square * (1.0 / 6) * (one - square * (1.0 / 20) * (one - square * (1.0 / 42))));
        var cos = Vector128.Sqrt(one - sin * sin);
        for (var doubling = 0; doubling < 4; doubling++)
        {
            (sin, cos) = ((sin + sin) * cos, one - (sin + sin) * sin);
        }

        return (sin, cos);
    }

    /// <summary>The natural logarithm of a positive number, to 2e-6. It never fails: that of 0 is about -709.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes RoughLog(Lanes x)
    {
        // x is 2ᵏ m, with m from √½ to √2. Then the series of ln m in (m - 1) / (m + 1) is short.
        const int MantissaBits = 52;
        var bits = x.AsInt64();
        var k = Vector256.ShiftRightArithmetic(bits - All(0.7071067811865476).AsInt64(), MantissaBits);
        var m = (bits - (k << MantissaBits)).AsDouble();
        var z = (m - Lanes.One) / (m + Lanes.One);
        var square = z * z;
        var logOfM = z * (All(2) + square * (All(2.0 / 3) + square * 0.4));
        return Vector256.ConvertToDouble(k) * 0.6931471805599453 + logOfM;
    }

    /// <summary>e⁻ˣ for x ≥ 0, to 0.005: good enough for a weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes RoughDecay(Lanes x)
    {
        var e = Vector256.MaxNative(Lanes.One - x * (1.0 / 64), Lanes.Zero);
        return SquaredSixTimes(e);
    }

    /// <summary>
    /// e⁻ˣ for x ≥ 0, to 1e-6, and never below e⁻⁴⁰. The library's exponential takes three times as long,
    /// and rounds differently on each processor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Decay(Lanes x)
    {
        // Taylor's series of a 64th of the exponent, squared six times.
        var y = Vector256.MinNative(x, All(40)) * (-1.0 / 64);
        return SquaredSixTimes(Lanes.One + y * (Lanes.One + y * (All(1.0 / 2) + y * (All(1.0 / 6) + y * (1.0 / 24)))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes SquaredSixTimes(Lanes e)
    {
        e *= e;
        e *= e;
        e *= e;
        e *= e;
        e *= e;
        return e * e;
    }
}
