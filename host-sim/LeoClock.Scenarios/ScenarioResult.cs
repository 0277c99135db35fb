using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

public enum ScenarioVerdict
{
    Passed,
    Failed,

    /// <summary>The target failed before the scenario's end.</summary>
    Error,

    /// <summary>The target that was asked for can't have this scenario's faults.</summary>
    Skipped,
}

/// <summary>An expectation, as the file words it, beside what was measured.</summary>
public sealed record Check(string Expected, string Measured, bool Holds);

/// <summary>What a scenario's report shows, whatever its file expects.</summary>
/// <param name="Forecasts">At the shortest horizon that could be scored.</param>
public sealed record ScenarioTrace(
    IntegrityScore Integrity,
    MessageScore Message,
    IReadOnlyList<ScoredForecast> Forecasts,
    IReadOnlyList<ClockSample> TrueClock);

public sealed record ScenarioResult(Scenario Scenario, ScenarioVerdict Verdict, LinkLog? Log = null)
{
    public TargetInfo? Target { get; init; }

    public IReadOnlyList<Check> Checks { get; init; } = [];

    /// <summary>Null where it did not run to its end.</summary>
    public ScenarioTrace? Trace { get; init; }

    /// <summary>Why there was an error or a skip.</summary>
    public string? Reason { get; init; }

    public TimeSpan Time { get; init; }

    /// <summary>Why it did not pass, in a line; empty where it did.</summary>
    public string Complaint =>
        Reason
        ?? string.Join(
            "; ",
            Checks.Where(check => !check.Holds).Select(check => $"expected {check.Expected}, measured {check.Measured}"));
}
