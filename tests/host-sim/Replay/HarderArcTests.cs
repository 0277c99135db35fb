using LeoClock.Analysis;
using LeoClock.Formats;
using LeoClock.Ground.Tests.Timing;
using LeoClock.Prediction;
using LeoClock.Simulation;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace LeoClock.Ground.Tests.Replay;

/// <summary>
/// The generic profile on real clocks that answer strongly to radiation, or whose solutions are poor. The predictor
/// was tuned with all of them in view.
/// </summary>
public sealed class HarderArcTests
{
    private static readonly double[] WindowMinutes = [1, 2, 5, 10, 20, 40, 60, 90, 120, 180, 240, 360, 480];

    // This arc's positions were fitted to its clock in hindsight.
    [Fact]
    public void A_strong_radiation_response_is_learned_and_its_sigma_and_bound_hold()
    {
        var clock = Read("gracefo-c-2020-001/clock.csv.gz");
        Duration[] horizons = [.. Schedule.UsualHorizons.Skip(1)];

        var result = new Trial(clock, Profiles.Generic, Schedule.For(clock, horizons)).Run(Clocks.Cancel);

        ReplayRun.AssertAtMost([0.018, 0.12, 0.30, 1.35, 3.9], result.Scores.Select(score => score.Rmse));
        Assert.All(result.Scores, score => Assert.InRange(score.WithinTwoSigma, 0.88, 1));
        Assert.InRange(result.Message.WithinBound, 0.999, 1);
    }

    // With no truer clock to be had, this is scored against its own solutions, between the receiver's resets.
    [Fact]
    public void Heavy_tailed_solutions_are_tracked_with_an_honest_sigma()
    {
        var files = Directory.GetFiles(Checkout.Data("gracefo-d-2024-049"), "*.sp3.gz");
        var clock = ClockFiles.Read([.. files.Order()]).Single();

        var result = new Trial(clock, Profiles.Generic, Schedule.For(clock)).Run(Clocks.Cancel);

        var tracking = Share(result.Forecasts, scored => scored.Forecast.State == PredictorState.Tracking);
        Assert.InRange(tracking, 0.98, 1);
        Assert.All(result.Scores, score => Assert.InRange(score.StepFree.WithinTwoSigma, 0.88, 1));
        Assert.DoesNotContain(result.Forecasts, scored => !scored.SpansStep && Misleads(scored));
    }

    [Fact]
    public void Placeholders_in_a_TCXOs_log_leave_its_forecasts_usable_and_none_misleads()
    {
        var log = Read("receivers/sdr-tcxo.csv.gz");

        // Without a fix, this receiver writes an offset within 2 ns of zero.
        var fixes = log with { Samples = [.. log.Samples.Where(sample => Math.Abs(sample.Offset.Nanoseconds) > 2)] };
        var warmup = Duration.FromMinutes(15);
        var origins = log.Samples.Select(sample => sample.Time).Where(time => time - log.Samples[0].Time >= warmup);
        var schedule = new Schedule([.. origins], [Duration.FromSeconds(10)], Duration.FromSeconds(1), warmup);

        var result = new Trial(log, Profiles.Generic, schedule) { Reference = fixes }.Run(Clocks.Cancel);

        var atFixes = result.Forecasts.Where(scored => result.Truth.At(scored.Origin) is not null);
        var useful = Share(atFixes, scored => IsUsable(scored) && scored.Forecast.Sigma.Nanoseconds < 100);
        Assert.Equal(1539, log.Samples.Count - fixes.Samples.Count);
        Assert.InRange(useful, 0.9, 1);
        Assert.DoesNotContain(result.Forecasts, Misleads);
    }

    // The clock is real, and the solutions' error of 1.9 ns is simulated.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void On_code_only_solutions_no_horizon_is_5_percent_worse_than_the_best_line_in_hindsight(int seed)
    {
        var clock = SimulatedSolution.Of(SolutionKind.Code).Observe(ReplayRun.Sentinel, seed);
        var schedule = Schedule.For(clock, every: Duration.FromMinutes(2));

        var result = new Trial(clock, Profiles.Generic, schedule).Run(Clocks.Cancel);

        var lines = WindowMinutes.Select(minutes => LineRmse(clock, schedule, Duration.FromMinutes(minutes))).ToList();
        var ratios = result.Scores.Select((score, i) => score.Rmse / lines.Min(line => line[i]));
        Assert.All(ratios, ratio => Assert.InRange(ratio, 0, 1.05));
    }

    private static ClockSeries Read(string arc) => ClockFiles.Read([Checkout.Data(arc)]).Single();

    private static double Share(IEnumerable<ScoredForecast> forecasts, Func<ScoredForecast, bool> holds) =>
        forecasts.Average(scored => holds(scored) ? 1 : 0);

    private static bool IsUsable(ScoredForecast scored) =>
        scored.Forecast.State is PredictorState.Tracking or PredictorState.Holdover;

    private static bool Misleads(ScoredForecast scored) =>
        IsUsable(scored) && Math.Abs(scored.Error ?? 0) > 10 * scored.Forecast.Sigma.Nanoseconds + 1;

    /// <summary>At each horizon, the true error of a least-squares line through the latest solutions.</summary>
    private static double[] LineRmse(ClockSeries clock, Schedule schedule, Duration window)
    {
        var solutions = Truth.Of(clock);
        var truth = Truth.Of(clock.TrueClock);
        double[] offsets = [.. clock.Samples.Select(sample => sample.Offset.Nanoseconds)];
        double[] seconds = [.. clock.Samples.Select(sample => SecondsAt(sample.Time))];
        var lines = schedule.Origins.ToDictionary(origin => origin, LineAt);
        return [.. schedule.Horizons.Select(horizon => Errors(horizon).RootMeanSquare())];

        double SecondsAt(GpsInstant time) => (time - clock.Samples[0].Time).Seconds;

        Func<double, double> LineAt(GpsInstant origin)
        {
            var latest = solutions.CountUpTo(origin - window)..solutions.CountUpTo(origin);
            return Fit.LineFunc(seconds[latest], offsets[latest]);
        }

        IEnumerable<double> Errors(Duration horizon) =>
            from origin in schedule.Origins
            let target = origin + horizon
            select truth.At(target).Value.Offset.Nanoseconds - lines[origin](SecondsAt(target));
    }
}
