using LeoClock.Link;
using LeoClock.Onboard;
using static LeoClock.Flight.Tests.Clocks;

namespace LeoClock.Flight.Tests;

public class SteeringServiceTests
{
    private readonly SteeredClock _clock = new(offset: 300, rate: 2) { Wander = t => 1e-4 * t };
    private readonly OnboardOptions _steering;

    public SteeringServiceTests() => _steering = new OnboardOptions { Steers = true, Actuator = _clock };

    [Fact]
    public void Steering_is_off_unless_asked_for()
    {
        var commands = Fly(new Rig(_steering with { Steers = false }), 1200);

        Assert.Empty(commands);
        Assert.Equal(0, _clock.Setting);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(30)]
    public void The_firmware_steers_once_an_interval_and_sends_each_command(int sampleSeconds)
    {
        var commands = Fly(new Rig(_steering), 1800, sampleSeconds);

        Assert.InRange(commands.Count, 175, 180);
        Assert.Equal(_clock.Setting.Value, commands.Sum(sent => sent.Applied), 1e-9);
        Assert.InRange(_clock.Offset, -2, 2);
    }

    [Fact]
    public void A_loop_that_sleeps_until_a_tick_is_due_steers_and_forecasts_each_second_of_an_outage()
    {
        var rig = new Rig(_steering with { Profile = "steer_interval = 1s" });
        rig.Feed(Series(t => 0, 600));
        rig.Sent.Clear();

        var ticks = rig.SleepThrough(100);

        Assert.InRange(rig.Sent.OfType<SteeringTelemetry>().Count(), 99, 100);
        Assert.Equal(100, rig.Sent.OfType<EpochForecast>().DistinctBy(sent => sent.Forecast.Target).Count());
        Assert.InRange(ticks, 100, 201);
    }

    [Fact]
    public void With_no_actuator_commands_are_only_sent()
    {
        var commands = Fly(new Rig(_steering with { Actuator = null }), 1200);

        Assert.Equal(-_clock.Offset / 10, commands[^1].Command.Change, 0.1);
        Assert.All(commands, sent => Assert.Equal(0, sent.Applied));
    }

    [Fact]
    public void An_actuator_that_fails_is_an_event_and_misleads_no_forecast()
    {
        var rig = new Rig(_steering);
        _clock.IsBroken = true;

        Fly(rig, 1200);

        Assert.Contains(EventCode.ActuatorFault, rig.Events);
        Assert.Equal(_clock.Offset, rig.Forecast(1200, 0).Offset.Nanoseconds, 1.5);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_restart_does_not_jolt_the_oscillator(bool hasCheckpoints)
    {
        var options = _steering with { Checkpoints = hasCheckpoints ? new MemorySlots() : null };
        Fly(new Rig(options), 3590);

        var restarted = new Rig(options);
        var commands = Fly(restarted, 900);

        // The actuator holds 2.4 ns/s, and an ordinary command is 0.05 ns/s.
        Assert.All(commands, sent => Assert.InRange(sent.Applied, -1, 1));
        Assert.Equal(SteeringStatus.Steering, commands[hasCheckpoints ? 5 : ^1].Command.Status);
        Assert.InRange(_clock.Offset, -2, 2);
    }

    [Fact]
    public void After_a_restart_nothing_is_forecast_before_a_sample_since_the_checkpoint_lacks_the_last_commands()
    {
        var options = _steering with { Checkpoints = new MemorySlots() };
        Fly(new Rig(options), 1490);

        Assert.Equal(PredictorState.Invalid, new Rig(options).Forecast(1490, 10).State);
    }

    [Fact]
    public void A_request_only_proposes_and_an_announced_change_enters_the_forecast_with_its_rate()
    {
        var rig = new Rig();
        rig.Feed(Series(t => 2 * t, 1200));

        var proposal = rig.Command(new SteeringRequest(At(1200))).OfType<SteeringTelemetry>().Single();
        var before = rig.Forecast(1200, 10);
        Assert.Equal(CommandStatus.Accepted, rig.Status(new RateChangeCommand(At(1200), proposal.Command.Change)));
        var after = rig.Forecast(1200, 10);

        Assert.Equal(-242, proposal.Command.Change, 0.01);
        Assert.Equal(2, before.Rate, 0.01);
        Assert.InRange(before.RateSigma, 1e-6, 0.01);
        Assert.Equal(0, after.Offset.Nanoseconds, 1e-6);
        Assert.Equal(-240, after.Rate, 0.01);
    }

    [Fact]
    public void A_change_that_is_no_number_and_a_request_before_the_data_are_refused()
    {
        var rig = new Rig();
        rig.Feed(Series(t => 2 * t, 100));

        Assert.Equal(CommandStatus.InvalidArgument, rig.Status(new RateChangeCommand(At(100), double.NaN)));
        Assert.Equal(CommandStatus.InvalidArgument, rig.Status(new SteeringRequest(At(90))));
    }

    private List<SteeringTelemetry> Fly(Rig rig, int seconds, int sampleSeconds = 10)
    {
        for (var tenth = 0; tenth < 10 * seconds; tenth++)
        {
            if (tenth % (10 * sampleSeconds) == 0)
            {
                rig.Feed([_clock.Sample()]);
            }

            _clock.Advance(0.1);
            rig.Wait(0.1);
        }

        return [.. rig.Sent.OfType<SteeringTelemetry>()];
    }
}
