using LeoClock.Analysis;
using LeoClock.Formats;
using LeoClock.Prediction;
using LeoClock.Simulation;

namespace LeoClock.Cli;

/// <summary>
/// The clocks that a budget is made for: a file's or simulated ones, with each solution that is listed.
/// </summary>
internal sealed class BudgetInput
{
    private static readonly Key<ClockOffset?> Determination = Quantities.Size(
        "determination",
        "ERROR",
        "The solutions' own RMS error, fed through the predictor as a --lasting-error. [default: a navigate run's]",
        allowZero: true);

    private readonly ToolCommand _command;
    private readonly ClockInput _files;
    private readonly Flag<TruthSource> _truth;
    private readonly SimulationOptions _simulation;

    public BudgetInput(ToolCommand command)
    {
        _command = command;
        _files = new ClockInput(command, isRequired: false);
        _truth = command.Flags([.. TruthKeys.All, Determination], TruthKeys.Source);
        _simulation = new SimulationOptions(command, usualSpan: "26h, or as long as the verdict needs");
    }

    /// <summary>The result folder of <c>navigate</c>, where that is the input.</summary>
    public NavigateFolder? Run => NavigateFolder.Find(_files.Source().Files);

    private KeyValues Values => _command.Values;

    /// <summary>Each clock under its name among the others, and with what it came from.</summary>
    public IReadOnlyList<(string Name, ClockSeries Clock, string Input)> Designs(Requirement requirement)
    {
        Values.Require(!Values.Has(SolutionKeys.Lasting), "to stand without --lasting-error", Determination);
        var simulatesSolutions = _simulation.DescribesSolution || Values.Has(Determination);
        TruthKeys.RequireRealSolutions(Values, !simulatesSolutions);
        var source = _files.Source();
        return source.Files.Count == 0
            ? Simulated(source.Interval, requirement)
            : FromFiles(source, simulatesSolutions);
    }

    private static string NameOf(params string?[] parts) => string.Join(", ", parts.OfType<string>());

    private List<(string, ClockSeries, string)> Simulated(Duration? interval, Requirement requirement)
    {
        _simulation.RequireOscillator();
        var span = _simulation.Span ?? Duration.Max(SimulatedClock.LikeSentinel6A.Span, requirement.SpanToJudge);
        var designs =
            from oscillator in OscillatorKeys.Clocks(Values, span, interval)
            from solution in SolutionKeys.Solutions(Values, Values.Get(Determination))
            let model = oscillator.Model with { Solution = solution.Solution }
            let name = NameOf(oscillator.Name, solution.Name)
            let input = $"a simulated {oscillator.Name ?? "oscillator"}"
                + (solution.Name is null ? "" : $" with {solution.Name} solutions")
            select (name, model.Observe(_simulation.Seed).WithNotes(oscillator.Notes), input);
        return [.. designs];
    }

    private List<(string, ClockSeries, string)> FromFiles(ClockSource source, bool simulatesSolutions)
    {
        _simulation.RefuseOscillator();
        var run = Run;
        source = run is null ? source : source with { Files = [run.ClockFile] };
        var clock = _truth.Value.AddTo(source.Only(source.ReadToScore()));
        var measured = simulatesSolutions || clock.TrueClock is not null ? null : run?.Determination;
        if (!simulatesSolutions && measured is null)
        {
            return [("", clock, source.Names)];
        }

        clock = measured is null ? clock : clock.WithNotes(run!.Note);
        var solutions = SolutionKeys.Solutions(Values, Values.Get(Determination) ?? measured);
        var seed = _simulation.Seed;
        return [.. solutions.Select(one => (NameOf(one.Name), one.Solution.Observe(clock, seed), source.Names))];
    }
}
