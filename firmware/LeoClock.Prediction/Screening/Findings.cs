namespace LeoClock.Prediction;

/// <summary>What screening concluded on the arrival of a sample.</summary>
[Flags]
public enum Findings
{
    None = 0,

    /// <summary>An earlier sample, held back as suspect, proved to be alone and was dropped.</summary>
    Outlier = 1,

    /// <summary>The clock's offset jumped, and the model has followed.</summary>
    PhaseStep = 2,

    /// <summary>The clock's rate jumped, and the model has followed.</summary>
    FrequencyStep = 4,

    /// <summary>Samples were missing before this one.</summary>
    Gap = 8,

    /// <summary>The upstream solution lost its way and is settling. Its samples count for less until it has.</summary>
    Reconvergence = 16,

    /// <summary>The sample has the time of the one before, and was dropped.</summary>
    Repeated = 32,

    /// <summary>The sample is older than the one before, and was dropped.</summary>
    Late = 64,

    /// <summary>The sample's time or offset is not a usable number, and it was dropped.</summary>
    NotFinite = 128,
}
