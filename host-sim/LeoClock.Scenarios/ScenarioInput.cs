using System.Globalization;
using LeoClock.Formats;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>
/// A scenario's clock: the demo clock, a file's, or a simulated oscillator, with its solutions and its truth.
/// </summary>
/// <param name="isSteered">Whether the solutions are to be rounded later, in the loop.</param>
internal sealed class ScenarioInput(ScenarioLines lines, (ClockSeries Clock, string ProfileId) demo, bool isSteered)
{
    /// <summary>What names the demo clock in place of a file.</summary>
    public const string Demo = "demo";

    private static readonly Duration UsualSpan = Duration.FromHours(4);
    private static readonly Key<double?> Nominal = LeoClock.Formats.Keys.Of(
        "nominal", "HZ", "The nominal frequency of readings in Hz.", Quantities.Hertz,
        "a frequency such as 10MHz or 5e6");

    private readonly KeyValues _values = lines.Values(isSteered ? Keys.Except([SolutionKeys.Tick]) : Keys);

    /// <summary>The keys that it shares with the commands.</summary>
    public static IReadOnlyList<Key> Keys =>
        [.. OfReaders, .. TruthKeys.All, .. OscillatorKeys.All, .. SolutionKeys.All];

    /// <summary>The file, or what made the samples.</summary>
    public string Name => File ?? (IsOscillator
        ? $"a simulated {lines.Text(OscillatorKeys.Kinds.Name) ?? "oscillator"}"
        : "the synthetic demo clock");

    /// <summary>Whether its solutions are not simply the clock.</summary>
    public bool HasOwnSolutions => SimulatesSolutions || _values.Has(TruthKeys.File);

    private static Key[] OfReaders => [.. TableKeys.All, Nominal];

    private string? File =>
        lines.Text("input") is { } named && !named.Equals(Demo, StringComparison.OrdinalIgnoreCase) ? named : null;

    private bool IsOscillator => OscillatorKeys.All.Any(_values.Has);

    private bool SimulatesSolutions => SolutionKeys.All.Any(_values.Has);

    private Duration? Interval => lines.Value("interval", "a positive duration", Quantities.Span);

    /// <summary>The stretch of a clock from its first sample at or after <paramref name="skip"/>.</summary>
    public static ClockSeries Cut(ClockSeries clock, Duration skip, Duration? span)
    {
        var first = clock.Samples.FirstOrDefault(sample => sample.Time - clock.Samples[0].Time >= skip).Time;
        return Between(clock) with { TrueClock = clock.TrueClock is { } truth ? Between(truth) : null };

        ClockSeries Between(ClockSeries series) => series with
        {
            RateChanges = [.. series.RateChanges.Where(command => command.Time >= first)],
            Samples =
                first == default ? [] : [.. series.Samples.Where(s => s.Time >= first && !(s.Time - first > span))],
        };
    }

    /// <summary>The clock, and the id whose profile fits it.</summary>
    public (ClockSeries Clock, string ProfileId) Read(int seed)
    {
        var skip = lines.Span("skip") ?? Duration.Zero;
        var span = lines.Span("span") ?? (File is null ? UsualSpan : null);
        var interval = Interval;
        var whole = lines.Blaming("input", () => Whole(skip + span, interval, seed));
        var clock = Cut(whole, skip, span);
        if (clock.Samples.Count == 0)
        {
            throw lines.File.Error(lines["skip"].First(), "skip: nothing of the input is left");
        }

        if (clock.TrueClock is { Samples.Count: < 2 })
        {
            throw new InputException(lines.File.Origin, "the truth does not overlap the scenario's span");
        }

        clock = Thinned(clock, interval);
        if (SimulatesSolutions && !IsOscillator)
        {
            clock = lines.Blaming(SolutionKeys.Kinds.Name, () => SolutionKeys.One(_values).Observe(clock, seed));
        }

        return (Moved(clock), File is null && !IsOscillator ? demo.ProfileId : clock.Id);
    }

    private static ClockSeries Thinned(ClockSeries clock, Duration? interval) => interval is null ? clock : clock with
    {
        Samples =
            [.. clock.Samples.DistinctBy(sample => (long)((sample.Time - clock.Samples[0].Time) / interval.Value))],
    };

    private static ClockSeries Shifted(ClockSeries clock, Duration shift) => clock with
    {
        Samples = [.. clock.Samples.Select(sample => sample with { Time = sample.Time + shift })],
        FlaggedSteps = [.. clock.FlaggedSteps.Select(time => time + shift)],
        RateChanges = [.. clock.RateChanges.Select(command => (command.Time + shift, command.Change))],
        TrueClock = clock.TrueClock is { } truth ? Shifted(truth, shift) : null,
    };

    private static GpsInstant? Instant(string text) =>
        DateTime.TryParseExact(
            text.Replace(' ', 'T'), "s", CultureInfo.InvariantCulture, DateTimeStyles.None, out var t)
        && t.Year is > 1980 and < 2200
            ? GpsInstant.FromCalendar(t.Year, t.Month, t.Day, t.Hour, t.Minute, t.Second)
            : null;

    private ClockSeries Whole(Duration? span, Duration? interval, int seed)
    {
        _values.Require(File is not null, "an input file", [.. OfReaders, .. TruthKeys.All]);
        TruthKeys.RequireRealSolutions(_values, !SimulatesSolutions);
        if (File is not { } path)
        {
            return IsOscillator ? OscillatorKeys.One(_values, span, interval).Model.Observe(seed) : demo.Clock;
        }

        OscillatorKeys.Refuse(_values);
        return TruthKeys.Source(_values).AddTo(ReadFile(lines.Beside(path), interval));
    }

    private ClockSeries ReadFile(string path, Duration? interval)
    {
        var source = new ClockSource([path])
        {
            Selection = lines.Text("clock") ?? "all",
            Positions = lines.Text("positions") is { } orbit ? [lines.Beside(orbit)] : [],
            Options = TableKeys.Options(_values),
            Nominal = _values.Get(Nominal),
        };

        // A log that has no times takes the interval as its own.
        var isLog = System.IO.File.Exists(path) && source.Options.TimeColumn is null && BareLog.Recognises(path);
        var clocks = (isLog ? source with { Interval = interval, Selection = lines.Text("clock") } : source)
            .ReadToScore();
        return clocks is [var only]
            ? only
            : throw new InputException(
                path, $"choose with 'clock = ID' from {string.Join(" ", clocks.Select(clock => clock.Id))}");
    }

    private ClockSeries Moved(ClockSeries clock) =>
        lines.Value("start", "a time such as 2038-11-20T22:00:00", Instant) - clock.Samples[0].Time is { } shift
            ? Shifted(clock, shift)
            : clock;
}
