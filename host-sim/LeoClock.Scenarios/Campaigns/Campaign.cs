using System.Diagnostics;
using LeoClock.Bench;
using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>One run of a campaign.</summary>
/// <param name="Score">Null where the target failed.</param>
/// <param name="Failure">Why the run failed; null where it passed.</param>
public sealed record CampaignRun(int Number, RunPlan Plan, IntegrityScore? Score, string? Failure, TimeSpan Time)
{
    public string Name => $"run-{Number}";

    /// <summary>
    /// The text of a scenario that repeats it; for a failed run, the smallest that was found to fail too.
    /// </summary>
    public string? Scenario { get; init; }
}

/// <summary>
/// Random clocks under random mixes of faults. Run N of a seed is the same, however many runs there are.
/// </summary>
public sealed class Campaign(CampaignInput input, int seed, CancellationToken cancel)
{
    /// <summary>What starts the target; null for <c>local</c>, where runs may also have a simulated board.</summary>
    public Func<ITarget>? Open { get; init; }

    /// <summary>Whether the target is a single device.</summary>
    public bool IsOneAtATime { get; init; }

    /// <summary>How many of the failures to shrink. Each takes tens of runs.</summary>
    public int MostShrunk { get; init; }

    /// <summary>
    /// Makes the runs of those numbers. Failures get a scenario, and so does a run that is made alone.
    /// </summary>
    /// <param name="progress">Gets the share of the runs that are done.</param>
    /// <exception cref="TargetException">The target does not answer at all.</exception>
    public IReadOnlyList<CampaignRun> Run(IReadOnlyList<int> numbers, Action<double> progress)
    {
        var mayUpset = Open is null || AllowsUpsets(Open);
        var runs = new CampaignRun[numbers.Count];
        var done = 0;
        SideBySide(runs.Length, index =>
        {
            var plan = FaultDraw.Plan(input, seed, numbers[index], maySimulateBoard: Open is null, mayUpset);
            runs[index] = Try(numbers[index], plan);
            progress(Interlocked.Increment(ref done) / (double)runs.Length);
        });

        var written = Enumerable.Range(0, runs.Length).Where(i => runs[i].Failure is not null || runs.Length == 1)
            .ToList();
        SideBySide(written.Count, rank =>
        {
            var run = runs[written[rank]];
            var smallest = rank < MostShrunk && run is { Failure: not null, Score: not null } ? Shrink(run) : run;
            var title = $"Run {run.Number} of seed {seed}: {smallest.Failure ?? "passed"}";
            runs[written[rank]] = run with { Scenario = input.ScenarioText(smallest.Plan, title) };
        });
        return runs;
    }

    private static string? Complaint(IntegrityScore score, Duration recoveryLimit) => score switch
    {
        { Misleading: > 0 } => $"{score.Misleading} misleading forecasts, the first at {score.FirstMisleading}",
        { MissedAlerts: > 0 } => "a fault that called for an alert got none",
        _ when score.FailsToRecover(recoveryLimit) => $"not back to tracking within {recoveryLimit} of the last fault",
        _ => null,
    };

    private void SideBySide(int count, Action<int> work)
    {
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = IsOneAtATime ? 1 : Environment.ProcessorCount,
            CancellationToken = cancel,
        };
        try
        {
            Parallel.For(0, count, options, work);
        }
        catch (AggregateException all) when (all.InnerException is InputException refusal)
        {
            throw refusal;
        }
    }

    private bool AllowsUpsets(Func<ITarget> open)
    {
        using var target = open();
        var link = new LinkSession(target, cancel);
        link.Connect();
        return link.Try(new UpsetCommand(0)).Status == CommandStatus.Accepted;
    }

    private CampaignRun Try(int number, RunPlan plan)
    {
        var start = Stopwatch.GetTimestamp();
        var setup = input.Setup(plan);
        try
        {
            var score = setup.Run(Open ?? (() => new LocalTarget()), log: null, cancel).Integrity;
            var complaint = Complaint(score, plan.Shape.RecoveryLimit);
            return new CampaignRun(number, plan, score, complaint, Stopwatch.GetElapsedTime(start));
        }
        catch (TargetException e) when (!cancel.IsCancellationRequested)
        {
            return new CampaignRun(number, plan, null, e.Message, Stopwatch.GetElapsedTime(start));
        }
    }

    // Takes each simplification that still fails in the same way, until none does.
    private CampaignRun Shrink(CampaignRun failed)
    {
        var smallest = failed;
        while (Simpler(smallest.Plan).Select(TryAgain).FirstOrDefault(FailsAlike) is { } simpler)
        {
            smallest = simpler;
        }

        return smallest;

        CampaignRun TryAgain(RunPlan plan) => Try(failed.Number, plan);

        bool FailsAlike(CampaignRun run) =>
            run is { Failure: not null, Score: { } score } && Kind(score) == Kind(failed.Score!);

        static (bool, bool) Kind(IntegrityScore score) =>
            (score.Misleading > 0, score is { Misleading: 0, MissedAlerts: > 0 });
    }

    private static IEnumerable<RunPlan> Simpler(RunPlan plan)
    {
        var spacing = plan.Shape.Spacing;
        foreach (var fault in plan.Faults)
        {
            yield return plan with { Faults = [.. plan.Faults.Where(other => !ReferenceEquals(other, fault))] };
        }

        foreach (var fault in plan.ReceiverFaults)
        {
            yield return plan with
            {
                ReceiverFaults = [.. plan.ReceiverFaults.Where(other => !ReferenceEquals(other, fault))],
            };
        }

        if (plan.Latency != default)
        {
            yield return plan with { Latency = default };
        }

        if (plan.SimulatesBoard && plan.Faults.All(fault => fault.Needs == Control.Link))
        {
            yield return plan with { SimulatesBoard = false, PulseFrom = null };
        }

        if (plan.Clock.Orbit is not [])
        {
            yield return plan with { Clock = plan.Clock with { Orbit = [] } };
        }

        if (plan.Clock.Solution is not [])
        {
            yield return plan with { Clock = plan.Clock with { Solution = [] } };
        }

        foreach (var fault in plan.Faults.Where(fault => fault.For >= spacing * 2))
        {
            var halved = fault with { For = spacing * (long)(fault.For!.Value / spacing / 2) };
            yield return plan with
            {
                Faults = [.. plan.Faults.Select(other => ReferenceEquals(other, fault) ? halved : other)],
            };
        }
    }
}
