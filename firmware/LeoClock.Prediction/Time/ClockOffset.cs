using System.Globalization;

namespace LeoClock.Prediction;

/// <summary>How far a clock reads ahead of GPS time, or the size of an error in that.</summary>
public readonly record struct ClockOffset(double Nanoseconds)
{
    private const double LightMetresPerNanosecond = 0.299792458;

    public double Seconds => Nanoseconds / 1e9;

    /// <summary>The range error that this offset causes.</summary>
    public double Metres => Nanoseconds * LightMetresPerNanosecond;

    public static ClockOffset FromSeconds(double seconds) => new(seconds * 1e9);

    public static ClockOffset FromMetres(double metres) => new(metres / LightMetresPerNanosecond);

    public static ClockOffset operator +(ClockOffset a, ClockOffset b) => new(a.Nanoseconds + b.Nanoseconds);

    public static ClockOffset operator -(ClockOffset a, ClockOffset b) => new(a.Nanoseconds - b.Nanoseconds);

    public override string ToString() => Nanoseconds.ToString(CultureInfo.InvariantCulture) + "ns";
}
