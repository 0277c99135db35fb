namespace LeoClock.Prediction;

/// <summary>The clock's offset at <paramref name="Target"/>, with its one-sigma error. Both are NaN where there is nothing to forecast from.</summary>
public readonly record struct Forecast(GpsInstant Target, ClockOffset Offset, ClockOffset Sigma, PredictorState State)
{
    /// <summary>How fast the offset changes there, in ns/s, with the announced changes up to then.</summary>
    public double Rate { get; init; }

    /// <summary>Its one-sigma error, in ns/s.</summary>
    public double RateSigma { get; init; }
}
