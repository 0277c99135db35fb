namespace LeoClock.Cli;

/// <summary>The experiments, by the name that a study file gives as <c>experiment</c>.</summary>
internal static class Experiments
{
    public static IReadOnlyDictionary<string, Func<Experiment>> All { get; } = new Dictionary<string, Func<Experiment>>(StringComparer.OrdinalIgnoreCase)
    {
        ["leo-clock"] = ClockExperiments.LeoClockDay,
        ["clock-datum"] = ClockExperiments.ClockDatum,
        ["densification"] = ClockExperiments.Densification,
        ["orbits"] = OrbitExperiment.Create,
        ["two-way"] = TwoWayExperiments.TimeTransfer,
        ["broadcast-clock"] = TwoWayExperiments.BroadcastClock,
        ["radial-correction"] = TwoWayExperiments.RadialCorrection,
    };
}
