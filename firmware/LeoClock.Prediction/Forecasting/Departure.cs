namespace LeoClock.Prediction;

/// <summary>
/// How the clock has left the bank's forecast since the latest normal point, filtered with the monitor's gains, and
/// whether the model's record still describes the clock.
/// </summary>
internal struct Departure
{
    // A departure of three sigmas, or a monitor whose sigma has tripled, is the limit of the ordinary.
    private const double OrdinaryRise = 9;

    // In seconds: how fast a surprise fades, and how fast a new level of noise becomes the usual one.
    private const double SurpriseSeconds = 150;
    private const double HabitSeconds = 600;

    /// <summary>In ns and ns/s.</summary>
    public double Phase;
    public double Rate;

    /// <summary>The factor by which the record's variances are too small, where it is above 1.</summary>
    public double Surprise;

    /// <summary>What the variance of the monitor's innovations has usually been.</summary>
    public double UsualVariance;

    /// <summary>A normal point with a larger variance is rough.</summary>
    public readonly double OrdinaryVariance => OrdinaryRise * UsualVariance;

    /// <param name="residual">A believed sample less the bank's forecast of it.</param>
    public void Follow(double residual, in KalmanGain gain, double seconds)
    {
        Phase += Rate * seconds;
        var innovation = residual - Phase;
        Phase += gain.Phase * innovation;
        Rate += gain.Rate * innovation;
    }

    /// <param name="variance">Of the monitor's innovations now.</param>
    public void Age(double variance, double seconds)
    {
        var creep = 1 + seconds / HabitSeconds;
        UsualVariance = double.MinNative(double.MaxNative(variance, UsualVariance / creep), UsualVariance * creep);
        Surprise /= 1 + seconds / SurpriseSeconds;
        Compare(variance, UsualVariance);
    }

    /// <summary>Takes note of a variance or a square, beside the one that was expected.</summary>
    public void Compare(double found, double expected)
    {
        var surprise = found / (OrdinaryRise * expected);
        Surprise = surprise > Surprise ? surprise : Surprise;
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref Phase);
        codec.Value(ref Rate);
        codec.Value(ref Surprise);
        codec.Value(ref UsualVariance);
    }
}
