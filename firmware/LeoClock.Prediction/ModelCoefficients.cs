namespace LeoClock.Prediction;

/// <summary>
/// A model as a polynomial plus periodic terms (Wang et al. 2024, eq. 12), in nanoseconds:
/// a0 + a1 t + a2 t² + the terms, with t in seconds from <paramref name="Epoch"/>.
/// </summary>
/// <param name="TermCount">How many entries of the caller's list of terms were filled.</param>
public readonly record struct ModelCoefficients(GpsInstant Epoch, double A0, double A1, double A2, int TermCount)
{
    /// <summary>No model has more periodic terms than this.</summary>
    public const int MostTerms = 8;
}
