using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>Where a clock in low orbit was, for sorting its errors by place.</summary>
public static class GroundTrack
{
    /// <summary>The box that counts as the South Atlantic Anomaly. It is fixed, so that no profile can choose its own test.</summary>
    public const string AnomalyBox = "40°S to 15°N, 110°W to 25°E";

    // Metres from the Earth's centre: from the ground to above the inner radiation belt's foot.
    private const double LowestOrbit = 6.45e6;
    private const double HighestOrbit = 8.5e6;

    /// <summary>Geocentric, in degrees; null where the sample has no position in low orbit.</summary>
    public static (double Latitude, double Longitude)? Place(ClockSample? sample) =>
        sample?.Position is { } p && Math.Sqrt(p.X * p.X + p.Y * p.Y + p.Z * p.Z) is > LowestOrbit and < HighestOrbit and var radius
            ? (double.RadiansToDegrees(Math.Asin(p.Z / radius)), double.RadiansToDegrees(Math.Atan2(p.Y, p.X)))
            : null;

    /// <summary>The scores of forecasts that pass through the anomaly between origin and target, and of the others; null unless most samples have a place.</summary>
    public static (IReadOnlyList<HorizonScore> Inside, IReadOnlyList<HorizonScore> Outside)? ByAnomaly(TrialResult result)
    {
        var samples = result.Truth.Samples;
        if (samples.Count(sample => Place(sample) is not null) * 2 < samples.Count)
        {
            return null;
        }

        var insideUpTo = new int[samples.Count + 1];
        for (var i = 0; i < samples.Count; i++)
        {
            insideUpTo[i + 1] = insideUpTo[i] + (Place(samples[i]) is { Latitude: >= -40 and <= 15, Longitude: >= -110 and <= 25 } ? 1 : 0);
        }

        return (Scores(inside: true), Scores(inside: false));

        HorizonScore[] Scores(bool inside) => [.. result.Trial.Schedule.Horizons.Select(horizon => HorizonScore.Of(
            horizon,
            result.At(horizon).Where(row => insideUpTo[result.Truth.CountUpTo(row.Forecast.Target)] > insideUpTo[result.Truth.CountUpTo(row.Origin)] == inside)))];
    }
}
