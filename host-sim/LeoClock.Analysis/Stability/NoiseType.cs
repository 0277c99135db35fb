namespace LeoClock.Analysis;

/// <summary>Power-law noise. Each value is the exponent alpha of the frequency's spectral density.</summary>
public enum NoiseType
{
    RandomRunFm = -4,
    FlickerWalkFm = -3,
    RandomWalkFm = -2,
    FlickerFm = -1,
    WhiteFm = 0,
    FlickerPm = 1,
    WhitePm = 2,
}
