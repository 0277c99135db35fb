using LeoClock.Analysis;
using LeoClock.Prediction;
using LeoClock.Simulation;

namespace LeoClock.Formats;

/// <summary>A simulated clock, as the keys describe it.</summary>
/// <param name="Name">Its preset's; null without one.</param>
/// <param name="Notes">Sentences on where its figures come from, and on those that it can't meet.</param>
public sealed record DescribedClock(string? Name, SimulatedClock Model, IReadOnlyList<string> Notes);

/// <summary>The keys of a <see cref="SimulatedClock"/>, without its span, its sampling and its solution.</summary>
public static class OscillatorKeys
{
    // A data sheet's figures are seldom better than this.
    private const double GoodFit = 0.2;

    private static readonly Key<(Duration, double)[]> Deviations = Quantities.Pairs<double>(
        "adev",
        "TAU=ADEV",
        "Allan deviations, which a mix of power laws is fitted to, in place of the oscillator's.",
        text => Quantities.Real(text) is > 1e-30 and < 1 and var value ? value : null,
        "1s=2e-12,100s=3e-13,1h=5e-13");
    private static readonly Key<(Duration, ClockOffset)[]> Terms = Quantities.Pairs(
        "periodic", "PERIOD=AMPLITUDE", "Periodic terms.", Quantities.Offset, "6746s=0.75ns,12h=7.2ns");
    private static readonly Key<ClockOffset?> Phase = Keys.Of(
        "phase-offset", "SIZE", "The offset at the start.", Quantities.Offset, "a size with its unit, such as 0.4s");
    private static readonly Key<double?> Frequency = Keys.Number(
        "frequency-offset", "Y", "The fractional frequency at the start.", -1e-3, 1e-3);
    private static readonly Key<double?> Drift = Keys.Number(
        "drift", "Y", "The ageing: the change of fractional frequency per day. [default: the oscillator's]", -1e-3,
        1e-3);

    private static readonly Key<Duration?> Powered = Keys.SpanOrZero(
        "powered", "How long the oscillator has been on; it brings its warm-up. [default: long enough to have none]");
    private static readonly Key<(Duration, double)[]> Settling = Quantities.Pairs(
        "settling", "TIME=Y", "The warm-up: Y exp(-t / TIME) in fractional frequency.", Fraction, "10min=2e-8");
    private static readonly Key<(Duration, double)[]> EarlyAgeing = Quantities.Pairs(
        "early-ageing", "TIME=Y", "Early ageing: Y ln(1 + t / TIME) in fractional frequency.", Fraction, "6h=5e-10");

    private static readonly Key<(Duration, ClockOffset)[]> Steps = Quantities.Pairs(
        "step", "TIME=SIZE", "Phase steps.", Quantities.Offset, "6h=-1.5ns");
    private static readonly Key<(Duration, double)[]> FrequencySteps = Quantities.Pairs(
        "frequency-step", "TIME=SIZE", "Steps of fractional frequency.", Quantities.Real, "6h=2e-12");
    private static readonly Key<(Duration, double)[]> Commands = Quantities.Pairs(
        "command", "TIME=SIZE", "Such steps, listed in a column as commands.", Fraction, "6h=1e-10");
    private static readonly Key<(Duration, ClockOffset)[]> Outliers = Quantities.Pairs(
        "outlier", "TIME=SIZE", "Single wild samples.", Quantities.Offset, "7h=5ns");
    private static readonly Key<(Duration, Duration)[]> Gaps = Quantities.Pairs(
        "gap", "TIME=LENGTH", "Stretches without samples.", Quantities.Span, "9h=20min");

    public static Key<OscillatorKind[]> Kinds { get; } = Keys.Choices<OscillatorKind>(
        "oscillator", "Takes a data sheet's figures. [default, without --adev: a clock like Sentinel-6A's]");

    public static IReadOnlyList<Key> All =>
    [
        Kinds, Deviations, Terms, Phase, Frequency, Drift, Powered, Settling, EarlyAgeing,
        .. EnvironmentKeys.All,
        Steps, FrequencySteps, Commands, Outliers, Gaps,
    ];

    /// <summary>A clock for each oscillator that is listed; without a list, one.</summary>
    /// <param name="span">
    /// Null for that of <see cref="SimulatedClock.LikeSentinel6A"/>, and the interval likewise.
    /// </param>
    /// <exception cref="InputException">The keys contradict each other.</exception>
    public static IReadOnlyList<DescribedClock> Clocks(KeyValues values, Duration? span, Duration? interval)
    {
        var usual = SimulatedClock.LikeSentinel6A;
        usual = usual with { Span = span ?? usual.Span, Interval = interval ?? usual.Interval };
        var kinds = values.All(Kinds).Distinct().Select(kind => (OscillatorKind?)kind).DefaultIfEmpty();
        return [.. kinds.Select(kind => Describe(values, kind, usual))];
    }

    /// <summary>The clock, with its solution, for a command that takes no list.</summary>
    public static DescribedClock One(KeyValues values, Duration? span, Duration? interval) =>
        Clocks(values, span, interval) is [var only]
            ? only with { Model = only.Model with { Solution = SolutionKeys.One(values) } }
            : throw new InputException("--oscillator takes one kind here; budget compares several");

    /// <summary>Refuses these keys where the clock comes from a file.</summary>
    public static void Refuse(KeyValues values, params IEnumerable<Key> others) =>
        values.Require(
            holds: false, "a simulated oscillator, and contradicts a clock from a file", [.. All, .. others]);

    private static DescribedClock Describe(KeyValues values, OscillatorKind? kind, SimulatedClock usual)
    {
        var preset = kind is null ? null : Oscillator.Of(kind.Value);
        var asked = values.All(Deviations).Select(point => (Tau: point.Item1.Seconds, Deviation: point.Item2)).ToList();
        var points = asked.Count > 0 ? asked : preset?.Deviations;
        var orbit = EnvironmentKeys.Orbit(values, isQuartz: preset?.IsQuartz ?? points is null);
        var model = usual with
        {
            Noise = points is null ? usual.Noise : PowerLaw.Fit(points),
            Terms = points is null && !values.Has(Terms) ? usual.Terms : values.All(Terms),
            PhaseOffset = values.Get(Phase) ?? default,
            FrequencyOffset = values.Get(Frequency) ?? 0,
            DriftPerDay = values.Get(Drift) ?? preset?.DriftPerDay ?? 0,
            WarmUp = WarmUpOf(values, preset),
            Radiation = orbit,
            Temperature = EnvironmentKeys.Temperature(values, preset, orbit),
            Steps = values.All(Steps),
            FrequencySteps = values.All(FrequencySteps),
            Commands = values.All(Commands),
            Outliers = values.All(Outliers),
            Gaps = values.All(Gaps),
        };
        var name = kind is null ? null : Figures.Name(kind);
        string[] source = preset is null ? [] : [$"The {name} is modelled on the {preset.Device}."];
        return new DescribedClock(
            name, model, [.. source, .. Misses(model.Noise, points ?? [], isAsked: asked is not [])]);
    }

    private static string[] Misses(PowerLaw noise, IEnumerable<(double Tau, double Deviation)> points, bool isAsked)
    {
        var misses = string.Join(
            "; ",
            from point in points
            let deviation = noise.AllanDeviation(point.Tau)
            where Math.Abs(deviation / point.Deviation - 1) > GoodFit
            select $"at {point.Tau} s this one has {deviation:0.##e0}, not {point.Deviation:0.##e0}");
        return misses is "" ? []
            : isAsked ? [$"No mix of power laws meets all of --adev: {misses}. A bump may be a --periodic term."]
            : [$"No mix of power laws meets all of its data sheet: {misses}."];
    }

    private static WarmUp WarmUpOf(KeyValues values, Oscillator? preset)
    {
        var isDescribed = preset is not null || values.Has(Settling) || values.Has(EarlyAgeing);
        values.Require(isDescribed, "an --oscillator, --settling or --early-ageing", Powered);
        var usual = values.Has(Powered) ? preset?.WarmUp : null;
        return new WarmUp
        {
            Powered = values.Get(Powered) ?? default,
            Settling = Single(Settling) ?? usual?.Settling,
            EarlyAgeing = Single(EarlyAgeing) ?? usual?.EarlyAgeing,
        };

        (Duration, double)? Single(Key<(Duration, double)[]> key) => values.All(key) switch
        {
            [] => null,
            [var only] => only,
            _ => throw new InputException($"--{key.Name} takes one pair"),
        };
    }

    private static double? Fraction(string text) => Quantities.Real(text) is >= -1e-3 and <= 1e-3 and var y ? y : null;
}
