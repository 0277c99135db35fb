using CsCheck;

namespace LeoClock.Flight.Tests;

/// <summary>The law alone, on a clock without noise whose forecast is exact.</summary>
public class SteeringLawTests
{
    [Fact]
    public void With_no_time_constant_the_offset_is_gone_after_one_interval()
    {
        var run = Run("", offset: 100, rate: 3, drift: 0.01, commands: 5);

        Assert.All(run[1..], step => Assert.Equal(0, step.Offset, 1e-9));
    }

    [Fact]
    public void With_a_time_constant_the_offset_decays_as_a_critically_damped_loops_does()
    {
        var run = Run("steer_time_constant = 1000s", offset: 100, rate: 0, drift: 0, commands: 500);

        Assert.All([1, 2, 4], n => Assert.Equal(100 * (1 + n) * Math.Exp(-n), run[100 * n].Offset, 0.3));
    }

    [Fact]
    public void A_foreseen_drift_leaves_no_offset_behind_a_slow_loop()
    {
        // Without feeding it forward, the offset would settle at drift × time constant², which is 900 ns.
        var run = Run("steer_time_constant = 300s", offset: 0, rate: 0, drift: 0.01, commands: 600);

        Assert.Equal(0, run[^1].Offset, 0.001);
    }

    [Fact]
    public void Any_slew_keeps_to_its_limits_and_ends_without_overshoot() =>
        Gen.Select(Gen.Double[-2e4, 2e4], Gen.Int[2, 100], Gen.Int[300, 3000], Gen.Int[0, 200])
            .Sample((offset, stepCounts, rangeCounts, timeConstant) =>
            {
                var profile = $"steer_resolution = 1e-11\nsteer_max_step = {stepCounts}e-11\n"
                    + $"steer_range = {rangeCounts}e-11\nsteer_time_constant = {timeConstant}";
                var run = Run(profile, offset, rate: 0, drift: 0, commands: 3000);

                // Below this offset, a slow loop's change rounds to nothing.
                var deadBand = 0.1 * Math.Pow(1 + timeConstant / 10.0, 2);
                Assert.All(run, step =>
                {
                    Assert.Equal(Math.Round(step.Change / 0.01), step.Change / 0.01, 1e-6);
                    Assert.InRange(Math.Abs(step.Change), 0, stepCounts * 0.01 + 1e-9);
                    Assert.InRange(Math.Abs(step.Commanded), 0, rangeCounts * 0.01 + 1e-9);
                    Assert.InRange(-Math.Sign(offset) * step.Offset, double.MinValue, deadBand);
                });
                Assert.Equal(0, run[^1].Offset, deadBand);
            }, seed: "0000000000e1", iter: 30, threads: 1);

    [Fact]
    public void After_an_hour_at_the_end_of_the_range_the_loop_comes_back_without_overshoot()
    {
        // The oscillator starts 2 ns/s outside the range, and drifts into it.
        var run = Run("steer_range = 1e-8", offset: 0, rate: 12, drift: -2.0 / 3600, commands: 1000);

        Assert.Equal((-10, SteeringStatus.Limited), (run[300].Commanded, run[300].Status));
        Assert.InRange(run.Min(step => step.Offset), -1e-6, 0);
        Assert.Equal(0, run[^1].Offset, 1e-6);
    }

    [Theory]
    [InlineData("", 1e6, SteeringStatus.Steering)]
    [InlineData("steer_range = 1e-8", 1e4, SteeringStatus.Limited)]
    [InlineData("steer_range = 1e-8", 1e6, SteeringStatus.WantsStep)]
    [InlineData("steer_max_step = 1e-10", 1e3, SteeringStatus.Limited)]
    [InlineData("steer_max_step = 1e-10", 1e6, SteeringStatus.WantsStep)]
    public void An_offset_that_takes_over_an_hour_to_slew_wants_a_step(
        string profile, double offset, SteeringStatus status)
    {
        var first = Run(profile, offset, rate: 0, drift: 0, commands: 1)[0];

        Assert.Equal((status, -1), (first.Status, Math.Sign(first.Change)));
    }

    [Fact]
    public void Steering_keys_stand_in_a_profiles_text_only_where_they_are_set()
    {
        Assert.DoesNotContain("steer", ProfileText.Format(Profiles.Generic));
        Assert.Contains("steer_range = 1E-07\n", ProfileText.Format(Profiles.Generic with { SteerRange = 1e-7 }));
    }

    [Fact]
    public void A_limit_under_the_resolution_is_refused() => Assert.Contains(
        "at least steer_resolution",
        (Profiles.Generic with { SteerResolution = 1e-12, SteerMaxStep = 1e-13 }).Problem());

    private static List<Step> Run(string profile, double offset, double rate, double drift, int commands)
    {
        var settings = Profiles.Generic;
        Assert.Null(ProfileText.Apply(profile, ref settings));
        var law = new SteeringLaw(settings);
        var seconds = law.Interval.Seconds;
        var commanded = 0.0;
        List<Step> steps = [];
        while (steps.Count < commands)
        {
            var meanRate = rate + drift * seconds / 2;
            var (change, status) = law.Propose(offset, drift * seconds, meanRate, commanded);
            commanded += change;
            steps.Add(new Step(offset, change, commanded, status));
            offset += (meanRate + change) * seconds;
            rate += change + drift * seconds;
        }

        return steps;
    }

    private sealed record Step(double Offset, double Change, double Commanded, SteeringStatus Status);
}
