namespace LeoClock.Prediction;

/// <summary>A proposed change of the oscillator's rate.</summary>
/// <param name="Time">When it is meant to take effect.</param>
/// <param name="Change">In ns/s, within the profile's limits. Zero where there is nothing to do.</param>
/// <param name="Offset">The forecast for that time; NaN where none is steered by.</param>
public readonly record struct SteeringCommand(GpsInstant Time, double Change, ClockOffset Offset, SteeringStatus Status)
{
    internal static SteeringCommand None(GpsInstant time) =>
        new(time, 0, new ClockOffset(double.NaN), SteeringStatus.NoForecast);
}
