namespace LeoClock.Prediction;

/// <summary>The clock's offset at <paramref name="Target"/>, with its one-sigma error. Both are NaN where there is nothing to forecast from.</summary>
public readonly record struct Forecast(GpsInstant Target, ClockOffset Offset, ClockOffset Sigma, PredictorState State);
