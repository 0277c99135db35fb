using System.Numerics;
using LeoClock.Analysis;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;

namespace LeoClock.Simulation;

/// <summary>Samples of a continuous clock's phase, so that the Allan deviation follows the law down to one interval.</summary>
internal static class PowerLawNoise
{
    // The spectrum falls with the cube of frequency, so further aliases add under a percent.
    private const int Aliases = 4;

    /// <summary>In seconds.</summary>
    public static double[] Phase(PowerLaw law, int count, double interval, Random random)
    {
        var normal = new Normal(0, 1, random);
        var values = law.FlickerFm > 0 ? Flicker(law.FlickerFm, count, interval, normal) : new double[count];
        var (phase, frequency) = (0.0, 0.0);
        for (var i = 0; i < count; i++)
        {
            values[i] += phase + law.PhaseSigma * normal.Sample();

            // The walk's integral over a step is the trapezium, plus a part that its ends don't tell.
            var walk = law.FrequencyWalk * Math.Sqrt(interval);
            var change = walk * normal.Sample();
            phase += interval * (frequency + change / 2 + walk / Math.Sqrt(12) * normal.Sample()) + law.WhiteFm * Math.Sqrt(interval) * normal.Sample();
            frequency += change;
        }

        return values;
    }

    // Synthesised over at least twice the length, so that the series does not close on itself.
    private static double[] Flicker(double floor, int count, double interval, Normal normal)
    {
        var bins = new Complex[BitOperations.RoundUpToPowerOf2((uint)(2 * count))];
        var level = Math.Pow(floor * interval / Math.Tau, 2) / (2 * Math.Log(2)) / bins.Length;
        for (var k = 1; k <= bins.Length / 2; k++)
        {
            var shape = 0.0;
            for (var alias = -Aliases; alias <= Aliases; alias++)
            {
                var cycles = Math.Abs(alias + k / (double)bins.Length);
                shape += 1 / (cycles * cycles * cycles);
            }

            bins[k] = Math.Sqrt(level * shape) * new Complex(normal.Sample(), normal.Sample());
        }

        Fourier.Inverse(bins, FourierOptions.NoScaling);
        return [.. bins.Take(count).Select(bin => bin.Real - bins[0].Real)];
    }
}
