using static LeoClock.Flight.Tests.Clocks;

namespace LeoClock.Flight.Tests;

/// <summary>The predictor in a loop with a simulated oscillator, judged by that oscillator's true offset.</summary>
public class SteeringTests
{
    private ClockPredictor _predictor = new(Profiles.Generic);
    private SteeredClock _clock = new(offset: 300, rate: 2);

    [Fact]
    public void The_tightest_offset_is_about_the_free_clocks_error_after_one_interval()
    {
        Run(3600);

        Assert.InRange(Rms(Run(7200).Select(step => step.Offset)), 0, 1.1 * 0.1 * Math.Sqrt(10));
    }

    [Fact]
    public void A_thermal_cycle_leaves_no_offset_behind()
    {
        // 1e-10 over an orbit moves the free clock by 100 ns.
        _clock = new SteeredClock { WhiteFrequency = 0.005, Wander = t => Wave(t, OrbitSeconds, 0.1) };
        Run(3 * 3600);

        Assert.InRange(Rms(Run(7200).Select(step => step.Offset)), 0, 0.035);
    }

    [Fact]
    public void A_longer_time_constant_gives_smaller_commands()
    {
        Run(3600);
        var tight = Rms(Run(3600).Select(step => step.Command.Change));
        _predictor = new ClockPredictor(Profiles.Generic with { SteerTimeConstant = Duration.FromSeconds(200) });
        Run(3600);

        Assert.InRange(Rms(Run(3600).Select(step => step.Command.Change)), 0, tight / 20);
    }

    [Fact]
    public void A_slow_loop_is_not_left_behind_by_a_drift()
    {
        _predictor = new ClockPredictor(Profiles.Generic with { SteerTimeConstant = Duration.FromSeconds(300) });
        _clock = new SteeredClock { WhiteFrequency = 0.005, Wander = t => 1e-4 * t };
        Run(3 * 3600);

        // Feedback alone would settle at drift × time constant², which is 9 ns.
        Assert.InRange(Rms(Run(3600).Select(step => step.Offset)), 0, 0.5);
    }

    [Fact]
    public void Nothing_is_proposed_before_the_warm_up_or_once_the_data_are_too_old()
    {
        SteeringCommand[] commands =
        [
            _predictor.Steer(Start),
            Run(30)[^1].Command,
            _predictor.Steer(Run(3600)[^1].Command.Time + Duration.FromHours(3)),
            _predictor.Steer(new GpsInstant(long.MaxValue)),
        ];

        Assert.All(commands, command => Assert.Equal((0, SteeringStatus.NoForecast), (command.Change, command.Status)));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(120)]
    public void Samples_that_are_wrong_by_a_microsecond_are_not_chased(double seconds)
    {
        Run(3600);

        var during = Run(seconds, error: 1000);

        Assert.All(during, step => Assert.Equal(SteeringStatus.InDoubt, step.Command.Status));
        Assert.All(during.Concat(Run(600)), step => Assert.InRange(step.Offset, -5, 5));
    }

    [Fact]
    public void A_doubt_ends_a_slew_that_is_under_way()
    {
        _predictor = new ClockPredictor(Profiles.Generic with { SteerRange = 1e-8 });
        _clock = new SteeredClock(offset: 20_000);
        while (Run(10)[0].Offset > 1000)
        {
            Assert.InRange(_clock.Seconds, 0, 7200);
        }

        // At 10 ns/s, two minutes would take the clock past zero.
        Assert.All(Run(120, error: 1e5), step => Assert.InRange(step.Offset, 700, 1000));
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(1)]
    [InlineData(1.3)]
    public void A_millisecond_and_two_ppm_are_slewed_out_though_the_gain_is_wrong(double gain)
    {
        _clock = new SteeredClock(offset: 1e6, rate: 2000) { Gain = gain };
        Run(4 * 3600);

        Assert.InRange(Rms(Run(3600).Select(step => step.Offset)), 0, 0.5);
    }

    [Fact]
    public void In_an_outage_the_forecast_is_steered_by()
    {
        _clock = new SteeredClock { WhiteFrequency = 0.005, Wander = t => 1e-5 * t };
        Run(4 * 3600);

        // Left alone, the drift would add 16 ns.
        var outage = Run(1800, error: null);

        Assert.All(outage, step => Assert.Equal(SteeringStatus.Steering, step.Command.Status));
        Assert.InRange(outage[^1].Offset, -3, 3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void An_actuator_that_is_stuck_or_has_the_wrong_sign_is_not_driven_away(double gain)
    {
        _clock.Gain = gain;

        var run = Run(6 * 3600);

        // The free clock ends 43 µs off, and needs 2 ns/s.
        Assert.InRange(Math.Abs(run[^1].Offset), 0, 1e6);
        Assert.InRange(Math.Abs(_clock.Setting.Value), 0, 100);
        Assert.Equal(SteeringStatus.Unresponsive, run[^1].Command.Status);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void An_actuator_that_works_again_is_steered_again(double gain)
    {
        Run(3600);
        _clock.Gain = gain;
        var during = Run(1200);
        _clock.Gain = 1;
        Run(3600);

        Assert.All(during, step => Assert.InRange(step.Offset, -1e5, 1e5));
        Assert.InRange(Rms(Run(1200).Select(step => step.Offset)), 0, 1);
    }

    [Fact]
    public void A_crystal_that_eclipses_shake_is_not_taken_for_a_failed_actuator()
    {
        // The rate swings by 2e-8, with a sharp bend at each edge of the shadow.
        _clock = new SteeredClock { Wander = t => 20 * Math.Max(Wave(t, 5700, 1), 0) };

        var run = Run(12 * 3600);

        Assert.DoesNotContain(SteeringStatus.Unresponsive, run.Select(step => step.Command.Status));
    }

    [Fact]
    public void Commands_that_cancel_a_drift_between_sparse_samples_are_not_taken_for_a_failed_actuator()
    {
        _clock = new SteeredClock { WhiteFrequency = 0.001, Wander = t => 1e-4 * t };
        List<SteeringStatus> statuses = [];
        for (var minute = 0; minute < 300; minute++)
        {
            statuses.AddRange(Run(10).Concat(Run(50, error: null)).Select(step => step.Command.Status));
        }

        Assert.DoesNotContain(SteeringStatus.Unresponsive, statuses);
    }

    private static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    /// <param name="error">What is added to each sample; null for no samples.</param>
    private List<(double Offset, SteeringCommand Command)> Run(double seconds, double? error = 0)
    {
        List<(double, SteeringCommand)> steps = [];
        while (steps.Count < seconds / 10)
        {
            if (error is not null)
            {
                _predictor.Add(_clock.Sample(error.Value));
            }

            var command = _predictor.Steer(At(_clock.Seconds));
            _clock.Setting += command.Change;
            Assert.True(_predictor.AnnounceRateChange(command.Time, command.Change));
            steps.Add((_clock.Offset, command));
            _clock.Advance(10);
        }

        return steps;
    }
}
