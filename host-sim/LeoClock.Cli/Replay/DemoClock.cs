using LeoClock.Formats;
using LeoClock.Prediction;
using MathNet.Numerics.Distributions;

namespace LeoClock.Cli;

/// <summary>A synthetic day like Sentinel-6A's: the amplitudes of Wang et al. (2024), §1, on noise of that clock's size.</summary>
internal static class DemoClock
{
    public const string Description = "a synthetic clock like Sentinel-6A's";

    /// <summary>The id whose profile fits this clock.</summary>
    public const string ProfileId = "L40";

    private const double IntervalSeconds = 10;
    private const int Samples = 26 * 360 + 1;

    // In ns and s. Together these give Allan deviations near 1.5e-12 at 10 s, 6e-13 at 30 s and 4e-13 at 200 s.
    private const double WhitePhase = 0.008;
    private const double WhiteFrequencyDensity = 5e-6;
    private const double WanderDensity = 1.2e-9;
    private const double WanderSeconds = 800;

    private static readonly (double Seconds, double Nanoseconds)[] Terms = [(43200, 7.2), (28800, 1.1), (21600, 0.96), (6746, 0.75), (3373, 0.25)];

    public static ClockSeries Generate()
    {
        var noise = new Normal(0, 1, new Random(2024));
        var (start, phase, frequency) = (GpsInstant.FromCalendar(2030, 1, 1), 0.0, 0.0);
        var samples = new ClockSample[Samples];
        for (var i = 0; i < Samples; i++)
        {
            var t = i * IntervalSeconds;
            frequency += Math.Sqrt(WanderDensity * IntervalSeconds) * noise.Sample() - frequency * IntervalSeconds / WanderSeconds;
            phase += frequency * IntervalSeconds + Math.Sqrt(WhiteFrequencyDensity * IntervalSeconds) * noise.Sample();
            var periodic = Terms.Select((term, k) => term.Nanoseconds * Math.Sin(Math.Tau * t / term.Seconds + k)).Sum();
            samples[i] = new ClockSample(start + Duration.FromSeconds(t), new ClockOffset(phase + periodic + WhitePhase * noise.Sample()));
        }

        return new ClockSeries("synthetic", samples);
    }
}
