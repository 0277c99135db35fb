using LeoClock.Link;
using LeoClock.Onboard;
using static LeoClock.Flight.Tests.Clocks;

namespace LeoClock.Flight.Tests;

public class PulseTests
{
    private readonly Rig _rig = new(new OnboardOptions { Profile = "model = linear\nwindow_horizons = 1\nwindows = 60\ninvalid_after = 60s" });

    public PulseTests() => _rig.Feed(Series(t => 2 * t, 400, interval: 1, noise: 0));

    private EpochForecast Latest => _rig.Sent.OfType<EpochForecast>().Last();

    [Fact]
    public void A_tone_names_the_next_pulse_and_later_pulses_are_counted_from_it()
    {
        _rig.Command(new TimeAtToneCommand(At(401)));
        Pulse();
        Pulse();

        Assert.Equal((At(403), TimeSource.Pulse, 2u), (Latest.Forecast.Target, Latest.Source, _rig.Housekeeping.Pulses));
        Assert.Equal(806, Latest.Forecast.Offset.Nanoseconds, 1e-6);
    }

    [Fact]
    public void A_pulse_before_any_tone_and_a_bounce_mark_no_epoch()
    {
        Pulse();
        Assert.Equal(TimeSource.Samples, Latest.Source);

        _rig.Command(new TimeAtToneCommand(At(402)));
        Pulse();
        _rig.Application.Pulse(_rig.Uptime + Duration.FromSeconds(0.001));

        Assert.Equal(At(403), Assert.Single(_rig.Sent.OfType<EpochForecast>(), epoch => epoch.Source == TimeSource.Pulse).Forecast.Target);
    }

    [Fact]
    public void Without_samples_the_firmware_holds_over_by_itself_keeps_forecasting_and_turns_invalid_at_its_limit()
    {
        Assert.Equal(PredictorState.Tracking, _rig.Housekeeping.State);
        _rig.Sent.Clear();

        _rig.Wait(30);
        Assert.Equal((PredictorState.Holdover, true), (Latest.Forecast.State, _rig.Application.ForecastValid));
        Assert.Equal(30, _rig.Sent.OfType<EpochForecast>().Count());
        Assert.Equal(2 * (Latest.Forecast.Target - Start).Seconds, Latest.Forecast.Offset.Nanoseconds, 1e-6);

        _rig.Wait(32);
        Assert.Equal((PredictorState.Invalid, false), (Latest.Forecast.State, _rig.Application.ForecastValid));
    }

    [Fact]
    public void Lost_pulses_mean_holdover_though_samples_come_and_the_count_is_right_when_they_return()
    {
        _rig.Command(new TimeAtToneCommand(At(401)));
        Pulse();
        for (var t = 401; t < 410; t++)
        {
            _rig.Feed([Sample(t, 2 * t)]);
            _rig.Wait(1);
        }

        Assert.Equal((PredictorState.Holdover, TimeSource.Flywheel), (Latest.Forecast.State, Latest.Source));
        Assert.Contains(EventCode.PulseLost, _rig.Events);

        Pulse();
        Assert.Equal((At(412), PredictorState.Tracking), (Latest.Forecast.Target, Latest.Forecast.State));
    }

    private void Pulse()
    {
        _rig.Wait(1);
        _rig.Application.Pulse(_rig.Uptime);
    }
}
