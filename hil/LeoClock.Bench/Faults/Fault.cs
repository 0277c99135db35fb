using LeoClock.Prediction;

namespace LeoClock.Bench;

public enum FaultKind
{
    // Of frames, both ways.
    BitErrors,
    DroppedFrames,
    RepeatedFrames,
    TruncatedFrames,
    Junk,
    LinkCut,
    InvalidCommands,

    // Of the samples.
    Outliers,
    PhaseStep,
    FrequencyStep,
    Outage,

    // Of the board.
    Kill,
    KillInCheckpoint,
    CorruptCheckpoint,
    Hang,
    LostPulse,
}

/// <summary>Something that goes wrong.</summary>
/// <param name="At">Counted from the first sample.</param>
/// <param name="For">How long it lasts in the samples' time; for a link cut, in wall time. Null for to the end.</param>
/// <param name="Size">A share of the frames, a count of bytes, nanoseconds, or a fractional frequency, by the kind.</param>
public sealed record Fault(FaultKind Kind, Duration At = default, Duration? For = null, double Size = 0)
{
    public Control Needs => Kind switch
    {
        FaultKind.Kill or FaultKind.KillInCheckpoint or FaultKind.CorruptCheckpoint => Control.Power,
        FaultKind.Hang or FaultKind.LostPulse => Control.Board,
        _ => Control.Link,
    };

    public bool Covers(Duration time) => time >= At && !(time >= At + For);
}
