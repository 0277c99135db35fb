using MathNet.Numerics.LinearAlgebra;

namespace LeoClock.Analysis;

/// <summary>A least-squares parabola through evenly spaced values, passing over NaN.</summary>
internal readonly record struct Trend(double Middle, double Level, double Slope, double Curve)
{
    /// <summary>The change from one value to the next, at the middle.</summary>
    public double PerSample => Slope / Middle;

    /// <summary>The change of that from one value to the next.</summary>
    public double PerSampleSquared => 2 * Curve / (Middle * Middle);

    /// <param name="degree">1 or 2.</param>
    public static Trend Of(ReadOnlySpan<double> values, int degree)
    {
        var middle = Math.Max(1, values.Length - 1) / 2.0;
        Span<double> powers = stackalloc double[5];
        var moments = new double[3];
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i] is var value and not double.NaN)
            {
                var u = i / middle - 1;
                (powers[0], powers[1], powers[2], powers[3], powers[4]) = (powers[0] + 1, powers[1] + u, powers[2] + u * u, powers[3] + u * u * u, powers[4] + u * u * u * u);
                (moments[0], moments[1], moments[2]) = (moments[0] + value, moments[1] + value * u, moments[2] + value * u * u);
            }
        }

        var (sums, size) = (powers.ToArray(), (int)Math.Clamp(powers[0], 1, degree + 1));
        var fit = Matrix<double>.Build.Dense(size, size, (row, column) => sums[row + column]).Solve(Vector<double>.Build.Dense(moments[..size]));
        return new Trend(middle, fit[0], size > 1 ? fit[1] : 0, size > 2 ? fit[2] : 0);
    }

    /// <summary>Takes the fitted parabola off the values.</summary>
    public static double[] Removed(double[] values)
    {
        var trend = Of(values, 2);
        var rest = new double[values.Length];
        for (var i = 0; i < rest.Length; i++)
        {
            var u = i / trend.Middle - 1;
            rest[i] = values[i] - (trend.Level + u * (trend.Slope + u * trend.Curve));
        }

        return rest;
    }
}
