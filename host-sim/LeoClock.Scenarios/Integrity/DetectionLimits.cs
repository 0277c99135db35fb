using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>A step of the clock's phase, in ns, or of its rate, in ns/s.</summary>
internal readonly record struct ClockChange(GpsInstant Time, double Phase, double Rate)
{
    /// <summary>Null for a fault that leaves the clock itself alone.</summary>
    public static ClockChange? Of(Fault fault, GpsInstant start) => fault.Kind switch
    {
        FaultKind.PhaseStep => new(start + fault.At, fault.Size, 0),
        FaultKind.FrequencyStep => new(start + fault.At, 0, fault.Size * 1e9),
        _ => null,
    };

    /// <summary>How far it has moved the clock by then, in ns.</summary>
    public double At(GpsInstant time) => time < Time ? 0 : Phase + Rate * (time - Time).Seconds;
}

/// <summary>
/// When a fault can be told from the clock's own ways, by the faults and the input alone. docs/integrity.md lists the
/// same limits.
/// </summary>
internal sealed class DetectionLimits(ScenarioSetup setup, Deliveries deliveries, InputNoise noise)
{
    // What moves the solutions by fewer sigmas of their scatter may pass for that scatter.
    private const double SigmasOfAClearChange = 12;

    private const int ProbationIntervals = 6;
    private const double Millisecond = 1e6;

    // A measured step is a reset if it lies this near, in ns, to whole milliseconds.
    private const double SlackOfAReset = 1e3;

    /// <summary>The stated probation, where the sampling does not lengthen it.</summary>
    public static Duration ShortestProbation => Duration.FromMinutes(4);

    /// <summary>How long a model takes to learn, or to unlearn, a change that crept in.</summary>
    public static Duration Relearning => Duration.FromMinutes(30);

    public Duration Probation { get; } = Duration.Max(ShortestProbation, setup.Spacing * ProbationIntervals);

    // A change of rate is judged over this span, so that faster sampling never makes it harder to see.
    private Duration SpanOfARate => Duration.Max(setup.Spacing, Duration.FromSeconds(10));

    /// <summary>Whether a jump of so many ns is what a receiver's reset looks like.</summary>
    public static bool IsWholeMilliseconds(double size) =>
        Math.Abs(size) > Millisecond / 2 && Math.Abs(Math.IEEERemainder(size, Millisecond)) < SlackOfAReset;

    /// <summary>The first solution that shows the change clearly; null where none does.</summary>
    public int? FirstToShow(ClockChange change)
    {
        var scatter = noise.Scatter(change.Rate == 0 ? setup.Spacing : SpanOfARate);
        var isSlow = Math.Abs(change.At(change.Time + SpanOfARate)) <= SigmasOfAClearChange * scatter;
        return isSlow ? null : FirstToShow(deliveries.From(change.Time), change.At, scatter, cause: null);
    }

    /// <summary>The same for a fault that moves the solutions by so many ns.</summary>
    public int? FirstToShow(Fault fault, double size)
    {
        var covered = deliveries.From(setup.Start + fault.At)
            .TakeWhile(index => fault.Covers(deliveries.EpochOf(index) - setup.Start));
        return FirstToShow(covered, _ => size, noise.Scatter(setup.Spacing), fault);
    }

    /// <summary>Whether a false level of so many ns may pass for the scatter as it sets in.</summary>
    public bool IsFaint(Fault fault, double size) =>
        !IsClear(size, setup.Start + fault.At, noise.Scatter(setup.Spacing), fault);

    private int? FirstToShow(IEnumerable<int> solutions, Func<GpsInstant, double> shift, double scatter, Fault? cause)
    {
        foreach (var index in solutions)
        {
            var epoch = deliveries.EpochOf(index);
            if (IsClear(shift(epoch), epoch, scatter, cause) && deliveries.FollowsClock(index))
            {
                return index;
            }
        }

        return null;
    }

    // What other faults add to the solutions hides a shift as the scatter does. Noise is remembered for a while.
    private bool IsClear(double shift, GpsInstant epoch, double scatter, Fault? cause)
    {
        var time = epoch - setup.Start;
        var blur = setup.Faults
            .Where(fault => !ReferenceEquals(fault, cause) && fault.MovesOffsets && time >= fault.At)
            .Where(fault => time < fault.End + (fault.Kind == FaultKind.Noise ? Probation : default))
            .Aggregate(scatter, (sum, fault) => double.Hypot(sum, fault.Size));
        return Math.Abs(shift) > SigmasOfAClearChange * blur;
    }
}
