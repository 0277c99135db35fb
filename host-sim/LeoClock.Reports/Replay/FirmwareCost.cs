using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Reports;

/// <summary>What the firmware cost in a replay: only the figures that its target can truly measure.</summary>
public static class FirmwareCost
{
    /// <summary>Each figure's key in summary.json, its name in a report, and its value.</summary>
    public static IEnumerable<(string Key, string Name, double Value)> Of(ReplayRecord record)
    {
        var health = record.Housekeeping;
        var (key, unit) = record.Target.CountsInstructions ? ("instructions", "instructions") : ("seconds", "s");
        (string, string, double?)[] figures =
        [
            ("binary_bytes", "Executable, bytes", record.Version.BinaryBytes),
            ("peak_rss_bytes", "Peak resident memory, bytes", record.Target.OwnsItsMemory ? health.PeakResidentBytes : null),
            ("steady_allocated_bytes", "Allocated from the first sample to the last, bytes", record.SteadyAllocatedBytes),
            ($"step_{key}_last", $"Last step, {unit}", Step(health.LastStep)),
            ($"step_{key}_p999", $"Step at the 99.9th percentile, {unit}", Step(health.StepP999)),
            ($"step_{key}_max", $"Worst step, {unit}", Step(health.WorstStep)),
            ("steps", "Steps", health.Steps),
            ("deadline_misses", "Deadline misses", health.DeadlineMisses),
            ("commands_accepted", "Commands accepted", health.CommandsAccepted),
            ("commands_rejected", "Commands rejected", health.CommandsRejected),
            ("commands_repeated", "Commands repeated", health.CommandsRepeated),
            ("damaged_frames", "Damaged frames", health.DamagedFrames),
            ("checkpoints", "Checkpoints", health.Checkpoints),
            ("events", "Events", health.Events),
            ("events_suppressed", "Events throttled", health.EventsSuppressed),
        ];
        return figures.Where(figure => figure.Item3 >= 0).Select(figure => (figure.Item1, figure.Item2, figure.Item3!.Value));

        double Step(Duration time) => record.Target.CountsInstructions ? time.Nanoseconds : time.Seconds;
    }
}
