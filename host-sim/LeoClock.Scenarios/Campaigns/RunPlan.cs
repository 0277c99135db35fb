using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>What differs from one run of a campaign to the next.</summary>
/// <param name="Skip">How much of the input lies before the run.</param>
public sealed record RunPlan(
    DrawnClock Clock,
    RunShape Shape,
    Duration Skip,
    IReadOnlyList<Fault> Faults,
    SolutionLatency Latency,
    bool SimulatesBoard,
    Duration? PulseFrom,
    int Seed)
{
    public IReadOnlyList<ReceiverFault> ReceiverFaults { get; init; } = [];

    /// <summary>The faults as scenario lines word them, each with its line's key.</summary>
    public IEnumerable<(string Key, string Words)> FaultLines =>
    [
        .. Faults.Select(fault => ("fault", FaultClause.Write(fault))),
        .. ReceiverFaults.Select(fault => ("receiver-fault", ReceiverFaultText.Write(fault))),
    ];
}
