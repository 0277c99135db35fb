using LeoClock.Prediction;
using MathNet.Numerics.Distributions;

namespace LeoClock.Simulation;

public enum SolutionKind
{
    /// <summary>From pseudoranges alone.</summary>
    Code,

    /// <summary>From carrier phase and precise products.</summary>
    Phase,
}

/// <summary>How a GNSS receiver reports a clock. The default reports it as it is.</summary>
public sealed record SimulatedSolution
{
    /// <summary>The RMS of the error that is new in each solution.</summary>
    public ClockOffset White { get; init; }

    /// <summary>The RMS of the error that solutions share: a first-order Gauss-Markov process.</summary>
    public ClockOffset Lasting { get; init; }

    /// <summary>That process's correlation time.</summary>
    public Duration LastingTime { get; init; } = Duration.FromMinutes(25);

    /// <summary>The sigma that each solution states: null for its whole error, and zero for none.</summary>
    public ClockOffset? StatedSigma { get; init; }

    /// <summary>Solutions are rounded to multiples of it; zero for no rounding.</summary>
    public ClockOffset Tick { get; init; }

    /// <summary>Whenever the offset reaches it, the receiver steps its clock back by as much; zero for never.</summary>
    public ClockOffset Reset { get; init; }

    /// <summary>The share of the epochs that have no solution.</summary>
    public double LostShare { get; init; }

    /// <summary>The mean length of a loss. None is shorter than one epoch.</summary>
    public Duration LostTime { get; init; }

    /// <summary>From each time on, solutions are at least that far apart.</summary>
    public IReadOnlyList<(Duration At, Duration Interval)> IntervalChanges { get; init; } = [];

    /// <summary>The RMS of the white and the lasting error together.</summary>
    public ClockOffset Error => new(double.Hypot(White.Nanoseconds, Lasting.Nanoseconds));

    public static SimulatedSolution Of(SolutionKind kind) => kind == SolutionKind.Code
        ? new() { White = new(0.7), Lasting = new(1.8), LastingTime = Duration.FromMinutes(15) }
        : new() { White = new(0.02), Lasting = new(0.15) };

    /// <summary>
    /// The receiver's solutions of a clock. Their <see cref="ClockSeries.TrueClock"/> has its resets.
    /// </summary>
    public ClockSeries Observe(ClockSeries clock, int seed)
    {
        var truth = WithResets(clock.TrueClock ?? clock);
        var white = RandomStreams.For(seed, "solution", "white");
        var lasting = new GaussMarkov(
            RandomStreams.For(seed, "solution", "lasting"), Lasting.Nanoseconds, LastingTime.Seconds);
        var sigma = (StatedSigma ?? Error) is { Nanoseconds: > 0 } stated ? stated : (ClockOffset?)null;
        var solutions = new List<ClockSample>(truth.Samples.Count);
        var before = truth.Samples[0].Time;
        foreach (var sample in Solved(truth.Samples, RandomStreams.For(seed, "solution", "losses")))
        {
            var error = lasting.Next((sample.Time - before).Seconds) + Normal.Sample(white, 0, White.Nanoseconds);
            solutions.Add(sample with { Offset = Rounded(sample.Offset + new ClockOffset(error)), Sigma = sigma });
            before = sample.Time;
        }

        return truth with { Samples = solutions, IsSimulated = true, TrueClock = truth };
    }

    private ClockOffset Rounded(ClockOffset offset) =>
        Tick == default ? offset : new(Tick.Nanoseconds * Math.Round(offset.Nanoseconds / Tick.Nanoseconds));

    private ClockSeries WithResets(ClockSeries clock)
    {
        if (Reset == default)
        {
            return clock;
        }

        var samples = new List<ClockSample>(clock.Samples.Count);
        var steps = clock.FlaggedSteps.ToList();
        var taken = default(ClockOffset);
        foreach (var sample in clock.Samples)
        {
            var resets = Math.Truncate((sample.Offset - taken).Nanoseconds / Reset.Nanoseconds);
            if (resets != 0)
            {
                taken += new ClockOffset(resets * Reset.Nanoseconds);
                steps.Add(sample.Time);
            }

            samples.Add(sample with { Offset = sample.Offset - taken });
        }

        return clock with { Samples = samples, FlaggedSteps = [.. steps.Order()] };
    }

    // The first epoch always has a solution, so that times count from it in the solutions and the truth alike.
    private IEnumerable<ClockSample> Solved(IReadOnlyList<ClockSample> epochs, Random random)
    {
        var changes = new Queue<(Duration At, Duration Interval)>(IntervalChanges.OrderBy(change => change.At));
        var interval = Duration.Zero;
        var latest = epochs[0].Time;
        var isLost = false;
        yield return epochs[0];
        foreach (var epoch in epochs.Skip(1))
        {
            while (changes.TryPeek(out var change) && change.At < epoch.Time - epochs[0].Time)
            {
                interval = changes.Dequeue().Interval;
            }

            var step = epoch.Time - latest;
            if (step < interval)
            {
                continue;
            }

            // A chain of two states, whose share of time in the lost one is LostShare.
            var chanceToEnd = Math.Min(step / Duration.Max(LostTime, step), 1 - LostShare);
            var chanceToBegin = chanceToEnd * LostShare / (1 - LostShare);
            isLost = isLost ? random.NextDouble() >= chanceToEnd : random.NextDouble() < chanceToBegin;
            latest = epoch.Time;
            if (!isLost)
            {
                yield return epoch;
            }
        }
    }
}
