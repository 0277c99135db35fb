using LeoClock.Flight.Tests;
using LeoClock.Link;

namespace LeoClock.Bench.Tests;

internal static class Plans
{
    /// <summary>Forecasts at every third sample.</summary>
    public static ReplayPlan For(ModelKind model, IReadOnlyList<ClockSample> samples) =>
        new(Clocks.Settings(model), samples, [.. samples.Where((_, i) => i % 3 == 0).Select(sample => sample.Time)], Profiles.Generic.WindowHorizons);

    /// <summary>A free-running clock with orbital terms, an outlier and a step.</summary>
    public static List<ClockSample> Eventful(double seconds, double interval = 60, int seed = 1) => Clocks.Series(
        t => Clocks.FreeRunning(t) + Clocks.Wave(t, Clocks.OrbitSeconds, 1) + (t == 30 * interval ? 300 : 0) + (t >= 60 * interval ? 1e6 : 0), seconds, interval, seed: seed);

    public static ReplayRecord RunOn(this ReplayPlan plan, ITarget target)
    {
        using (target)
        {
            return new Replayer(new LinkSession(target, TestContext.Current.CancellationToken), plan).Run();
        }
    }

    public static void AssertAgree(IReadOnlyList<ForecastTelemetry> expected, IReadOnlyList<ForecastTelemetry> actual)
    {
        Assert.Equal(expected.Select(packet => (packet.Forecast.Target, packet.Forecast.State)), actual.Select(packet => (packet.Forecast.Target, packet.Forecast.State)));
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First.Forecast.Offset.Nanoseconds, pair.Second.Forecast.Offset.Nanoseconds, 1e-4));
    }
}
