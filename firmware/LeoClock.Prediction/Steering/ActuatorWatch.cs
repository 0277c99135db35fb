namespace LeoClock.Prediction;

/// <summary>
/// Compares what commands did to the offset with what they should have done. An actuator that is stuck, or is wired
/// the wrong way round, would otherwise be driven ever harder. Offsets are in ns and rates in ns/s.
/// </summary>
internal struct ActuatorWatch()
{
    /// <summary>An effect of so many sigmas of the forecast shows the actuator's gain.</summary>
    public const double TellingSigmas = 3;

    // The loop is stable for a gain this far from 1.
    private const double LargestGainError = 0.7;

    // One or two may be steps of the clock.
    private const int FailuresThatPause = 3;

    // Since the forecast that the effect is counted from: the offset that no command would have left, and the rest.
    private GpsInstant _start = GpsInstant.Never;
    private GpsInstant _time;
    private double _unsteeredOffset;
    private double _unsteeredRate;
    private double _commandedAtStart;
    private double _effect;
    private double _sigma = double.PositiveInfinity;

    private long _failures;
    private GpsInstant _firstFailure;
    private GpsInstant _nextTrial;

    /// <summary>The sum of changes before the first of the commands that failed.</summary>
    public double LastGoodSetting { get; private set; }

    public readonly bool HasFailed => _failures >= FailuresThatPause;

    public readonly bool IsPaused => HasFailed && _time < _nextTrial && _time >= _firstFailure;

    // A pause is as long as the failure has lasted, up to this.
    private static Duration LongestPause => Duration.FromMinutes(30);

    /// <param name="commanded">The sum of changes that has been in force since the last call.</param>
    public void AdvanceTo(GpsInstant time, double commanded)
    {
        var seconds = (time - _time).Seconds;
        _unsteeredOffset += _unsteeredRate * seconds;
        _effect += (commanded - _commandedAtStart) * seconds;
        _time = time;
    }

    /// <summary>Takes a present forecast that is in no doubt, and judges the commands that it has seen.</summary>
    public void Take(GpsInstant dataTime, double offset, double meanRate, double sigma, double commanded)
    {
        if (dataTime <= _start && _time >= _start)
        {
            // No sample has seen the commands yet, so the forecast holds their effect as it should have been.
            _unsteeredOffset = offset - _effect;
            _unsteeredRate = meanRate - (commanded - _commandedAtStart);
            _sigma = Math.Max(_sigma, sigma);
            return;
        }

        if (Math.Abs(_effect) > TellingSigmas * _sigma)
        {
            Judge(gain: (offset - _unsteeredOffset) / _effect);
        }

        _start = _time;
        _unsteeredOffset = offset;
        _unsteeredRate = meanRate;
        _commandedAtStart = commanded;
        _effect = 0;
        _sigma = sigma;
    }

    private void Judge(double gain)
    {
        _failures = Math.Abs(gain - 1) <= LargestGainError ? 0 : _failures + 1;
        if (_failures == 1)
        {
            _firstFailure = _time;
            LastGoodSetting = _commandedAtStart;
        }

        _nextTrial = _time + Duration.Min(_time - _firstFailure, LongestPause);
    }
}
