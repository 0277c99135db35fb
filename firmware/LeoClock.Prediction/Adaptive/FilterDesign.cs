namespace LeoClock.Prediction;

/// <summary>What one filter of the bank assumes.</summary>
/// <param name="Field">Null for a filter that takes the profile's patches in place of the geomagnetic inputs.</param>
/// <param name="TrustsSigma">Whether it takes the solutions' white and lasting errors from the monitor.</param>
internal sealed record FilterDesign(ClockNoise Noise, FieldPrior? Field = null, bool TrustsSigma = false)
{
    // Quartz in low orbit: a pass through a patch's centre leaves about 1e-12 in frequency, and adds as much while it lasts.
    private const double PatchDoseGain = 3e-6;
    private const double PatchDoseRateGain = 2e-3;

    // 1e-11 per kelvin.
    private const double TemperatureGain = 1e-2;

    /// <summary>The inputs that this filter takes.</summary>
    public Range InputRange => Field is not null ? Inputs.WithField : Noise.Sensitivity > 0 ? Inputs.WithPatches : ..0;

    /// <summary>The standard deviation of an input's gain before any sample. Twin satellites differ in sign, so its mean is 0.</summary>
    public double GainPrior(int input) => (input, Field) switch
    {
        (Inputs.Temperature, _) => Noise.Sensitivity * TemperatureGain,
        (Inputs.PatchDose, _) => Noise.Sensitivity * PatchDoseGain,
        (Inputs.PatchDoseNorth or Inputs.PatchDoseEast, _) => Noise.Sensitivity * PatchDoseGain / 2,
        (Inputs.PatchDoseRate, _) => Noise.Sensitivity * PatchDoseRateGain,
        (_, null) => 0,
        (Inputs.CorePrompt, _) => Field.Core,
        (Inputs.CoreFast or Inputs.CoreSlow, _) => Field.Core / FieldPrior.PassSeconds,
        (Inputs.WidePrompt, _) => Field.Wide,
        (Inputs.WideSlow, _) => Field.Wide / FieldPrior.PassSeconds,
        (Inputs.WideLasting, _) => Field.Wide / FieldPrior.PassSeconds / 2,
        _ => Field.Place / FieldPrior.PassSeconds,
    };
}

/// <summary>How strongly a clock may answer the geomagnetic inputs, in ns/s for ten minutes of full exposure.</summary>
/// <param name="Place">For the inputs that move and shape the core.</param>
/// <param name="ExtraWander">At full exposure to the core, the frequency wander's variance grows by this many times itself.</param>
/// <param name="DoseScatter">How far one pass's lasting effect may differ from the model, as a share of the learned response.</param>
internal sealed record FieldPrior(double Core, double Wide, double Place, double ExtraWander, double DoseScatter = 0)
{
    /// <summary>So many seconds of full exposure stand for a pass, where the response accumulates.</summary>
    public const double PassSeconds = 600;
}
