namespace LeoClock.Flight.Tests;

internal static class Orbit
{
    /// <summary>A circular orbit at 66° of inclination, in Earth-fixed axes.</summary>
    public static EarthFixedPosition At(double seconds, double period = Clocks.OrbitSeconds)
    {
        var radius = Math.Cbrt(3.986004418e14 * Math.Pow(period / Math.Tau, 2));
        var (sin, cos) = Math.SinCos(Math.Tau * seconds / period);
        var (x, y, turn) = (radius * cos, radius * sin * Math.Cos(double.DegreesToRadians(66)), -7.292115e-5 * seconds);
        return new EarthFixedPosition(x * Math.Cos(turn) - y * Math.Sin(turn), x * Math.Sin(turn) + y * Math.Cos(turn), radius * sin * Math.Sin(double.DegreesToRadians(66)));
    }

    public static List<ClockSample> WithPositions(this IEnumerable<ClockSample> samples, double period = Clocks.OrbitSeconds) =>
        [.. samples.Select(sample => sample with { Position = At((sample.Time - Clocks.Start).Seconds, period) })];
}
