namespace LeoClock.Prediction;

/// <summary>One clock solution.</summary>
/// <param name="Time">The epoch that it holds for.</param>
/// <param name="Offset">The clock minus GPS time.</param>
/// <param name="Sigma">The solution's own one-sigma error, where it has one.</param>
/// <param name="Position">Where the satellite was at <paramref name="Time"/>.</param>
/// <param name="TemperatureCelsius">The oscillator's temperature.</param>
public readonly record struct ClockSample(
    GpsInstant Time,
    ClockOffset Offset,
    ClockOffset? Sigma = null,
    EarthFixedPosition? Position = null,
    double? TemperatureCelsius = null);
