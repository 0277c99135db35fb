namespace LeoClock.Prediction;

/// <summary>What screening concluded on the arrival of a sample.</summary>
[Flags]
public enum Findings
{
    None = 0,

    /// <summary>An earlier sample, held back as suspect, proved to be alone and was dropped.</summary>
    Outlier = 1,

    /// <summary>
    /// The clock's offset jumped. Forecasts follow, with a sigma that covers both levels during the probation.
    /// </summary>
    PhaseStep = 2,

    /// <summary>The clock's rate jumped. Forecasts follow, as for a step in offset.</summary>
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

    /// <summary>
    /// A sample's time tag lay ahead of the samples around it, or of the board's time, and it was dropped.
    /// </summary>
    WrongTime = 256,

    /// <summary>The time tags jumped and kept to their new timeline, which forecasts now use.</summary>
    TimeStep = 512,

    /// <summary>The clock came back during a step's probation. The model never saw the false level.</summary>
    FalseStep = 1024,

    /// <summary>The solution repeats one value, and the sample was dropped.</summary>
    Frozen = 2048,

    /// <summary>The sample left a filter without numbers. It was undone; after three in a row, all starts anew.</summary>
    NumericalFailure = 4096,
}
