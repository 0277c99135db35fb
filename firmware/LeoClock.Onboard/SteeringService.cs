using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Onboard;

/// <summary>
/// Answers requests for steering commands. Where it is asked to steer, it also makes one each interval by itself,
/// and applies that to the actuator as a change of what the actuator holds, so that no restart moves the oscillator.
/// </summary>
internal sealed class SteeringService(Downlink downlink, EventLog events, ClockService clock, OnboardOptions options)
{
    private readonly IActuator? _actuator = options.Actuator;
    private ClockPredictor? _briefed;
    private double? _setting;
    private GpsInstant? _latestCommand;
    private GpsInstant? _latestData;

    /// <summary>When the next command goes out, unless a sample comes first.</summary>
    public Duration DueUptime { get; private set; } = Never;

    private static Duration Never => new(long.MaxValue);

    private Duration Interval { get; set; }

    // A command is best just after a sample, so it goes this much early with one, and waits this long for one.
    private Duration Slack => Interval / 20;

    /// <summary>
    /// The checkpoint knows nothing of the commands since it was written, so its forecast is void until a sample has
    /// shown what they did to the offset.
    /// </summary>
    public void AfterWarmStart()
    {
        if (options.Steers && clock.Predictor.LatestSampleTime is not null)
        {
            clock.AwaitsSample = true;
            clock.Predictor.AnnounceStep(null);
            Brief(clock.Predictor);
        }
    }

    public CommandStatus Answer(in SteeringRequest request, Duration uptime)
    {
        if (request.Time < clock.Predictor.Status.DataTime)
        {
            return CommandStatus.InvalidArgument;
        }

        downlink.Send(new SteeringTelemetry(clock.Steer(request.Time, uptime), Applied: 0));
        return CommandStatus.Accepted;
    }

    public void Tick(Duration uptime)
    {
        if (!options.Steers || clock.Origin(uptime) is not { } now)
        {
            DueUptime = Never;
            return;
        }

        if (clock.Predictor != _briefed)
        {
            Brief(clock.Predictor);
        }

        if (TakeTurn(now))
        {
            var command = clock.Steer(now, uptime);
            downlink.Send(new SteeringTelemetry(command, Apply(command)));
        }

        DueUptime = uptime + (_latestCommand.GetValueOrDefault() + Interval + Slack - now);
    }

    private bool TakeTurn(GpsInstant now)
    {
        var dataTime = clock.Predictor.Status.DataTime;
        var hasNewSample = dataTime != _latestData;
        _latestData = dataTime;

        var wait = hasNewSample ? Interval - Slack : Interval + Slack;
        var hasTimeGoneBack = now < _latestCommand - Interval;
        if (!hasTimeGoneBack && now < _latestCommand + wait)
        {
            return false;
        }

        // The waits must not add up.
        var keepsTheBeat = !hasNewSample && !hasTimeGoneBack && now < _latestCommand + Interval * 2;
        _latestCommand = keepsTheBeat ? _latestCommand + Interval : now;
        return true;
    }

    // Tells a new or restored predictor where the actuator stands, which its range is counted from.
    private void Brief(ClockPredictor predictor)
    {
        Interval = predictor.Settings.SteerInterval;
        if (predictor.LatestSampleTime is not { } latestSample)
        {
            return;
        }

        _briefed = predictor;
        _setting = _actuator?.Setting ?? _setting ?? predictor.CommandedRate;
        if (_actuator is not null && _setting != predictor.CommandedRate)
        {
            predictor.AnnounceRateChange(latestSample, _setting.Value - predictor.CommandedRate);
        }
    }

    // Returns the change that the actuator took.
    private double Apply(in SteeringCommand command)
    {
        if (_actuator is null || command.Change == 0 || (_actuator.Setting ?? _setting) is not { } before)
        {
            return 0;
        }

        if (_actuator.Apply(before + command.Change) is not { } after)
        {
            events.Raise(EventCode.ActuatorFault, command.Time);
            return 0;
        }

        _setting = after;
        clock.Predictor.AnnounceRateChange(command.Time, after - before);
        return after - before;
    }
}
