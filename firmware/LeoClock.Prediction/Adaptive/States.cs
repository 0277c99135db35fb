namespace LeoClock.Prediction;

/// <summary>
/// A filter's states. Each is driven only by later ones, so the transition is upper triangular,
/// and those that take noise at every step come first, where adding it costs least.
/// </summary>
internal static class States
{
    public const int Phase = 0;
    public const int PhaseWander = 1;
    public const int FrequencyWander = 2;
    public const int Frequency = 3;
    public const int Drift = 4;

    /// <summary>The sine and cosine amplitudes of the 1/rev, 2/rev and long terms.</summary>
    public const int FirstWave = 5;
    public const int Waves = 6;

    /// <summary>From here on, one gain for each of the <see cref="Inputs"/> that the filter takes.</summary>
    public const int FirstGain = FirstWave + Waves;

    public const int MostStates = FirstGain + Inputs.CoreWidth + 1 - Inputs.Temperature;
}
