namespace LeoClock.Analysis;

public enum AnomalyKind
{
    Gap,
    Outlier,
    PhaseStep,
    FrequencyStep,

    /// <summary>A wild reading in a frequency log, which is a step in the phase made from it.</summary>
    FrequencyOutlier,
}

/// <summary>Something in a series that is not the clock's usual noise.</summary>
/// <param name="Index">The first sample that it touches.</param>
/// <param name="Size">In seconds: a gap's length, or the phase's jump. For the two frequency kinds, a fractional frequency.</param>
public readonly record struct Anomaly(AnomalyKind Kind, int Index, double Size);
