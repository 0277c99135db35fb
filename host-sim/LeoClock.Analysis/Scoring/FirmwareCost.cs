using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>One figure of what the firmware cost in a replay.</summary>
/// <param name="Key">Its key in summary.json and in a scenario.</param>
/// <param name="Measure">Null or negative where the target can't truly measure it.</param>
public sealed record FirmwareCost(string Key, string Name, Func<ReplayRecord, double?> Measure)
{
    public static IReadOnlyList<FirmwareCost> All { get; } =
    [
        new("binary_bytes", "Executable, bytes", record => record.Version.BinaryBytes),
        new("peak_rss_bytes", "Peak resident memory, bytes", record => record.Target.OwnsItsMemory ? record.Housekeeping.PeakResidentBytes : null),
        new("steady_allocated_bytes", "Allocated by the application from the first sample to the last, bytes", record => record.SteadyAllocatedBytes),
        new("driver_allocated_bytes", "Allocated by device drivers since the start, bytes", record => record.Housekeeping.DriverAllocatedBytes),
        .. Step("last", "Last step", record => record.Housekeeping.LastStep),
        .. Step("p999", "Step at the 99.9th percentile", record => record.Housekeeping.StepP999),
        .. Step("max", "Worst step", record => record.Housekeeping.WorstStep),
        new("steps", "Steps", record => record.Housekeeping.Steps),
        new("deadline_misses", "Deadline misses", record => record.Housekeeping.DeadlineMisses),
        new("commands_accepted", "Commands accepted", record => record.Housekeeping.CommandsAccepted),
        new("commands_rejected", "Commands rejected", record => record.Housekeeping.CommandsRejected),
        new("commands_repeated", "Commands repeated", record => record.Housekeeping.CommandsRepeated),
        new("damaged_frames", "Damaged frames", record => record.Housekeeping.DamagedFrames),
        new("pulses", "Pulses", record => record.Housekeeping.Pulses),
        new("checkpoints", "Checkpoints", record => record.Housekeeping.Checkpoints),
        new("events", "Events", record => record.Housekeeping.Events),
        new("events_suppressed", "Events throttled", record => record.Housekeeping.EventsSuppressed),
    ];

    /// <summary>The figures that the record's target could measure.</summary>
    public static IEnumerable<(string Key, string Name, double Value)> Of(ReplayRecord record) =>
        All.Select(cost => (cost.Key, cost.Name, Value: cost.Measure(record) ?? -1)).Where(figure => figure.Value >= 0);

    private static FirmwareCost[] Step(string key, string name, Func<ReplayRecord, Duration> time) =>
    [
        new($"step_instructions_{key}", $"{name}, instructions", record => record.Target.CountsInstructions ? time(record).Nanoseconds : null),
        new($"step_seconds_{key}", $"{name}, s", record => record.Target.CountsInstructions ? null : time(record).Seconds),
    ];
}
