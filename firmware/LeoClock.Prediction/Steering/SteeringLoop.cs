namespace LeoClock.Prediction;

/// <summary>
/// Decides whether a forecast may be steered by, and puts it through the law. A command leaves the clock slewing until
/// the next, so a doubt can't simply be waited out: the slew is ended by what was known before the doubt.
/// </summary>
internal struct SteeringLoop(PredictorSettings settings)
{
    // A rate of rest is forgotten by a caller who has let so many commands go by.
    private const int MissedCommandsThatEndTheLoop = 3;

    // A failed actuator is tried with no more of the offset than tells whether it works again.
    private const double SigmasOfATrial = 10 * ActuatorWatch.TellingSigmas;

    private readonly SteeringLaw _law = new(settings);
    private ActuatorWatch _actuator = new();

    // The sum of changes that would hold the offset still, by the last forecast that was in no doubt.
    private double _rateOfRest;
    private GpsInstant _latestCall = GpsInstant.Never;

    // Over less, a forecast's bend is mostly its passing from one filter to another. An orbit's terms are far slower.
    private static Duration DriftSpan => new(120_000_000_000);

    public SteeringCommand Propose(Forecaster forecaster, GpsInstant time)
    {
        var nothing = SteeringCommand.None(time);
        ref readonly var predictor = ref forecaster.Check();
        var ahead = forecaster.PredictChecked(time, _law.Interval);
        if (ahead.State is not (PredictorState.Tracking or PredictorState.Holdover))
        {
            return nothing;
        }

        var commanded = forecaster.CheckedCommandedRate;
        _actuator.AdvanceTo(time, commanded);
        if (predictor.IsInDoubt)
        {
            return _actuator.HasFailed
                ? Retreat(nothing, commanded)
                : nothing with { Change = EndOfSlew(time, commanded), Status = SteeringStatus.InDoubt };
        }

        var now = forecaster.PredictChecked(time, Duration.Zero);
        var meanRate = (ahead.Offset - now.Offset).Nanoseconds / _law.Interval.Seconds;
        var offset = now.Offset.Nanoseconds;
        var sigma = ahead.Sigma.Nanoseconds;
        _actuator.Take(predictor.DataTime.GetValueOrDefault(), offset, meanRate, sigma, commanded);
        if (_actuator.IsPaused)
        {
            return Retreat(nothing with { Offset = now.Offset }, commanded);
        }

        var largestTrial = SigmasOfATrial * sigma;
        var pursued = _actuator.HasFailed ? Math.Clamp(offset, -largestTrial, largestTrial) : offset;
        var drift = _law.NeedsDrift ? DriftAfter(forecaster, time, ahead) : 0;
        var (change, status) = _law.Propose(pursued, drift, meanRate, commanded);
        if (!double.IsFinite(change))
        {
            return nothing;
        }

        _rateOfRest = commanded - meanRate;
        _latestCall = time;
        status = _actuator.HasFailed ? SteeringStatus.Unresponsive : status;
        return new SteeringCommand(time, change, now.Offset, status);
    }

    private readonly double DriftAfter(Forecaster forecaster, GpsInstant time, in Forecast ahead)
    {
        var later = forecaster.PredictChecked(time, _law.Interval + DriftSpan);
        return (later.Rate - ahead.Rate) * (_law.Interval / DriftSpan);
    }

    private readonly SteeringCommand Retreat(in SteeringCommand command, double commanded) => command with
    {
        Change = _law.Halt(commanded - _actuator.LastGoodSetting, commanded),
        Status = SteeringStatus.Unresponsive,
    };

    private double EndOfSlew(GpsInstant time, double commanded)
    {
        if (_latestCall < time - _law.Interval * MissedCommandsThatEndTheLoop)
        {
            return 0;
        }

        _latestCall = time;
        return _law.Halt(commanded - _rateOfRest, commanded);
    }
}
