using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Gnss;
using LeoClock.Prediction;

namespace LeoClock.Simulation;

/// <summary>How far a run's clock solutions are from the true clock, in nanoseconds.</summary>
/// <param name="WithinTwoSigma">The share of errors within twice the solutions' own sigma.</param>
public sealed record DeterminationError(ClockDifference Difference, double WithinTwoSigma);

/// <summary>Observations through the firmware's navigator and predictor, and all that came back.</summary>
/// <param name="Result">The forecasts. Its trial's clock is the navigator's solutions.</param>
public sealed record NavigationRun(NavigationInput Input, ReceiverFeed Feed, TrialResult Result)
{
    // The float ambiguities need this long.
    private static readonly Duration UsualConvergence = Duration.FromMinutes(30);

    /// <summary>The determination is scored from this long after its start: halfway through a short run.</summary>
    public Duration Convergence => Clock.Span > UsualConvergence ? UsualConvergence : Clock.Span / 2;

    public ClockSeries Clock => Result.Trial.Clock;

    public IReadOnlyList<NavigatorSolution> Solved => field ??= [.. Feed.Solutions.Where(IsSolved)];

    /// <summary>How many epochs were there to solve.</summary>
    public int Observed => Feed.Solutions.Count(solution => solution.Status != SolutionStatus.Skipped);

    public IEnumerable<ClockSample> Converged =>
        Clock.Samples.Where(sample => sample.Time >= Clock.Samples[0].Time + Convergence);

    /// <summary>Null without a true clock at any converged epoch.</summary>
    public DeterminationError? Error
    {
        get
        {
            var difference = ClockDifference.Between(Clock.Id, Converged, Result.Trial.Reference?.Samples ?? []);
            var sigmas = Converged.ToDictionary(sample => sample.Time, sample => sample.Sigma!.Value.Nanoseconds);
            var within = difference.Samples.Count(error =>
                Math.Abs(error.Offset.Nanoseconds) <= 2 * sigmas[error.Time]);
            return difference.Samples.Count > 0 ? new(difference, within / (double)difference.Samples.Count) : null;
        }
    }

    /// <summary>The one trial that a run can serve.</summary>
    public static Trial OnlyTrial(IReadOnlyList<Trial> planned) => planned switch
    {
        [{ Hindsight: null } only] => only,
        [_] => throw new InputException("--hindsight needs the clock beforehand; replay this run's clock.csv with it"),
        _ => throw new InputException("navigate takes one --model"),
    };

    /// <param name="trial">Planned on the feed's timeline.</param>
    /// <exception cref="InputException">No epoch was solved.</exception>
    public static NavigationRun Of(
        NavigationInput input,
        ReceiverFeed feed,
        Trial trial,
        Func<ITarget> open,
        Action<double> progress,
        CancellationToken cancel)
    {
        using var target = open();
        var replayer = new Replayer(new LinkSession(target, cancel), trial.Plan with { Receiver = feed })
        {
            BeforeSample = index => progress(index / (double)feed.Epochs.Count),
        };
        var record = replayer.Run();
        var samples = feed.Solutions.Where(IsSolved).Select(Rounded).ToList();
        if (samples.Count == 0)
        {
            throw new InputException(input.Receiver.Source.Origin, Failure(feed));
        }

        var clock = new ClockSeries(trial.Clock.Id, samples) { IsSimulated = input.Receiver.Source.IsSimulated };
        var solved = trial with
        {
            Clock = clock.WithNotes(Notes(input, feed)),
            Reference = input.TruthOn(feed.Timeline()),
        };
        return new NavigationRun(input, feed, new TrialResult(solved, record));
    }

    private static bool IsSolved(NavigatorSolution solution) => solution.Status == SolutionStatus.Solved;

    /// <summary>Digits below a femtosecond and a tenth of a millimetre would only swell the files.</summary>
    private static ClockSample Rounded(NavigatorSolution one) =>
        new(
            one.Time,
            new ClockOffset(Math.Round(one.Clock.Nanoseconds, 6)),
            new ClockOffset(Math.Round(one.ClockSigma.Nanoseconds, 6)),
            new EarthFixedPosition(
                Math.Round(one.Position.X, 4), Math.Round(one.Position.Y, 4), Math.Round(one.Position.Z, 4)));

    private static string Failure(ReceiverFeed feed)
    {
        bool Any(SolutionStatus status) => feed.Solutions.Any(solution => solution.Status == status);
        return Any(SolutionStatus.NoFix) ? "no epoch has enough satellites that agree with the orbits and clocks"
            : Any(SolutionStatus.NoProducts)
                ? $"the orbits and clocks cover too few of its satellites from {feed.Epochs[0].Time} to "
                    + $"{feed.Epochs[^1].Time}"
            : Any(SolutionStatus.TooFewSatellites) ? "no epoch has four GPS, Galileo or BDS satellites with a code"
            : $"no epoch lies on a multiple of {feed.Settings.Interval}";
    }

    private static IEnumerable<string> Notes(NavigationInput input, ReceiverFeed feed)
    {
        yield return input.Truth is null
            ? "Forecasts are scored against the navigator's own solutions, which hides the error that those share. "
                + "--truth scores against a known clock."
            : "Forecasts are scored against the true clock.";
        if (input.Precise.Orbits.Count > 0)
        {
            yield return "The given products, usually final ones, stand in for real-time products, which are worse. "
                + $"Each clock value came {input.ProductLatency} after its epoch, and orbits an hour ahead, "
                + "as if perfectly predicted.";
        }

        var onBroadcast = feed.Solutions.Count(solution =>
            IsSolved(solution) && solution.Source == ProductSource.Broadcast);
        if (onBroadcast > 0)
        {
            yield return $"{onBroadcast} solutions rest on broadcast orbits and clocks, and are good to nanoseconds only.";
        }

        if (feed.RefusedProducts > 0)
        {
            yield return $"The firmware refused {feed.RefusedProducts} product packets whose values can't be right.";
        }

        if (input.Faults.Count > 0)
        {
            var faults = input.Faults.Select(fault => $"{Figures.Name(fault.Kind)} at {fault.At}");
            yield return $"Faults were injected: {string.Join(", ", faults)}.";
        }

        foreach (var notice in input.Precise.Notices.Concat(feed.Notices).Concat(InputNotices(input, feed)))
        {
            yield return notice;
        }
    }

    /// <summary>What <c>determine</c> would say of the same files.</summary>
    private static IEnumerable<string> InputNotices(NavigationInput input, ReceiverFeed feed)
    {
        var observations = feed.Epochs.SelectMany(epoch => epoch.Observations, (epoch, one) => (epoch.Time, One: one));
        var seen = observations.DistinctBy(pair => (pair.One.Satellite, pair.One.Signals)).ToList();
        var unserved = seen.Select(pair => pair.One.Satellite).Distinct()
            .Except(input.Precise.Orbits.Keys)
            .Except(input.Broadcast.Where(message => message.IsHealthy).Select(message => message.Satellite))
            .Order()
            .ToList();
        if (unserved.Count > 0)
        {
            yield return $"Left out for want of an orbit or a healthy message: {string.Join(' ', unserved)}.";
        }

        var bare = seen.Where(pair =>
                input.Precise.Orbits.ContainsKey(pair.One.Satellite)
                && input.Precise.AntennaOf(pair.One.Satellite, pair.Time) is null)
            .DistinctBy(pair => pair.One.Satellite)
            .Count();
        if (bare > 0 && !input.Receiver.Source.IsSimulated)
        {
            yield return $"No ANTEX entry holds for {bare} satellites; their antennas are taken to be at the centre of mass.";
        }

        var isUnbiased = seen.Exists(pair =>
            pair.One is { Satellite.System: 'G', Signals.FirstChannel: not ('W' or 'P' or 'Y') } one
            && input.Precise.CodeBiasOf(one.Satellite, one.Signals, pair.Time) is null);
        if (isUnbiased && !input.Receiver.Source.IsSimulated)
        {
            yield return "GPS C/A code is used where --dcb has no bias for it; its biases of about 1 ns stay in the code.";
        }
    }
}
