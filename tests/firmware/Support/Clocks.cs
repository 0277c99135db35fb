namespace LeoClock.Flight.Tests;

/// <summary>Made-up clocks, with time in seconds from <see cref="Start"/> and offsets in nanoseconds.</summary>
internal static class Clocks
{
    public const double OrbitSeconds = 6746;

    public static GpsInstant Start { get; } = GpsInstant.FromCalendar(2031, 5, 17);

    public static GpsInstant At(double seconds) => Start + Duration.FromSeconds(seconds);

    public static ClockSample Sample(double seconds, double offset) => new(At(seconds), new ClockOffset(offset));

    /// <summary>Samples of <paramref name="clock"/> from 0 to <paramref name="until"/>, with seeded white noise.</summary>
    public static List<ClockSample> Series(Func<double, double> clock, double until, double interval = 10, double noise = 0.01, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, (int)(until / interval) + 1).Select(i => Sample(i * interval, clock(i * interval) + noise * random.NextGaussian()))];
    }

    public static double Wave(double seconds, double period, double amplitude, double phase = 0) => amplitude * Math.Sin(Math.Tau * seconds / period + phase);

    /// <summary>1 ms of offset, 1e-8 in frequency and 1e-10 of drift a day.</summary>
    public static double FreeRunning(double seconds) => 1e6 + 10 * seconds + 0.05 / 86400 * seconds * seconds;

    public static double NextGaussian(this Random random) => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    public static PredictorSettings Settings(ModelKind model) => Profiles.Generic with { Model = model, OrbitPeriod = Duration.FromSeconds(OrbitSeconds) };

    public static ClockPredictor Fed(this PredictorSettings settings, IEnumerable<ClockSample> samples)
    {
        var predictor = new ClockPredictor(settings);
        predictor.Feed(samples);
        return predictor;
    }

    /// <summary>Adds the samples, and returns the reports that found something.</summary>
    public static List<SampleReport> Feed(this ClockPredictor predictor, IEnumerable<ClockSample> samples) =>
        [.. samples.Select(sample => predictor.Add(sample)).Where(report => report.Findings != Findings.None)];

    /// <summary>The forecast from the latest sample.</summary>
    public static Forecast Ahead(this ClockPredictor predictor, double seconds) => predictor.Predict(predictor.LatestSampleTime.Value, Duration.FromSeconds(seconds));

    public static PeriodicTerm[] Terms(this ClockPredictor predictor)
    {
        var terms = new PeriodicTerm[ModelCoefficients.MostTerms];
        return terms[..predictor.GetCoefficients(Duration.FromMinutes(10), terms).TermCount];
    }
}
