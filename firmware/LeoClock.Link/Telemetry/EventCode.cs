using System.ComponentModel;

namespace LeoClock.Link;

/// <summary>The events. The descriptions go into the packet dictionary.</summary>
public enum EventCode : byte
{
    [Description("Started without a checkpoint.")]
    ColdStart = 0,

    [Description("Started from a checkpoint. Value: its generation.")]
    WarmStart = 1,

    [Description("The predictor's state changed. Value: the new state.")]
    StateChanged = 2,

    [Description("A frame held no whole command.")]
    DamagedFrame = 3,

    [Description("A command was refused. Value: the status.")]
    CommandRejected = 4,

    [Description("Settings failed their checks. Value: the line at fault, or 0 where they disagree with each other.")]
    SettingsRejected = 5,

    [Description("A sample was dropped as an outlier. Value: its miss in ns.")]
    Outlier = 6,

    [Description("The offset jumped. Value: the jump in ns.")]
    PhaseStep = 7,

    [Description("The rate jumped. Value: the first sample's miss in ns.")]
    FrequencyStep = 8,

    [Description("Samples were missing before this one.")]
    Gap = 9,

    [Description("The upstream solution is reconverging.")]
    Reconvergence = 10,

    [Description("A sample repeated the time of the one before.")]
    RepeatedSample = 11,

    [Description("A sample was older than the one before.")]
    LateSample = 12,

    [Description("A sample's time or offset was not a usable number.")]
    NonFiniteSample = 13,

    [Description("No pulse came for one and a half seconds.")]
    PulseLost = 14,

    [Description("Pulses are being counted, for the first time or again.")]
    PulseAcquired = 15,

    [Description("A checkpoint was damaged or of an unknown version, and was passed over. Value: its slot.")]
    CheckpointCorrupt = 16,

    [Description("A checkpoint could not be written. Value: its slot.")]
    CheckpointFailed = 17,

    [Description("The temperature sensor is missing or gave no believable reading.")]
    SensorFault = 18,

    [Description("The pins are missing or failed.")]
    PinFault = 19,

    [Description("The watchdog is missing or could not be fed.")]
    WatchdogFault = 20,

    [Description("A step took longer than the deadline. Value: its time in ns.")]
    DeadlineMissed = 21,

    [Description("A sample was tagged ahead of those around it, or of the board's time, and was dropped.")]
    WrongTime = 22,

    [Description("The samples' time tags jumped, kept to their new timeline, and are now believed.")]
    TimeStep = 23,

    [Description("The clock came back during a step's probation. Value: the false level in ns.")]
    FalseStep = 24,

    [Description("A sample was dropped, since the solution repeats one value.")]
    FrozenSample = 25,

    [Description("A tone contradicted the pulse count or the samples. Value: its lead in s.")]
    WrongTone = 26,

    [Description("A pulse came off the beat, and was ignored. Value: the time since the last good one in s.")]
    FalsePulse = 27,

    [Description("The predictor's memory was found damaged, and was mended. Value: the count of such upsets.")]
    MemoryUpset = 28,

    [Description("A sample left a filter without numbers, and was undone.")]
    NumericalFailure = 29,

    [Description("The actuator is missing, or did not take a setting.")]
    ActuatorFault = 40,

    [Description("A part of an epoch was lost, and the epoch was dropped.")]
    EpochIncomplete = 64,

    [Description("The navigator stopped giving solutions. Value: the first failure's status.")]
    NoSolution = 65,

    [Description("The navigator changed its orbits and clocks. Value: 1 for precise ones, 2 for broadcast.")]
    ProductsChanged = 66,

    [Description("All the navigator's ambiguities started anew.")]
    NavigatorRestarted = 67,

    [Description("The receiver's clock jumped. Value: the jump in ms.")]
    MillisecondJump = 68,

    [Description("Phases broke or slipped. Value: how many.")]
    CycleSlip = 69,

    [Description("Codes were rejected. Value: how many.")]
    CodeOutlier = 70,

    [Description("The receiver's port is missing, or was unplugged.")]
    ReceiverFault = 96,

    [Description("A frame from the receiver was damaged.")]
    ReceiverFrameDamaged = 97,

    [Description("The receiver steers its own clock, so the samples are not its free oscillator's.")]
    ReceiverSteersClock = 98,

    [Description("The converter that tunes the oscillator is missing or failed.")]
    DacFault = 99,
}
