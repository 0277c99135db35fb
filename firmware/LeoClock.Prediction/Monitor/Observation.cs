namespace LeoClock.Prediction;

/// <summary>A sample as the monitor sees it: on the model's time, and with the known inputs taken out.</summary>
/// <param name="Offset">In ns.</param>
/// <param name="Interval">The usual time between samples, in seconds.</param>
/// <param name="LeastVariance">The floor that rounding sets under its white noise, in ns².</param>
/// <param name="ExtraVariance">What it states of its error beyond the usual, in ns².</param>
internal readonly record struct Observation(
    GpsInstant Time, double Offset, double Interval, double LeastVariance, double ExtraVariance)
{
    /// <summary>How many samples in a row share one rounding error, and so say no more than one.</summary>
    public double Dwell { get; init; } = 1;
}

/// <summary>A sample less a filter's prediction of it, in ns, and the variance that the filter expected.</summary>
internal readonly record struct Innovation(double Value, double Variance)
{
    // Real errors have heavier tails than Gauss's, so likelihoods are Student's, with so many degrees of freedom.
    private const double Freedom = 8;

    public double NormalisedSquare => Value * Value / Variance;

    /// <summary>One over the square of the likelihood, but for a constant. Comparing these takes no logarithm.</summary>
    public double Improbability
    {
        get
        {
            var tail = 1 + NormalisedSquare * (1 / Freedom);
            var fourth = tail * tail * (tail * tail);
            return Variance * tail * fourth * fourth;
        }
    }

    public double LogLikelihood =>
        -(Math.Log(Variance) + (Freedom + 1) * Math.Log(1 + NormalisedSquare / Freedom)) / 2;
}

/// <summary>How far each state moves for each nanosecond of innovation.</summary>
internal readonly record struct KalmanGain(double Phase, double Rate, double Drift);
