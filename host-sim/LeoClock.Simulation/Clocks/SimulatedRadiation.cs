using LeoClock.Prediction;

namespace LeoClock.Simulation;

/// <summary>A circular orbit, and how an oscillator in it answers the South Atlantic Anomaly.</summary>
/// <param name="Height">In metres.</param>
/// <param name="Inclination">In degrees.</param>
/// <param name="Size">The change of fractional frequency that ten minutes at the anomaly's centre would leave, before any recovery.</param>
public sealed record SimulatedRadiation(double Height, double Inclination, double Size)
{
    private const double PassSeconds = 600;
    private const double LongestStepSeconds = 10;

    // About the least field strength in low orbit, in gauss, scaled to the surface.
    private const double FieldAtCentre = 0.235;

    // The dose falls by a factor of e for so much more field: 0.012 gauss at 480 km, and 0.03 at 1340 km.
    private const double WidthAtGround = 0.002;
    private const double WidthPerMetre = 2.1e-8;

    // Both real oscillators also move against their lasting response while they are exposed.
    private const double PromptShare = -0.3;

    /// <summary>Sentinel-6A's orbit, and a response a few times its own, so that one day shows it.</summary>
    public static SimulatedRadiation InSentinel6AOrbit { get; } = new(Height: 1336e3, Inclination: 66, Size: 8e-12);

    /// <summary>The time constant with which the frequency returns.</summary>
    public Duration Recovery { get; init; } = Duration.FromHours(2.5);

    /// <summary>How far west of the field's minimum the dose is taken, in degrees. Protons drift, so it is never quite there.</summary>
    public double WestwardShift { get; init; } = 6;

    public Duration OrbitPeriod => Duration.FromSeconds(Math.Tau * Math.Sqrt(Math.Pow(Earth.Radius + Height, 3) / Earth.Gm));

    private static Duration LongestSpan => Duration.FromDays(700);

    /// <summary>At each of so many samples: the position, and the phase that radiation has added, in seconds.</summary>
    internal IEnumerable<(EarthFixedPosition Position, double Phase)> Follow(int samples, Duration interval)
    {
        if (samples * interval.Seconds > LongestSpan.Seconds)
        {
            throw new InputException($"a clock in orbit is simulated for at most {LongestSpan}; shorten --span");
        }

        var steps = (int)Math.Ceiling(interval.Seconds / LongestStepSeconds);
        var step = interval.Seconds / steps;
        var kept = Math.Exp(-step / Recovery.Seconds);
        var (frequency, phase) = (0.0, 0.0);
        for (var sample = 0; sample < samples; sample++)
        {
            var seconds = sample * interval.Seconds;
            yield return (ToPosition(At(seconds)), phase);
            for (var i = 0; i < steps && Size != 0; i++)
            {
                var exposure = ExposureAt(seconds + (i + 0.5) * step);
                var before = frequency;
                frequency = frequency * kept + Size * exposure * step / PassSeconds;
                phase += step * ((before + frequency) / 2 + PromptShare * Size * exposure);
            }
        }
    }

    private static EarthFixedPosition ToPosition(Vector3D place) => new(place.X, place.Y, place.Z);

    private Vector3D At(double seconds) => ((Earth.Radius + Height) * Vector3D.UnitX)
        .TurnedAboutZ(Math.Tau * seconds / OrbitPeriod.Seconds)
        .TurnedAboutX(double.DegreesToRadians(Inclination))
        .TurnedAboutZ(-Earth.RotationRate * seconds);

    private double ExposureAt(double seconds)
    {
        var shifted = At(seconds).TurnedAboutZ(double.DegreesToRadians(WestwardShift));
        var field = GeomagneticField.StrengthAtSurface(ToPosition(shifted));
        return Math.Exp((FieldAtCentre - field) / (WidthAtGround + WidthPerMetre * Height));
    }
}
