using LeoClock.Prediction;
using MathNet.Numerics.Distributions;

namespace LeoClock.Simulation;

/// <summary>An oscillator's temperature, and how its frequency follows.</summary>
/// <param name="Coefficient">Fractional frequency per kelvin.</param>
public sealed record SimulatedTemperature(double Coefficient)
{
    private const double MeanCelsius = 20;

    public Eclipses? Eclipses { get; init; }

    /// <summary>Sines that start at the mean, each with its amplitude in kelvin.</summary>
    public IReadOnlyList<(Duration Period, double Amplitude)> Cycles { get; init; } = [];

    /// <summary>The thermometer's white noise in kelvin; null where the samples have no temperature.</summary>
    public double? ThermometerNoise { get; init; } = 0.01;

    /// <summary>
    /// At each sample without end: what the thermometer reads, and the phase added so far, in seconds.
    /// </summary>
    internal IEnumerable<(double? Celsius, double Phase)> Follow(Duration interval, Random random)
    {
        using var shadow = Eclipses?.Follow(interval).GetEnumerator();
        for (var time = Duration.Zero; ; time += interval)
        {
            var (kelvin, integral) = shadow?.MoveNext() == true ? shadow.Current : default;
            foreach (var (period, amplitude) in Cycles)
            {
                var (sine, cosine) = Math.SinCos(Math.Tau * (time / period));
                kelvin += amplitude * sine;
                integral += amplitude * (1 - cosine) * period.Seconds / Math.Tau;
            }

            var reading = MeanCelsius + kelvin + ThermometerNoise * Normal.Sample(random, 0, 1);
            yield return (reading, Coefficient * integral);
        }
    }
}
