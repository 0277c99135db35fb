using LeoClock.Formats;

namespace LeoClock.Scoreboard;

/// <param name="Source">Who made it, and what it is.</param>
internal sealed record LeoArc(string Name, string Mission, string Source, ClockSeries Clock)
{
    /// <summary>The usual ones, less those shorter than the sampling.</summary>
    public Schedule Schedule { get; } =
        Schedule.For(Clock, [.. Schedule.UsualHorizons.Where(horizon => horizon >= Truth.Of(Clock).Spacing)], null, null);
}

internal static class RealData
{
    public static string Folder { get; } = Environment.GetEnvironmentVariable("LEOCLOCK_DATA") ?? "../shared/data";

    public static LeoArc[] LeoArcs() =>
    [
        new(
            "Sentinel-6A",
            "Sentinel-6A",
            "Copernicus POD Service, 26 h, probably steered.",
            Read("sentinel-6a-2024-011/S6ACPOD22964.sp3").Single()),
        new(
            "GRACE-FO 1, 2024",
            "GRACE-FO",
            "NASA JPL, one day, model-transcribed, free-running.",
            Read("gracefo-c-2024-001/clock.csv").Single()),
        new(
            "GRACE-FO 1, 2025",
            "GRACE-FO",
            "Three days, likewise.",
            Read("gracefo-c-2025-147/clock.csv").Single()),
    ];

    public static IReadOnlyList<ClockSeries> Read(string pattern) =>
        new ClockSource([.. Directory.GetFiles(Folder, pattern).Order()]) { Selection = "all" }.ReadToScore();
}
