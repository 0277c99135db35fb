using System.Numerics;
using MathNet.Numerics;

namespace LeoClock.Analysis;

/// <summary>
/// Fits one sinusoid of many cycles, by least squares under a Hann window. One pass shifts its frequency to near zero,
/// where a few block sums hold all that the fit needs, so that a long series costs no copies.
/// </summary>
internal static class FastSine
{
    private const int Blocks = 512;

    /// <param name="values">NaN where missing.</param>
    /// <param name="cycles">Within half a cycle of the term's.</param>
    public static Sine Near(double[] values, double cycles)
    {
        var (sums, weights) = (new Complex[Blocks], 0.0);
        for (var i = 0; i < values.Length; i++)
        {
            if (!double.IsNaN(values[i]))
            {
                var time = i / (double)values.Length - 0.5;
                var weight = 1 + double.CosPi(2 * time);
                sums[(long)i * Blocks / values.Length] += Complex.FromPolarCoordinates(weight * values[i], -Math.Tau * cycles * time);
                weights += weight;
            }
        }

        var shift = FindMinimum.OfScalarFunctionConstrained(offset => -Amplitude(offset).Magnitude / Amplitude(0).Magnitude, -1, 1);
        return new Sine(cycles + shift, -Amplitude(shift).Imaginary, Amplitude(shift).Real);

        Complex Amplitude(double offset) =>
            sums.Select((sum, block) => sum * Complex.FromPolarCoordinates(2 / weights, -Math.Tau * offset * ((block + 0.5) / Blocks - 0.5))).Aggregate(Complex.Add);
    }
}
