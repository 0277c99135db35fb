namespace LeoClock.Prediction;

/// <summary>Where the profile says that radiation leaves a lasting change of frequency, and a passing one.</summary>
internal readonly record struct ProfilePatches(AnomalyPatch Dose, AnomalyPatch DoseRate)
{
    public static ProfilePatches Of(PredictorSettings settings) => new(settings.AnomalyDose, settings.AnomalyDoseRate);
}

/// <summary>
/// The known causes of frequency change. Each is a signal whose effect on the clock is an unknown gain times its value.
/// A filter takes a run of them: the profile's patches and temperature, or temperature and the geomagnetic inputs.
/// </summary>
internal static class Inputs
{
    // The profile's patches. The gains of the dose's slopes move its patch to where the clock feels it.
    public const int PatchDose = 0;
    public const int PatchDoseNorth = 1;
    public const int PatchDoseEast = 2;
    public const int PatchDoseRate = 3;

    public const int Temperature = 4;

    // The anomaly's core, where the field is weakest: all that a satellite at 500 km feels.
    public const int CorePrompt = 5;
    public const int CoreFast = 6;
    public const int CoreSlow = 7;

    // The wider region that higher orbits feel.
    public const int WidePrompt = 8;
    public const int WideSlow = 9;
    public const int WideLasting = 10;

    // The slow response to the core, weighted by place. Their gains move the core, and narrow or widen it.
    public const int CoreNorth = 11;
    public const int CoreEast = 12;
    public const int CoreHeight = 13;
    public const int CoreWidth = 14;

    /// <summary>No filter's input: the exposure that makes a forecast less sure.</summary>
    public const int Disturbance = 15;

    public const int Count = 16;

    // Frequency follows the exposure at once, and keeps nothing.
    private const double Prompt = 0;

    // Quartz recovers from a dose at several rates. GRACE-FO's oscillator shows these two, in seconds.
    private const double Fast = 900;
    private const double Slow = 9000;

    // Thirty days: as good as for ever to a forecast, yet the response stays bounded.
    private const double Lasting = 30 * 86400;

    // The exposure is 1 at this field strength, in gauss, just below the least in low orbit.
    private const double WeakestField = 0.22;

    // It falls by a factor of e for each of these, in gauss.
    private const double CoreFieldWidth = 0.012;
    private const double WideFieldWidth = 0.05;

    // The region that disturbs a forecast widens with height: from this at the ground, by so much for each metre.
    private const double DisturbanceFieldWidth = 0.012;
    private const double DisturbanceWidthPerMetre = 7e-9;
    private const double EarthRadius = 6371.2e3;

    public static Range WithPatches => PatchDose..(Temperature + 1);

    public static Range WithField => Temperature..(CoreWidth + 1);

    /// <summary>The time constant of each input's recovery, in seconds; 0 where it follows its exposure at once.</summary>
    public static ReadOnlySpan<double> RecoverySeconds =>
    [
        Lasting, Lasting, Lasting, Prompt,
        Prompt,
        Prompt, Fast, Slow,
        Prompt, Slow, Lasting,
        Slow, Slow, Slow, Slow,
        Prompt,
    ];

    // The origin and the units of the core's place, in degrees.
    private static AnomalyPatch Core => new(-25, -50, 15, 25);

    /// <summary>Fills in the exposure that drives each radiation input at a place.</summary>
    public static void Expose(in EarthFixedPosition place, in ProfilePatches patches, Span<double> exposures)
    {
        var fromAxis = Math.Sqrt(place.X * place.X + place.Y * place.Y);
        var latitude = double.RadiansToDegrees(Math.Atan2(place.Z, fromAxis));
        var longitude = double.RadiansToDegrees(Math.Atan2(place.Y, place.X));

        var (patchNorth, patchEast) = patches.Dose.Offset(latitude, longitude);
        var dose = patches.Dose.At(latitude, longitude);
        exposures[PatchDose] = dose;
        exposures[PatchDoseNorth] = dose * patchNorth;
        exposures[PatchDoseEast] = dose * patchEast;
        exposures[PatchDoseRate] = patches.DoseRate.At(latitude, longitude);
        exposures[Temperature] = 0;

        var weakness = WeakestField - GeomagneticField.StrengthAtSurface(place);
        var core = Math.Exp(weakness / CoreFieldWidth);
        exposures[CorePrompt..(CoreSlow + 1)].Fill(core);
        exposures[WidePrompt..(WideLasting + 1)].Fill(Math.Exp(weakness / WideFieldWidth));
        var height = Math.Sqrt(fromAxis * fromAxis + place.Z * place.Z) - EarthRadius;
        exposures[Disturbance] = Math.Exp(weakness / (DisturbanceFieldWidth + DisturbanceWidthPerMetre * height));

        var (north, east) = Core.Offset(latitude, longitude);
        exposures[CoreNorth] = core * north;
        exposures[CoreEast] = core * east;
        exposures[CoreHeight] = core * (north * north - 1);
        exposures[CoreWidth] = core * (east * east - 1);
    }
}
