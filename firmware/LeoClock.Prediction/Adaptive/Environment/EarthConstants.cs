namespace LeoClock.Prediction;

/// <summary>WGS 84's values, in SI units, for the predictor, the navigator and the ground alike.</summary>
internal static class EarthConstants
{
    public const double Gm = 3.986004418e14;
    public const double RotationRate = 7.2921151467e-5;
}
