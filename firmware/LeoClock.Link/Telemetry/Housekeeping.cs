using LeoClock.Prediction;

namespace LeoClock.Link;

public record struct Housekeeping(
    Duration Uptime,
    PredictorState State,
    GpsInstant LatestSample,
    uint CommandsAccepted,
    uint CommandsRejected,
    uint CommandsRepeated,
    uint DamagedFrames,
    uint Events,
    uint EventsSuppressed,
    uint Pulses,
    uint Checkpoints,
    uint Steps,
    uint DeadlineMisses,
    Duration LastStep,
    Duration StepP999,
    Duration WorstStep,
    long AllocatedBytes,
    long DriverAllocatedBytes,
    long ResidentBytes,
    long PeakResidentBytes,
    double? Temperature) : IPacket
{
    public readonly PacketId Id => PacketId.Housekeeping;

    public readonly string Summary => "Health and cost, on request and unasked every ten seconds.";

    public ReceiverCounts Receiver { get; set; }

    public void Describe(FieldCodec fields)
    {
        Uptime = fields.Duration("uptime", Uptime, "The time since the firmware started.");
        State = fields.Choice("state", State, "The state at the present time.");
        LatestSample = fields.Instant("latest_sample", LatestSample, "The time of the latest sample taken, or 0. After a restart, send the samples that follow it.");
        CommandsAccepted = fields.Count("commands_accepted", CommandsAccepted, "Commands applied.");
        CommandsRejected = fields.Count("commands_rejected", CommandsRejected, "Commands refused.");
        CommandsRepeated = fields.Count("commands_repeated", CommandsRepeated, "Repeats that were answered again but not applied.");
        DamagedFrames = fields.Count("damaged_frames", DamagedFrames, "Frames that held no whole command.");
        Events = fields.Count("events", Events, "Events raised, sent or not.");
        EventsSuppressed = fields.Count("events_suppressed", EventsSuppressed, "Events that were throttled.");
        Pulses = fields.Count("pulses", Pulses, "Pulses seen.");
        Checkpoints = fields.Count("checkpoints", Checkpoints, "Checkpoints written.");
        Steps = fields.Count("steps", Steps, "Steps: each is a sample and the forecast requests up to the next one, from frame in to frame out.");
        DeadlineMisses = fields.Count("deadline_misses", DeadlineMisses, "Steps that took longer than the deadline.");
        LastStep = fields.Duration("last_step", LastStep, "The latest step's time.");
        StepP999 = fields.Duration("step_p999", StepP999, "The 99.9th percentile of step time, rounded up by at most 3 %.");
        WorstStep = fields.Duration("worst_step", WorstStep, "The longest step's time.");
        AllocatedBytes = fields.Long("allocated_bytes", "B", AllocatedBytes, "Managed memory that the application has allocated since the start, or -1.");
        DriverAllocatedBytes = fields.Long("driver_allocated_bytes", "B", DriverAllocatedBytes, "The same for the device drivers and their threads, or -1.");
        ResidentBytes = fields.Long("resident_bytes", "B", ResidentBytes, "Resident memory, or -1.");
        PeakResidentBytes = fields.Long("peak_resident_bytes", "B", PeakResidentBytes, "The most resident memory so far, or -1.");
        Temperature = fields.Optional("temperature", "degC", Temperature, "The sensor's latest reading, or NaN.");

        // An earlier release's packet ends here.
        Receiver = fields.IsAtEnd ? default : Receiver.Describe(fields);
    }
}
