namespace LeoClock.Prediction;

/// <summary>A Gaussian patch on the map, in degrees: its centre and its standard deviations.</summary>
public readonly record struct AnomalyPatch(double Latitude, double Longitude, double LatitudeSpread, double LongitudeSpread)
{
    /// <summary>The South Atlantic Anomaly as maps of trapped protons show it in low orbit.</summary>
    internal static AnomalyPatch SouthAtlantic => new(-15, -50, 18, 35);

    internal bool IsValid => Math.Abs(Latitude) <= 90 && Math.Abs(Longitude) <= 180 && LatitudeSpread is >= 1 and <= 90 && LongitudeSpread is >= 1 and <= 90;

    /// <summary>From 1 at the centre to 0 far away, with the place's distance from the centre in standard deviations.</summary>
    internal double At(double latitude, double longitude, out double north, out double east)
    {
        var difference = longitude - Longitude;
        (north, east) = ((latitude - Latitude) / LatitudeSpread, (difference - 360 * Math.Round(difference / 360)) / LongitudeSpread);
        return Math.Exp(-(north * north + east * east) / 2);
    }
}
