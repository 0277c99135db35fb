using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>One clock, to be replayed through one model and scored.</summary>
public sealed record Trial(ClockSeries Clock, PredictorSettings Settings, Schedule Schedule)
{
    /// <summary>What to score against, where that is not the clock that is sent.</summary>
    public ClockSeries? Reference { get; init; }

    public Hindsight? Hindsight { get; init; }

    /// <inheritdoc cref="ReplayPlan.Speed"/>
    public double? Speed { get; init; }

    /// <summary>The model's name, marked where it has hindsight.</summary>
    public string Label => Settings.Model.Name() + (Hindsight is null ? "" : " (hindsight)");

    public SolutionLatency Latency { get; init; }

    /// <summary>When each sample is sent, where that does not follow from its tag and <see cref="Latency"/>.</summary>
    public IReadOnlyList<GpsInstant>? Arrivals { get; init; }

    /// <summary>How long before each of the clock's commands takes effect the firmware is told of it.</summary>
    public Duration CommandLead { get; init; }

    public ReplayPlan Plan
    {
        get
        {
            var plan = new ReplayPlan(Settings, Clock.Samples, Schedule.Origins, Schedule.Horizons)
            {
                Speed = Speed,
                Steering = Clock.RateChanges is [] ? null : new RecordedCommands(Clock.RateChanges, CommandLead),
                Arrivals = Arrivals ?? (Latency == default ? null : Latency.Arrivals(Clock.Samples.Select(sample => sample.Time))),
            };
            return Hindsight is not { } known ? plan : plan with
            {
                Settings = Settings with { LongTerms = 0, LongPeriods = [] },
                Samples = [.. Clock.Samples.Select(sample => sample with { Offset = sample.Offset - known.At(sample.Time) })],
            };
        }
    }

    /// <summary>Runs on target <c>local</c>.</summary>
    public TrialResult Run(CancellationToken cancel = default) => Run(() => new LocalTarget(), null, cancel);

    /// <param name="onSample">Called for each sample sent.</param>
    public TrialResult Run(Func<ITarget> open, Action<int>? onSample, CancellationToken cancel)
    {
        using var target = open();
        return new TrialResult(this, new Replayer(new LinkSession(target, cancel), Plan) { BeforeSample = onSample }.Run());
    }
}
