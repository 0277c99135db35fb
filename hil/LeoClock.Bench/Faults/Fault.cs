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

    // Of the clock itself.
    PhaseStep,
    FrequencyStep,

    // Of the solutions.
    Outliers,
    Burst,
    Noise,
    Ramp,
    Frozen,
    WrongTime,
    Outage,
    WrongPosition,
    WrongTemperature,
    WrongSigma,

    // Of the actuator.
    StuckActuator,
    WrongSign,

    // Of the board.
    Upset,
    Kill,
    KillInCheckpoint,
    CorruptCheckpoint,
    Hang,

    // Of the pulse.
    LostPulse,
    FalsePulses,
    WrongTone,
}

/// <summary>Something that goes wrong.</summary>
/// <param name="At">Counted from the first sample.</param>
/// <param name="For">How long it lasts in the samples' time; for a link cut, in wall time. Null for to the end.</param>
/// <param name="Size">
/// By the kind: a share of the frames, a count, ns, a fractional frequency, seconds, metres or kelvin.
/// </param>
public sealed record Fault(FaultKind Kind, Duration At = default, Duration? For = null, double Size = 0)
{
    public Control Needs => Kind switch
    {
        FaultKind.Kill or FaultKind.KillInCheckpoint or FaultKind.CorruptCheckpoint => Control.Power,
        FaultKind.Hang => Control.Board,
        _ => IsOfThePulse ? Control.Board : Control.Link,
    };

    public bool IsOfTheActuator => Kind is FaultKind.StuckActuator or FaultKind.WrongSign;

    public bool IsOfThePulse => Kind is FaultKind.LostPulse or FaultKind.FalsePulses or FaultKind.WrongTone;

    /// <summary>Whether it gives samples a false offset or time tag.</summary>
    public bool Falsifies => Kind is >= FaultKind.Outliers and <= FaultKind.WrongTime;

    /// <summary>Whether it adds about <see cref="Size"/> ns to the samples' offsets.</summary>
    public bool MovesOffsets => Kind is FaultKind.Outliers or FaultKind.Burst or FaultKind.Noise or FaultKind.Ramp;

    /// <summary>Whether it hits a share of the frames until the run ends.</summary>
    public bool IsEndless => Kind <= FaultKind.TruncatedFrames && For is null;

    /// <summary>When it is over. A step is over at once, since the clock is then as good as before.</summary>
    public Duration End => At + (Kind == FaultKind.LinkCut ? default : For ?? default);

    public bool Covers(Duration time) => time >= At && !(time >= At + For);
}
