using LeoClock.Analysis;
using LeoClock.Prediction;
using MathNet.Numerics.Distributions;

namespace LeoClock.Ground.Tests.Timing;

/// <summary>A clock with white frequency noise of 0.05 ns a sample and a drift, and a gap from sample 500.</summary>
public class GapStepTests
{
    private const int GapStart = 500;

    [Theory]
    [InlineData(60, 40)]
    [InlineData(60, -12)]
    [InlineData(6, 5)]
    [InlineData(300, 100)]
    public void A_step_inside_a_gap_is_found(int missing, double step)
    {
        var found = Assert.Single(Steps(seed: 1, missing, i => i >= GapStart ? step : 0));

        Assert.Equal(TimeOf(GapStart + missing), found.Time);
        Assert.Equal(step, found.Size.Nanoseconds, 0.2 * Math.Abs(step));
    }

    [Fact]
    public void Noise_alone_gives_no_step_in_any_gap() =>
        Assert.All(Enumerable.Range(1, 200), seed => Assert.Empty(Steps(seed, missing: 2 * seed, _ => 0)));

    [Theory]
    [InlineData(GapStart - 1)]
    [InlineData(GapStart + 60)]
    public void An_outlier_at_a_gaps_edge_is_no_step(int outlier) =>
        Assert.Empty(Steps(seed: 1, missing: 60, i => i == outlier ? 40 : 0));

    [Fact]
    public void A_change_of_frequency_inside_a_gap_is_no_step() =>
        Assert.Empty(Steps(seed: 1, missing: 60, i => Math.Max(0, i - GapStart - 20)));

    private static GpsInstant TimeOf(int sample) =>
        GpsInstant.FromCalendar(2024, 1, 1) + Duration.FromSeconds(10 * sample);

    private static IReadOnlyList<PhaseStep> Steps(int seed, int missing, Func<int, double> fault)
    {
        var random = new Random(seed);
        var walk = 0.0;
        var samples = Enumerable.Range(0, 1500)
            .Select(i => (Index: i, Offset: (walk += Normal.Sample(random, 5, 0.05)) + 1e-5 * i * i + fault(i)))
            .Where(one => one.Index < GapStart || one.Index >= GapStart + missing)
            .Select(one => new ClockSample(TimeOf(one.Index), new ClockOffset(one.Offset)));
        return new Truth([.. samples]).Steps.All;
    }
}
