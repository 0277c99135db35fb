using LeoClock.Prediction;
using LeoClock.Simulation;

namespace LeoClock.Formats;

/// <summary>The keys of a <see cref="SimulatedSolution"/>.</summary>
public static class SolutionKeys
{
    private static readonly Key<ClockOffset?> White = Quantities.Size(
        "white-error", "ERROR", "The solutions' RMS error that is new each time. [code: 0.7ns, phase: 0.02ns]", true);
    private static readonly Key<Duration?> LastingTime = Keys.Span(
        "lasting-time", "The lasting error's correlation time. [code: 15min, else 25min]");
    private static readonly Key<ClockOffset?> StatedSigma = Quantities.Size(
        "stated-sigma", "ERROR", "The sigma that solutions state; 0 for none. [default: their whole error]", true);
    private static readonly Key<double?> LostShare = Keys.Number(
        "lost-fixes", "SHARE", "The share of the epochs that have no solution.", 0, 0.9);
    private static readonly Key<Duration?> LostTime = Keys.Span(
        "lost-time", "The mean length of a loss of fix. [default: as epochs lost one by one give]");
    private static readonly Key<(Duration, Duration)[]> IntervalChanges = Quantities.Pairs(
        "interval-change", "TIME=INTERVAL", "From then on, solutions come so far apart.", Quantities.Span, "6h=5min");

    public static Key<SolutionKind[]> Kinds { get; } = Keys.Choices<SolutionKind>(
        "solution", "Simulates a receiver's solutions, from code or from carrier phase. [default: no error]");

    public static Key<ClockOffset?> Lasting { get; } = Quantities.Size(
        "lasting-error", "ERROR", "The solutions' RMS error that lasts. [code: 1.8ns, phase: 0.15ns]", true);

    public static Key<ClockOffset?> Tick { get; } = Quantities.Size(
        "tick", "STEP", "Rounds the solutions to multiples of this.", true);

    public static Key<ClockOffset?> Resets { get; } = Quantities.Size(
        "resets", "STEP", "The receiver steps its clock back by this, such as 1ms, when it is so far off.", true);

    public static IReadOnlyList<Key> All =>
        [Kinds, White, Lasting, LastingTime, StatedSigma, Tick, Resets, LostShare, LostTime, IntervalChanges];

    /// <summary>
    /// A solution for each kind that is listed, under its name; without a list, one that has no name.
    /// </summary>
    /// <param name="lasting">The lasting error, where the keys give none.</param>
    /// <exception cref="InputException">The keys contradict each other.</exception>
    public static IReadOnlyList<(string? Name, SimulatedSolution Solution)> Solutions(
        KeyValues values, ClockOffset? lasting = null)
    {
        var kinds = values.All(Kinds).Distinct().ToArray();
        return kinds is []
            ? [(null, Changed(new SimulatedSolution(), values, lasting))]
            : [.. kinds.Select(kind => (Figures.Name(kind), Changed(SimulatedSolution.Of(kind), values, lasting)))];
    }

    /// <summary>The solution for a command that takes no list.</summary>
    public static SimulatedSolution One(KeyValues values) => Solutions(values) is [var only]
        ? only.Solution
        : throw new InputException("--solution takes one kind here; budget compares several");

    private static SimulatedSolution Changed(SimulatedSolution usual, KeyValues values, ClockOffset? lasting)
    {
        var solution = usual with
        {
            White = values.Get(White) ?? usual.White,
            Lasting = values.Get(Lasting) ?? lasting ?? usual.Lasting,
            LastingTime = values.Get(LastingTime) ?? usual.LastingTime,
            StatedSigma = values.Get(StatedSigma),
            Tick = values.Get(Tick) ?? default,
            Reset = values.Get(Resets) ?? default,
            LostShare = values.Get(LostShare) ?? 0,
            LostTime = values.Get(LostTime) ?? default,
            IntervalChanges = values.All(IntervalChanges),
        };
        values.Require(solution.Lasting != default, "a --lasting-error or a --solution", LastingTime);
        values.Require(values.Has(LostShare), "--lost-fixes", LostTime);
        return solution;
    }
}
