namespace LeoClock.Prediction;

/// <summary>The outcome of adding a sample.</summary>
/// <param name="Time">When the outlier, step or reconvergence began; otherwise the sample's own time.</param>
/// <param name="Size">How far that first odd sample lay from the clock's track.</param>
public readonly record struct SampleReport(Findings Findings, GpsInstant Time, ClockOffset Size);
