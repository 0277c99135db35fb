using LeoClock.Formats;
using LeoClock.Prediction;
using LeoClock.Simulation;

namespace LeoClock.Cli;

/// <summary>The flags that describe a simulated oscillator and receiver.</summary>
internal sealed class SimulationOptions
{
    private readonly ToolCommand _command;
    private readonly Key<Duration?> _span;
    private readonly Flag<int?> _seed;

    /// <param name="usualSpan">What the help gives as the default.</param>
    public SimulationOptions(ToolCommand command, string usualSpan = "26h")
    {
        _command = command;
        _span = Keys.Span("span", $"How long to simulate. [default: {usualSpan}]");
        command.RepeatedLists([.. OscillatorKeys.All, .. SolutionKeys.All, _span]);
        _seed = command.Flag(Keys.Seed("clock"));
    }

    public int Seed => _seed.Value ?? 1;

    public Duration? Span => _command.Values.Get(_span);

    public bool DescribesSolution => SolutionKeys.All.Any(_command.Values.Has);

    public SimulatedSolution Solution => SolutionKeys.One(_command.Values);

    public DescribedClock Clock(Duration? interval) => OscillatorKeys.One(_command.Values, Span, interval);

    /// <summary>For a command that was given no file.</summary>
    public void RequireOscillator()
    {
        if (!OscillatorKeys.All.Any(_command.Values.Has))
        {
            throw new InputException("give a clock FILE, or describe an oscillator with --oscillator or --adev");
        }

        _command.Values.Require(holds: false, "a FILE", [.. ClockInput.OfFiles, TruthKeys.File]);
    }

    /// <summary>For a clock that comes from a file.</summary>
    public void RefuseOscillator(params IEnumerable<Key> others) =>
        OscillatorKeys.Refuse(_command.Values, [_span, .. others]);
}
