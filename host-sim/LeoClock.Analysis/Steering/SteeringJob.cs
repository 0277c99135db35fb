using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>What a steering run found. Offsets are the true clock's.</summary>
/// <param name="Free">The oscillator without steering and without its steps, at the times that are scored.</param>
/// <param name="ForecastError">
/// The free clock's, as far ahead as a command must look. No loop can do much better.
/// </param>
public sealed record SteeringResult(
    SteeringJob Job,
    ReplayRecord Record,
    IReadOnlyList<SteeringCommand> Proposals,
    IReadOnlyList<ClockSample> Free,
    SteeredClock Firmware,
    PiLoop Pi,
    SteeredClock ByPi,
    HorizonScore ForecastError);

/// <summary>A free-running clock, to be steered by the firmware and, for comparison, by a PI loop.</summary>
/// <param name="Clock">Its solutions before any rounding, with their true clock where that differs.</param>
public sealed record SteeringJob(ClockSeries Clock, PredictorSettings Settings, SteeringRig Rig)
{
    private const long MostCommands = 10_000_000;

    /// <summary>How long after a step of the clock the loop may take to be back. That time is not scored.</summary>
    public static Duration AfterAStep => Duration.FromMinutes(20);

    public SolutionLatency Latency { get; init; }

    /// <summary>The time before the offset is scored; null for that of a replay.</summary>
    public Duration? Warmup { get; init; }

    /// <summary>Stretches without solutions, counted from the first.</summary>
    public IReadOnlyList<(Duration At, Duration Length)> Outages { get; init; } = [];

    public GpsInstant Start => Clock.Samples[0].Time;

    internal Truth Truth => Truth.Of(Clock.TrueClock ?? Clock);

    public bool IsInOutage(GpsInstant time) =>
        Outages.Any(outage => time > Start + outage.At && time <= Start + outage.At + outage.Length);

    /// <param name="progress">Gets the share of the solutions that has been sent.</param>
    /// <exception cref="InputException">The clock is too short, or has been steered already.</exception>
    public SteeringResult Run(Func<ITarget> open, Action<double> progress, CancellationToken cancel)
    {
        Check();
        var ahead = AgeLadder.RoundUp(Settings.SteerInterval + Rig.Delay, Schedule.SpacingOf(Clock));
        var schedule = Schedule.For(Clock, [ahead], warmup: Warmup);
        var solutions = Clock.Samples.Where(sample => !IsInOutage(sample.Time)).ToList();
        var arrivals = Latency.Arrivals(solutions.Select(sample => sample.Time));
        var scored = Scored(Start + schedule.Warmup);

        var loop = new SteeringLoop(
            new SimulatedActuator(Rig, [], Start),
            solutions.ConvertAll(sample => sample.Time),
            arrivals[0],
            Settings.SteerInterval,
            Rig.Delay);
        var plan = new ReplayPlan(Settings, solutions, [], [ahead]) { Arrivals = arrivals, Steering = loop };
        ReplayRecord record;
        using (var target = open())
        {
            var link = new LinkSession(target, cancel);
            record = new Replayer(link, plan) { BeforeSample = sent => progress(sent / (double)solutions.Count) }.Run();
        }

        var bench = new PiBench(this, solutions, arrivals, scored);
        var pi = bench.Tuned(cancel);
        var firmware = new SteeredClock([.. scored.Select(i => Truth.Samples[i])], loop.Actuator);
        return new SteeringResult(
            this, record, loop.Proposals, bench.Free, firmware, pi, bench.Run(pi), ForecastError(schedule, cancel));
    }

    private void Check()
    {
        if (Clock.RateChanges.Count > 0)
        {
            throw new InputException($"clock {Clock.Id} has commands of its own; steer takes a free-running clock");
        }

        if (Clock.Span / Settings.SteerInterval > MostCommands)
        {
            throw new InputException($"{Clock.Span} at a steer_interval of {Settings.SteerInterval} is over the limit "
                + $"of {MostCommands} commands");
        }

        if (Outages.Any(outage => outage.At > Clock.Span))
        {
            throw new InputException($"an --outage would never happen, since the clock ends at {Clock.Span}");
        }
    }

    // The indices of the true clock's samples after the warm-up, and away from steps.
    private List<int> Scored(GpsInstant from)
    {
        var (samples, steps) = (Truth.Samples, Truth.Steps.All);
        var scored = Enumerable.Range(0, samples.CountUpTo(Clock.Samples[^1].Time))
            .Where(i => samples[i].Time >= from)
            .Where(i => !steps.Any(step => samples[i].Time >= step.Time && samples[i].Time < step.Time + AfterAStep))
            .ToList();
        return scored.Count > 2 ? scored : throw new InputException(
            $"clock {Clock.Id} leaves nothing to score: its warm-up and the {AfterAStep} after each step are left out");
    }

    private HorizonScore ForecastError(Schedule schedule, CancellationToken cancel)
    {
        var receiver = new SimulatedActuator(Rig, [], Start);
        var reported = Clock with
        {
            Samples = [.. Clock.Samples.Select(sample => receiver.Reported(sample, sample.Time))],
            TrueClock = Clock.TrueClock ?? Clock,
        };
        return new Trial(reported, Settings, schedule) { Latency = Latency }.Run(cancel).Scores[0].StepFree;
    }
}
