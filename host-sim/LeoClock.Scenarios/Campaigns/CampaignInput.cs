using LeoClock.Analysis;
using LeoClock.Formats;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>What all the runs of a campaign share: a clock or what to draw clocks from, and the settings.</summary>
public sealed class CampaignInput
{
    private readonly Duration? _warmup;

    /// <param name="clock">Null where <see cref="Draw"/> gives each run an oscillator of its own.</param>
    /// <param name="warmup">Null for a little more than the default model's longest.</param>
    /// <exception cref="InputException">The clock is too short for one run, or does not suit the feed.</exception>
    public CampaignInput(ClockSeries? clock, PredictorSettings settings, Duration? warmup, Feed feed)
    {
        (Clock, Settings, Feed) = (clock, settings, feed);
        _warmup = warmup;
        if (clock is null)
        {
            return;
        }

        if (feed == Feed.Observations && !ScenarioSetup.CanBeObserved(clock))
        {
            throw new InputException(
                $"--feed observations needs a clock on round times with no gap; {clock.Id} is not");
        }

        var span = ShapeAt(null).Span;
        var first = new[] { clock, clock.TrueClock ?? clock }.Max(series => series.Samples[0].Time);
        var last = new[] { clock, clock.TrueClock ?? clock }.Min(series => series.Samples[^1].Time);
        LeastSkip = first - clock.Samples[0].Time;
        Room = last - first - span;
        if (Room < Duration.Zero)
        {
            throw new InputException($"clock {clock.Id} spans {last - first}, and one run of a campaign takes {span}");
        }
    }

    public ClockSeries? Clock { get; }

    public PredictorSettings Settings { get; }

    public Feed Feed { get; }

    public ClockDraw Draw { get; init; } = ClockDraw.None;

    /// <summary>The lines with which a scenario reads the same <see cref="Clock"/>; none for the demo clock.</summary>
    public IReadOnlyList<(string Key, string Value)> FileLines { get; init; } = [];

    /// <inheritdoc cref="ScenarioSetup.AvailabilityLimit"/>
    public ClockOffset AvailabilityLimit { get; init; } = ScenarioSetup.UsualAvailabilityLimit;

    /// <summary>How much of the clock lies before its truth begins.</summary>
    internal Duration LeastSkip { get; }

    /// <summary>How much more of the clock a run may skip.</summary>
    internal Duration Room { get; }

    public ScenarioSetup Setup(RunPlan plan)
    {
        var (clock, shape) = (ClockOf(plan), plan.Shape);
        return new ScenarioSetup(
            clock, Settings, Schedule.For(clock, shape.Horizons, shape.Every, shape.Warmup), plan.Faults)
        {
            Latency = plan.Latency,
            PulseFrom = plan.PulseFrom,
            SimulatesBoard = plan.SimulatesBoard,
            Seed = plan.Seed,
            ReceiverFaults = Feed == Feed.Observations ? plan.ReceiverFaults : null,
            AvailabilityLimit = AvailabilityLimit,
            StopsAtLastOrigin = true,
        };
    }

    /// <summary>A scenario file that repeats the run.</summary>
    public string ScenarioText(RunPlan plan, string title)
    {
        var shape = plan.Shape;
        var changedSettings = Lines(Settings).Except(Lines(Profiles.Generic));
        string?[] lines =
        [
            "version = 1",
            $"title = {title.ReplaceLineEndings(" ").Replace('#', ' ')}",
            "",
            .. FileLines.Concat(plan.Clock.Lines).Select(line => $"{line.Key} = {line.Value}"),
            Feed == Feed.Observations ? "feed = observations" : null,
            Clock is null ? $"interval = {shape.Spacing}" : $"skip = {plan.Skip}",
            $"span = {shape.Span}",
            "profile = generic",
            .. changedSettings.Select(line => $"set = {line}"),
            $"warmup = {shape.Warmup}",
            $"every = {shape.Every}",
            $"horizons = {string.Join(", ", shape.Horizons)}",
            $"availability-limit = {AvailabilityLimit}",
            plan.Latency == default ? null : $"latency = {plan.Latency.Least}\njitter = {plan.Latency.Jitter}",
            plan.SimulatesBoard ? "board-clock = simulated" : null,
            plan.PulseFrom is { } from ? $"pulse-from = {from}" : null,
            $"seed = {plan.Seed}",
            "",
            .. plan.FaultLines.Select(line => $"{line.Key} = {line.Words}"),
            "",
            $"expect = time_to_recover_s <= {shape.RecoveryLimit.Seconds}",
        ];
        return string.Join('\n', lines.OfType<string>()) + "\n";
    }

    /// <param name="interval">A drawn oscillator's; null for the clock's own.</param>
    internal RunShape ShapeAt(Duration? interval) => new(interval ?? Schedule.SpacingOf(Clock!), _warmup);

    private static string[] Lines(PredictorSettings settings) =>
        ProfileText.Format(settings).Split('\n', StringSplitOptions.TrimEntries);

    private ClockSeries ClockOf(RunPlan plan)
    {
        var values = plan.Clock.Values;
        if (Clock is null)
        {
            return OscillatorKeys.One(values, plan.Shape.Span, plan.Shape.Spacing).Model.Observe(plan.Seed);
        }

        var stretch = ScenarioInput.Cut(Clock, plan.Skip, plan.Shape.Span);
        return plan.Clock.Solution is [] ? stretch : SolutionKeys.One(values).Observe(stretch, plan.Seed);
    }
}
