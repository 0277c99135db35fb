namespace LeoClock.Prediction;

/// <summary>
/// A break in the clock at <paramref name="Time"/>, of <paramref name="Phase"/> ns and <paramref name="Rate"/> ns/s.
/// </summary>
/// <param name="RateVariance">How well the change of rate is known, in ns²/s².</param>
internal readonly record struct ClockStep(GpsInstant Time, double Phase, double Rate, double RateVariance = 0)
{
    /// <summary>What must be added to a value from before the step to put it on the new track.</summary>
    public double At(GpsInstant time) => Phase + Rate * (time - Time).Seconds;
}
