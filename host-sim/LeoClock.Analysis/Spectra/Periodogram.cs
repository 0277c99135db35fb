using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace LeoClock.Analysis;

/// <summary>The amplitudes of evenly spaced values under a Hann window. Frequencies are in cycles over the whole series.</summary>
internal sealed class Periodogram
{
    // The noise at a frequency is judged from this many cycles above it, or from half as many again as it has.
    private const double NoiseBand = 12;

    // The main lobe of the window.
    private const double Lobe = 2;

    private readonly double[] _amplitudes;

    /// <param name="values">Gaps are bridged by straight lines, which leak less than zeros would.</param>
    public Periodogram(double[] values, int padding)
    {
        var buffer = new Complex[BitOperations.RoundUpToPowerOf2((uint)(values.Length * padding))];
        var bridged = Bridge(values);
        for (var i = 0; i < bridged.Length; i++)
        {
            buffer[i] = bridged[i] * (1 - Math.Cos(Math.Tau * (i + 0.5) / bridged.Length));
        }

        Fourier.Forward(buffer, FourierOptions.NoScaling);
        _amplitudes = [.. buffer.Take(buffer.Length / 2 + 1).Select(bin => 2 * bin.Magnitude / values.Length)];
        Step = values.Length / (double)buffer.Length;
    }

    /// <summary>The cycles from one amplitude to the next.</summary>
    public double Step { get; }

    public IReadOnlyList<double> Amplitudes => _amplitudes;

    public static double[] Bridge(double[] values)
    {
        var (bridged, last) = (new double[values.Length], -1);
        for (var i = 0; i < values.Length; i++)
        {
            if (!double.IsNaN(values[i]))
            {
                for (var j = last + 1; j <= i; j++)
                {
                    bridged[j] = last < 0 ? values[i] : double.Lerp(values[last], values[i], (j - last) / (double)(i - last));
                }

                last = i;
            }
        }

        return bridged;
    }

    /// <summary>The local maxima in a band, each with the noise there.</summary>
    public IEnumerable<(double Cycles, double Amplitude, double Noise)> Maxima(double from, double to, IReadOnlyList<double> removed)
    {
        var (judged, noise) = (0.0, 0.0);
        for (var i = Math.Max(1, (int)Math.Ceiling(from / Step)); i < Math.Min(_amplitudes.Length - 1, to / Step); i++)
        {
            if (_amplitudes[i] > _amplitudes[i - 1] && _amplitudes[i] >= _amplitudes[i + 1])
            {
                // The noise is smooth, and costs a median.
                (judged, noise) = i > 1.03 * judged ? (i, Noise(i * Step, removed)) : (judged, noise);
                yield return (i * Step, _amplitudes[i], noise);
            }
        }
    }

    /// <summary>
    /// The median amplitude just above a frequency, carried down to it along the slope of random-walk FM, the reddest usual noise.
    /// The neighbourhoods of terms that a fit has <paramref name="removed"/> are emptier than noise, and are passed over.
    /// </summary>
    public double Noise(double cycles, IReadOnlyList<double> removed)
    {
        var (wanted, stride) = (Math.Max(NoiseBand, cycles / 2), Math.Max(1, (int)(cycles / Step / 1000)));
        var first = (int)Math.Clamp(Math.Min((cycles + Lobe) / Step, _amplitudes.Length - wanted / Step), 1, _amplitudes.Length - 1);
        return Enumerable.Range(0, (_amplitudes.Length - 1 - first) / stride + 1).Select(k => first + k * stride)
            .Where(i => removed.All(other => Math.Abs(i * Step - other) > 1))
            .Take((int)(wanted / Step / stride))
            .Select(i => _amplitudes[i] * Math.Pow(Math.Max(1, i * Step / cycles), 2))
            .Median();
    }
}
