using LeoClock.Analysis;
using LeoClock.Formats;
using LeoClock.Prediction;
using MathNet.Numerics.Statistics;

namespace LeoClock.Ground.Tests.Replay;

/// <summary>The adaptive model on real clocks that it was not tuned for, and on the real arc with things done to it.</summary>
public class RobustnessTests
{
    private static readonly double[] GenericLimits = [0.025, 0.040, 0.15, 0.32, 1.0, 2.0];
    private static readonly PredictorSettings Generic = Profiles.Generic with { OrbitPeriod = Duration.FromSeconds(6746) };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_generic_profile_meets_its_limits_with_and_without_positions(bool positions)
    {
        var scores = Run(Changed((sample, _) => sample with { Position = positions ? sample.Position : null }), Generic).Scores;

        ReplayRun.AssertAtMost(GenericLimits, scores.Select(score => score.Rmse));
        Assert.All(scores, score => Assert.InRange(score.WithinTwoSigma, 0.9, 0.99));
    }

    [Fact]
    public void A_free_running_clock_costs_generic_under_15_percent_and_the_tuned_profile_meets_the_generic_limits()
    {
        var free = Changed((sample, t) => sample with { Offset = sample.Offset + new ClockOffset(1e6 + 10 * t + 0.05 / 86400 * t * t) });

        Assert.All(Run(free, Generic).Scores.Zip(Run(ReplayRun.Sentinel, Generic).Scores), pair => Assert.InRange(pair.First.Rmse / pair.Second.Rmse, 0.85, 1.15));
        ReplayRun.AssertAtMost(GenericLimits, Run(free, Profiles.Sentinel6A).Scores.Select(score => score.Rmse));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Outliers_two_steps_and_a_gap_raise_the_median_error_by_under_a_quarter(int seed)
    {
        var random = new Random(seed);
        double[] steps = [10 * random.Next(3000, 5000), 10 * random.Next(7000, 9000)];
        var gap = 10 * random.Next(5200, 6700);
        var stepped = Changed((sample, t) => sample with { Offset = sample.Offset + new ClockOffset(1e6 * steps.Count(step => t >= step)) });
        var start = stepped.Samples[0].Time;
        var spoilt = stepped.Samples.Where(sample => (sample.Time - start).Seconds - gap is < 0 or >= 1200).Select(sample => random.NextDouble() >= 0.005
            ? sample
            : sample with { Offset = sample.Offset + new ClockOffset((random.Next(2) * 2 - 1) * 5 * Math.Pow(200, random.NextDouble())) });

        var (faulty, clean) = (Run(stepped with { Samples = [.. spoilt] }, Profiles.Sentinel6A), Run(ReplayRun.Sentinel, Profiles.Sentinel6A));

        foreach (var score in clean.Scores)
        {
            var rows = faulty.At(score.Horizon).Where(row => !steps.Any(step => (row.Origin - start).Seconds < step && step <= (row.Forecast.Target - start).Seconds));
            Assert.InRange(HorizonScore.Of(score.Horizon, rows).Median / score.Median, 0, 1.25);
        }

        Assert.All(steps, step => Assert.InRange(faulty.Forecasts.First(row => (row.Origin - start).Seconds >= step + 20).Error.Value, -1, 1));
    }

    [Theory]
    [InlineData('C')]
    [InlineData('E')]
    [InlineData('G')]
    public void On_gnss_clocks_the_median_satellite_is_within_5_percent_of_the_best_simple_model(char system)
    {
        var clocks = ClockFiles.Read([Checkout.Data("gnss-2023-001/WUM0MGXFIN_20230010000_01D_30S_CLK.CLK.gz")]).Where(clock => clock.Id[0] == system && clock.Samples.Count > 2800).Where((_, i) => i % 4 == 0);
        PredictorSettings[] simple =
        [
            Profiles.Gnss with { Model = ModelKind.Hold },
            .. new double[] { 300, 1200, 3600, 14400, 43200 }.Select(Duration.FromSeconds).Select(window => Profiles.Gnss with { Model = ModelKind.Linear, WindowHorizons = [window], Windows = [window] }),
        ];

        var ratios = clocks.Select(clock =>
        {
            var rivals = Array.ConvertAll(simple, settings => Run(clock, settings, every: 300).Scores);
            return Run(clock, Profiles.For(clock.Id), every: 300).Scores.Select((score, h) => score.Rmse / rivals.Min(rival => rival[h].Rmse)).ToList();
        }).ToList();

        Assert.All(Enumerable.Range(0, 6), h => Assert.InRange(ratios.Select(ratio => ratio[h]).Median(), 0, 1.05));
    }

    private static ClockSeries Changed(Func<ClockSample, double, ClockSample> change)
    {
        var clock = ReplayRun.Sentinel;
        return clock with { Samples = [.. clock.Samples.Select(sample => change(sample, (sample.Time - clock.Samples[0].Time).Seconds))] };
    }

    private static TrialResult Run(ClockSeries clock, PredictorSettings settings, double every = 30) =>
        new Trial(clock, settings, Schedule.For(clock, every: Duration.FromSeconds(every))).Run(TestContext.Current.CancellationToken);
}
