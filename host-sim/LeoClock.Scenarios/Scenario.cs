using System.Diagnostics;
using LeoClock.Bench;

namespace LeoClock.Scenarios;

/// <summary>An input, what goes wrong, and what must hold all the same.</summary>
/// <param name="Input">The file, or what made the samples.</param>
public sealed record Scenario(
    string Name, string Title, string Input, ScenarioSetup Setup, IReadOnlyList<Expectation> Expectations)
{
    /// <summary>What the target must allow. A simulated board brings its own power switch and pins.</summary>
    public Control Needs => Setup.SimulatesBoard
        ? Control.Link
        : Setup.Faults.Select(fault => fault.Needs)
            .Concat(Expectations.Select(expectation => expectation.Needs))
            .Append(Setup.PulseFrom is null ? Control.Link : Control.Board)
            .Max();

    /// <summary>A target that fails is a verdict too, so that its link log is kept.</summary>
    public ScenarioResult Run(Func<ITarget> open, CancellationToken cancel)
    {
        var log = new LinkLog();
        var start = Stopwatch.GetTimestamp();
        var result = new ScenarioResult(this, ScenarioVerdict.Error, log);
        try
        {
            var evidence = Setup.Run(Open, log, cancel);
            List<Check> checks = [.. Expectations.Select(expectation => expectation.Judge(evidence))];
            var verdict = checks.TrueForAll(check => check.Holds) ? ScenarioVerdict.Passed : ScenarioVerdict.Failed;
            result = result with { Verdict = verdict, Checks = checks, Trace = evidence.Trace() };
            result = result with { Target = evidence.Record.Replay.Target };
        }
        catch (TargetException e) when (!cancel.IsCancellationRequested)
        {
            result = result with { Reason = e.Message };
        }

        return result with { Time = Stopwatch.GetElapsedTime(start) };

        // A target that fails is named too.
        ITarget Open()
        {
            var target = open();
            result = result with { Target = target.Info };
            return target;
        }
    }
}
