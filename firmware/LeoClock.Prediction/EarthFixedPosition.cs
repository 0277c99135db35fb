namespace LeoClock.Prediction;

/// <summary>A position in an Earth-centred, Earth-fixed frame, in metres.</summary>
public readonly record struct EarthFixedPosition(double X, double Y, double Z)
{
    /// <summary>Geocentric latitude, north positive.</summary>
    public double LatitudeDegrees => double.RadiansToDegrees(Math.Atan2(Z, Math.Sqrt(X * X + Y * Y)));

    /// <summary>Longitude from -180 to 180, east positive.</summary>
    public double LongitudeDegrees => double.RadiansToDegrees(Math.Atan2(Y, X));
}
