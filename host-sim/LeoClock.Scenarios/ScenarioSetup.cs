using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Prediction;
using LeoClock.Simulation;

namespace LeoClock.Scenarios;

/// <summary>What the firmware is given of a clock.</summary>
public enum Feed
{
    Solutions,

    /// <summary>Simulated ones, for the navigator.</summary>
    Observations,
}

/// <summary>What a scenario replays, and what goes wrong in it.</summary>
/// <param name="Clock">The input's solutions and any truth of theirs, cut to the scenario's span.</param>
public sealed record ScenarioSetup(
    ClockSeries Clock, PredictorSettings Settings, Schedule Schedule, IReadOnlyList<Fault> Faults)
{
    public SolutionLatency Latency { get; init; }

    /// <inheritdoc cref="FaultPlan.PulseFrom"/>
    public Duration? PulseFrom { get; init; }

    /// <summary>Whether it runs on a <see cref="SimulatedBoard"/>.</summary>
    public bool SimulatesBoard { get; init; }

    /// <inheritdoc cref="ReplayPlan.Speed"/>
    public double? Speed { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>Where not null, the clock goes to the navigator as simulated observations, with these faults.</summary>
    public IReadOnlyList<ReceiverFault>? ReceiverFaults { get; init; }

    /// <summary>A forecast with a smaller sigma counts as available.</summary>
    public ClockOffset AvailabilityLimit { get; init; } = UsualAvailabilityLimit;

    /// <summary>Where not null, the clock runs free and the firmware steers it.</summary>
    public SteeringRig? Rig { get; init; }

    /// <summary>Whether to leave out the solutions after the last origin, which no forecast depends on.</summary>
    public bool StopsAtLastOrigin { get; init; }

    public static ClockOffset UsualAvailabilityLimit => new(1);

    public static Key<ClockOffset?> AvailabilityKey { get; } = Quantities.Size(
        "availability-limit",
        "ERROR",
        $"A usable forecast with a smaller sigma counts as available. [default: {UsualAvailabilityLimit}]",
        allowZero: false);

    /// <summary>The true clock, before any fault.</summary>
    internal Truth OwnTruth => Truth.Of(Clock.TrueClock ?? Clock);

    /// <summary>The time between solutions.</summary>
    internal Duration Spacing => Truth.Of(Clock).Spacing;

    public GpsInstant Start => Clock.Samples[0].Time;

    /// <summary>Observations are simulated on round times, with no gap.</summary>
    internal static bool CanBeObserved(ClockSeries clock)
    {
        var interval = Sampling.Of(clock.Samples.Select(sample => sample.Time)).Interval;
        var start = clock.Samples[0].Time;
        return interval > Duration.Zero
            && start.Nanoseconds % interval.Nanoseconds == 0
            && start + interval * (clock.Samples.Count - 1) == clock.Samples[^1].Time;
    }

    /// <summary>Replays it on a target of its own.</summary>
    /// <param name="open">What starts one, unless the board is simulated.</param>
    /// <exception cref="TargetException">The target failed in a way that no fault asked for.</exception>
    internal Evidence Run(Func<ITarget> open, LinkLog? log, CancellationToken cancel)
    {
        var sound = Stepped(Clock);
        var truth = Clock.TrueClock is { } own ? Stepped(own) : sound;
        var sent = StopsAtLastOrigin
            ? [.. sound.Samples.Take(sound.Samples.CountUpTo(Schedule.Origins[^1]) + 1)]
            : sound.Samples;
        var solutions = SampleFaults.Solutions(sent, Faults, Seed);
        var trial = new Trial(
            Clock with { Samples = Array.ConvertAll(solutions, solution => solution.Sample) }, Settings, Schedule)
        {
            Reference = truth,
            Speed = Speed,
            Latency = Latency,
            Arrivals = Latency.Arrivals(solutions.Select(solution => solution.Epoch), Seed),
        };
        var flight = ReceiverFaults is null ? null : SimulatedFlight.Around(truth, Seed) with
        {
            Faults = ReceiverFaults,
        };
        var loop = Rig is null ? null : new SteeringLoop(
            new SimulatedActuator(Rig, Faults, Start),
            Array.ConvertAll(solutions, solution => solution.Epoch),
            Start + Latency.Least,
            Settings.SteerInterval,
            Rig.Delay);
        var plan = trial.Plan;
        plan = plan with { Receiver = flight?.Feed(cancel), Steering = loop ?? plan.Steering };
        var target = SimulatesBoard ? new SimulatedBoard(loop, Start) : open();
        using var run = new FaultRun(target, plan, new FaultPlan(Start, Faults, PulseFrom, Seed), log, cancel);
        var record = run.Run();
        return new Evidence(
            this, sound, loop is null ? trial : Steered(trial, loop.Actuator), solutions, record, cancel)
        {
            Commands = loop?.Actuator.Commands ?? [],
        };
    }

    // The trial as it would read from a table of the steered clock and of what its commands do where no fault
    // interferes.
    private Trial Steered(Trial trial, SimulatedActuator actuator)
    {
        var effects = actuator.Commands.Select(one => (one.Time, (1 + Rig!.GainError) * one.Applied));
        return trial with
        {
            Clock = trial.Clock with { RateChanges = [.. effects] },
            Reference = trial.Reference! with { Samples = [.. trial.Reference!.Samples.Select(actuator.Effect.AddTo)] },
            CommandLead = Rig!.Delay,
        };
    }

    private ClockSeries Stepped(ClockSeries clock) =>
        SampleFaults.Stepped(clock.Samples, Faults, Start) is var samples && ReferenceEquals(samples, clock.Samples)
            ? clock
            : clock with { Samples = samples };
}
