using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>
/// The parts of a campaign's run at one sampling: warm-up, faults, recovery, and truth for the last forecast.
/// </summary>
public sealed record RunShape
{
    private static readonly int[] HorizonSeconds = [30, 600, 3600];

    // Closer origins would cost far more than they show.
    private static readonly Duration ShortestEvery = Duration.FromSeconds(10);

    /// <param name="spacing">The time between samples, which is rounded to whole seconds.</param>
    /// <param name="warmup">Null for a little more than the default model's longest.</param>
    public RunShape(Duration spacing, Duration? warmup)
    {
        Spacing = Duration.FromSeconds(Math.Max(Math.Round(spacing.Seconds), 1));
        Every = RoundUp(ShortestEvery, Spacing, least: 1);
        Warmup = RoundUp(warmup ?? Duration.FromMinutes(125) + Spacing * 16, Every, least: 1);
        Horizons = [.. HorizonSeconds.Select(seconds => RoundUp(Duration.FromSeconds(seconds), Spacing, 1)).Distinct()];
        FaultWindow = RoundUp(Duration.FromMinutes(40), Every, least: 40);
        RecoveryLimit = RoundUp(Duration.FromMinutes(20), Every, least: 24);
        Span = Warmup + FaultWindow + RecoveryLimit + RoundUp(Duration.FromMinutes(5), Every, least: 5) + Horizons[^1];
    }

    public Duration Spacing { get; }

    /// <summary>The time between origins.</summary>
    public Duration Every { get; }

    public Duration Warmup { get; }

    public IReadOnlyList<Duration> Horizons { get; }

    /// <summary>
    /// Every fault begins and ends within this time after the warm-up, but for those among the first samples.
    /// </summary>
    public Duration FaultWindow { get; }

    /// <summary>The stated time within which good samples bring back tracking.</summary>
    public Duration RecoveryLimit { get; }

    public Duration Span { get; }

    private static Duration RoundUp(Duration length, Duration step, long least) =>
        step * Math.Max((long)Math.Ceiling(length / step), least);
}
