namespace LeoClock.Onboard;

/// <summary>The counts in housekeeping. They wrap at 2³².</summary>
internal sealed class Counters
{
    public uint CommandsAccepted;
    public uint CommandsRejected;
    public uint CommandsRepeated;
    public uint DamagedFrames;
    public uint Events;
    public uint EventsSuppressed;
    public uint Pulses;
    public uint Checkpoints;

    public void Reset() => CommandsAccepted = CommandsRejected = CommandsRepeated = DamagedFrames = Events = EventsSuppressed = Pulses = Checkpoints = 0;
}
