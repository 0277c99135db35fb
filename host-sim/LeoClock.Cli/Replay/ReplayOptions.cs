using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Prediction;

namespace LeoClock.Cli;

/// <summary>The target, profile and scoring flags that <c>replay</c>, <c>demo</c> and <c>navigate</c> share.</summary>
internal sealed class ReplayOptions(ToolCommand command)
{
    public TargetOptions Target { get; } = new(command);

    private readonly ProfileOptions _profile = new(command);
    private readonly Flag<Duration[]> _horizons = command.Flag(
        Keys.Spans("horizons", "How far ahead to forecast. [default: those of 30,60,300,600,1800,3600 that fit]"));
    private readonly Flag<Duration?> _every = command.Flag(
        Keys.Span("every", "The time between forecast origins. [default: 30s, or the sampling if coarser]"));
    private readonly Flag<Duration?> _warmup = command.Flag(
        Keys.SpanOrZero("warmup", "The data before the first origin. [default: 8h, or a third of a shorter series]"));
    private readonly Flag<double?> _speed = command.Flag(Keys.Of(
        "speed",
        "N",
        "Paces the replay at N times real time. [default: as fast as the target answers]",
        Quantities.Real,
        "a number"));
    private readonly Flag<Duration?> _latency = command.Flag(
        Keys.SpanOrZero("latency", "How long after its epoch each solution reaches the firmware. [default: 0]"));
    private readonly Flag<Duration?> _jitter = command.Flag(
        Keys.SpanOrZero("jitter", "Adds up to this much to each solution's latency, at random. [default: 0]"));
    private readonly Flag<bool> _hindsight = command.Flag(
        Keys.Switch("hindsight", "Fits the staged model's long terms to the whole file, which no satellite could do."));

    public ReplayJob Job(IReadOnlyList<ClockSeries> clocks)
    {
        var profile = _profile.Choice;
        return new ReplayJob(clocks, clock => profile.For(clock.Id))
        {
            Horizons = _horizons.Value,
            Every = _every.Value,
            Warmup = _warmup.Value,
            Speed = _speed.Value,
            Latency = new SolutionLatency(_latency.Value ?? default, _jitter.Value ?? default),
            WithHindsight = _hindsight.Value,
        };
    }
}
