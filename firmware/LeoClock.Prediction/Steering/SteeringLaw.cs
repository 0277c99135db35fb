namespace LeoClock.Prediction;

/// <summary>
/// From a forecast to a change of rate. With x the offset, y its mean rate over the coming interval T, and f the part
/// of y that the oscillator's own drift is about to add, the change is -f - (1 - p)² x / T - (1 - p²) (y - f).
/// That puts both of the loop's poles at p = exp(-T / time constant). With p = 0 it cancels the forecast for the
/// interval's end. The law keeps no integral, so it can't wind up. Rates are in ns/s.
/// </summary>
internal readonly struct SteeringLaw
{
    private const double NanosecondsPerSecond = 1e9;

    // A slew is planned so that half of the largest step can end it. The rest is for drift and the gain's error.
    private const double BrakingShare = 0.5;

    // Whatever the profile allows, a slew must be slow enough for changes that can be announced to reverse it.
    private const double FastestSlew = SampleIntake.LargestRateChange / 4;

    private const double LongestSlewSeconds = 3600;

    // A limit that is a whole number of steps must not lose one to the rounding of a division.
    private const double RoundingSlack = 1e-6;

    // 1e-20, which is what the arithmetic leaves where no change is meant.
    private const double SmallestChange = 1e-11;

    private readonly double _seconds;
    private readonly double _offsetGain;
    private readonly double _rateGain;
    private readonly double _furthestPursued;
    private readonly double _resolution;
    private readonly double _largestStep;
    private readonly double _range;

    public SteeringLaw(PredictorSettings settings)
    {
        Interval = settings.SteerInterval;
        _seconds = Interval.Seconds;
        var pole = settings.SteerTimeConstant > Duration.Zero ? Math.Exp(-(Interval / settings.SteerTimeConstant)) : 0;
        _offsetGain = (1 - pole) * (1 - pole);
        _rateGain = 1 - pole * pole;
        _furthestPursued = FastestSlew * _seconds * _rateGain / _offsetGain;
        _resolution = settings.SteerResolution * NanosecondsPerSecond;
        _largestStep = LimitOf(settings.SteerMaxStep);
        _range = LimitOf(settings.SteerRange);
    }

    public Duration Interval { get; }

    /// <summary>With no time constant the drift drops out, since the whole of the mean rate is cancelled.</summary>
    public bool NeedsDrift => _rateGain < 1;

    /// <param name="offset">The forecast for the time of the change, in ns.</param>
    /// <param name="drift">What the rate gains by itself in an interval.</param>
    /// <param name="meanRate">The forecast's mean rate over the interval after it.</param>
    /// <param name="commanded">The sum of all changes so far.</param>
    public (double Change, SteeringStatus Status) Propose(
        double offset, double drift, double meanRate, double commanded)
    {
        var pursued = Math.Clamp(offset, -_furthestPursued, _furthestPursued);
        var wanted = -drift - _offsetGain * pursued / _seconds - _rateGain * (meanRate - drift);

        var towardsZero = offset > 0 ? -1 : 1;
        var excessSpeed = Math.Max(towardsZero * (meanRate + wanted) - FastestApproach(Math.Abs(offset)), 0);
        var braked = wanted - towardsZero * excessSpeed;
        var (least, most) = LimitsAt(commanded);
        var change = Rounded(braked, least, most);
        if (pursued == offset && excessSpeed == 0 && braked >= least && braked <= most)
        {
            return (change, SteeringStatus.Steering);
        }

        var topSpeed = Math.Min(_range + towardsZero * (meanRate - commanded), FastestSlew);
        var isSlow = IsSlowToSlew(Math.Abs(offset), topSpeed);
        return (change, isSlow ? SteeringStatus.WantsStep : SteeringStatus.Limited);
    }

    /// <summary>The change that takes a rate towards zero, whatever the offset.</summary>
    public double Halt(double rate, double commanded)
    {
        var (least, most) = LimitsAt(commanded);
        return Rounded(-_rateGain * rate, least, most);
    }

    private static double LimitOf(double fraction) =>
        fraction > 0 ? fraction * NanosecondsPerSecond : double.PositiveInfinity;

    // Braking by b each interval from the speed v covers T v (v + b) / (2 b). This is that, solved for v.
    private double FastestApproach(double distance)
    {
        var braking = BrakingShare * _largestStep;
        return double.IsFinite(braking)
            ? Math.Sqrt(braking * braking / 4 + 2 * braking * distance / _seconds) - braking / 2
            : double.PositiveInfinity;
    }

    // An oscillator that has left the range has no top speed, and no step would help it.
    private bool IsSlowToSlew(double distance, double topSpeed)
    {
        var secondsToBrake = Math.Sqrt(2 * distance * _seconds / (BrakingShare * _largestStep));
        return topSpeed > 0 && distance / topSpeed + secondsToBrake > LongestSlewSeconds;
    }

    // From outside the range, only a change towards it is allowed.
    private (double Least, double Most) LimitsAt(double commanded) => (
        Math.Clamp(-_range - commanded, -_largestStep, 0),
        Math.Clamp(_range - commanded, 0, _largestStep));

    private double Rounded(double change, double least, double most)
    {
        var rounded = Math.Clamp(change, least, most);
        if (_resolution > 0)
        {
            var fewestSteps = Math.Ceiling(least / _resolution - RoundingSlack);
            var mostSteps = Math.Floor(most / _resolution + RoundingSlack);
            rounded = _resolution * Math.Clamp(Math.Round(change / _resolution), fewestSteps, mostSteps);
        }

        return Math.Abs(rounded) < SmallestChange ? 0 : rounded;
    }
}
