using LeoClock.Formats;
using LeoClock.Prediction;
using LeoClock.Simulation;

namespace LeoClock.Scenarios;

/// <summary>A run's simulated input, as the lines of a scenario. A part that is not simulated has none.</summary>
public sealed record DrawnClock(
    IReadOnlyList<(string Key, string Value)> Oscillator,
    IReadOnlyList<(string Key, string Value)> Orbit,
    IReadOnlyList<(string Key, string Value)> Solution)
{
    public IEnumerable<(string Key, string Value)> Lines => [.. Oscillator, .. Orbit, .. Solution];

    /// <summary>Null where the clock is not simulated.</summary>
    public string? OscillatorName => Oscillator is [var kind, ..] ? kind.Value : null;

    /// <summary>Null where the solutions are not simulated.</summary>
    public string? SolutionName => Solution is [var kind, ..] ? kind.Value : null;

    internal KeyValues Values => new(Lines.ToDictionary(
        line => ScenarioInput.Keys.First(key => key.Name == line.Key), line => new[] { line.Value }));
}

/// <summary>
/// Draws a run's oscillator, solution and sampling from these lists. docs/scenarios.md gives the ranges.
/// </summary>
public sealed record ClockDraw(
    IReadOnlyList<OscillatorKind> Oscillators, IReadOnlyList<SolutionKind> Solutions, IReadOnlyList<Duration> Intervals)
{
    private const double ShareInOrbit = 0.6;
    private const double ShareWarmingUp = 0.15;
    private const double ShareOfCodeWithoutSigma = 0.35;
    private const double ShareWithLostFixes = 0.2;
    private const double ShareWithResets = 0.5;

    // A unit may be this many times better or worse than its data sheet.
    private const double SpreadOfNoise = 3;

    // Resets must leave samples between them to tell the rate by.
    private const int FewestSamplesBetweenResets = 15;

    // A run at 1 s costs ten times one at 10 s, so it is drawn less often.
    private static readonly int[] UsualSeconds = [1, 2, 5, 10, 10, 10, 30, 30, 60, 60, 120, 300];
    private static readonly int[] TicksInNanoseconds = [0, 1, 16];

    /// <summary>Draws nothing: the campaign's own clock is taken as it is.</summary>
    public static ClockDraw None { get; } = new([], [], []);

    /// <summary>The same lists, with every kind where one is empty.</summary>
    public ClockDraw OrAll() => new(
        Oscillators is [] ? Enum.GetValues<OscillatorKind>() : Oscillators,
        Solutions is [] ? Enum.GetValues<SolutionKind>() : Solutions,
        Intervals is [] ? [.. UsualSeconds.Select(seconds => Duration.FromSeconds(seconds))] : Intervals);

    /// <summary>The interval is null where no oscillator is drawn.</summary>
    internal (DrawnClock Clock, Duration? Interval) Draw(Random random)
    {
        if (Oscillators is [])
        {
            return (new DrawnClock([], [], Solutions is [] ? [] : DrawSolution(random)), null);
        }

        var kind = random.OneOf(Oscillators);
        var interval = random.OneOf(Intervals);
        var frequency = random.Sign() * DrawFrequencyOffset(kind, random);
        var solution = DrawSolution(random);
        var secondsBetweenResets = 1e-3 / Math.Abs(frequency);
        var mayReset =
            kind == OscillatorKind.Tcxo && secondsBetweenResets >= FewestSamplesBetweenResets * interval.Seconds;
        if (mayReset && random.Chance(ShareWithResets))
        {
            solution.Add(("resets", "1ms"));
        }

        return (new DrawnClock(DrawOscillator(kind, frequency, random), DrawOrbit(random), solution), interval);
    }

    private static double DrawFrequencyOffset(OscillatorKind kind, Random random) => kind switch
    {
        OscillatorKind.Tcxo => random.Spread(1e-7, 6e-6),
        OscillatorKind.Ocxo or OscillatorKind.Uso => random.Spread(1e-9, 1e-7),
        _ => random.Spread(5e-11, 1e-9),
    };

    private static List<(string, string)> DrawOscillator(OscillatorKind kind, double frequency, Random random)
    {
        var factor = random.Spread(1 / SpreadOfNoise, SpreadOfNoise);
        var deviations =
            Oscillator.Of(kind).Deviations.Select(point => $"{point.Tau}s={factor * point.Deviation:0.#e0}");
        List<(string, string)> lines =
        [
            ("oscillator", Figures.Name(kind)),
            ("adev", string.Join(",", deviations)),
            ("frequency-offset", $"{frequency:0.#e0}"),
        ];
        if (random.Chance(ShareWarmingUp))
        {
            lines.Add(("powered", $"{random.Spread(10, 1440)}min"));
        }

        return lines;
    }

    private static List<(string, string)> DrawOrbit(Random random) => !random.Chance(ShareInOrbit) ? [] :
    [
        ("height", $"{random.Next(400, 1401)}"),
        ("inclination", $"{random.Next(50, 99)}"),
        ("sun-angle", $"{random.Next(81)}"),
    ];

    // An error that lasts can't be told from the clock, so only solutions without one may state no sigma.
    private List<(string, string)> DrawSolution(Random random)
    {
        var kind = random.OneOf(Solutions);
        var isCode = kind == SolutionKind.Code;
        List<(string, string)> lines =
        [
            ("solution", Figures.Name(kind)),
            ("white-error", $"{(isCode ? random.Spread(0.3, 3) : random.Spread(0.005, 0.05))}ns"),
        ];
        if (isCode && random.Chance(ShareOfCodeWithoutSigma))
        {
            lines.AddRange(
                ("lasting-error", "0"), ("stated-sigma", "0"), ("tick", $"{random.OneOf(TicksInNanoseconds)}ns"));
        }
        else
        {
            lines.Add(("lasting-error", $"{(isCode ? random.Spread(0.5, 5) : random.Spread(0.05, 0.3))}ns"));
            lines.Add(("lasting-time", $"{random.Spread(2, 60)}min"));
        }

        if (random.Chance(ShareWithLostFixes))
        {
            lines.Add(("lost-fixes", $"{random.Spread(0.002, 0.02)}"));
        }

        return lines;
    }
}
