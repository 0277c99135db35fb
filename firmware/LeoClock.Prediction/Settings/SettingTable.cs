namespace LeoClock.Prediction;

/// <summary>Every setting, with its key in a profile and its range.</summary>
internal static class SettingTable
{
    private const int LongestName = 40;
    private const int MostWindows = 16;
    private const int MostLongTerms = 4;

    private static Duration Minute => Duration.FromMinutes(1);

    public static Setting[] All { get; } =
    [
        new(
            "name",
            $"1 to {LongestName} letters, digits, dots, dashes or underscores",
            s => s.Name,
            (s, text) => s with { Name = text },
            s => s.Name is { Length: > 0 and <= LongestName } && s.Name.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_')),
        new(
            "model",
            $"one of {string.Join(", ", ModelNames.All)}",
            s => s.Model.Name(),
            (s, text) => ModelNames.TryParse(text, out var model) ? s with { Model = model } : null,
            s => (int)s.Model < ModelNames.All.Count),
        Setting.Span("orbit_period", Duration.Zero, s => s.OrbitPeriod, (s, v) => s with { OrbitPeriod = v }),
        Setting.Spans("window_horizons", 1, MostWindows, s => s.WindowHorizons, (s, v) => s with { WindowHorizons = v }),
        Setting.Spans("windows", 1, MostWindows, s => s.Windows, (s, v) => s with { Windows = v }),
        Setting.Whole("degree", 0, 2, s => s.Degree, (s, v) => s with { Degree = v }),
        Setting.Span("long_span", Minute, s => s.LongSpan, (s, v) => s with { LongSpan = v }),
        Setting.Whole("long_terms", 0, MostLongTerms, s => s.LongTerms, (s, v) => s with { LongTerms = v }),
        Setting.Spans("long_periods", 0, MostLongTerms, s => s.LongPeriods, (s, v) => s with { LongPeriods = v }),
        Setting.Span("orbit_span", Minute, s => s.OrbitSpan, (s, v) => s with { OrbitSpan = v }),
        Setting.Span("holdover_after", Duration.Zero, s => s.HoldoverAfter, (s, v) => s with { HoldoverAfter = v }),
        Setting.Span("invalid_after", Duration.FromSeconds(1), s => s.InvalidAfter, (s, v) => s with { InvalidAfter = v }),
        Setting.Number("validity_limit_ns", 0.001, 1e9, s => s.ValidityLimit.Nanoseconds, (s, v) => s with { ValidityLimit = new ClockOffset(v) }),
    ];

    public static string? Problem(PredictorSettings settings)
    {
        if (Array.Find(All, setting => !setting.IsValid(settings)) is { } invalid)
        {
            return invalid.Complaint;
        }

        if (settings.OrbitPeriod > Duration.Zero && settings.OrbitPeriod < Minute)
        {
            return "orbit_period must be at least 1min, or 0 where it is unknown";
        }

        if (settings.Windows.Length != settings.WindowHorizons.Length)
        {
            return $"windows has {settings.Windows.Length} entries, but window_horizons has {settings.WindowHorizons.Length}";
        }

        for (var i = 1; i < settings.WindowHorizons.Length; i++)
        {
            if (settings.WindowHorizons[i] <= settings.WindowHorizons[i - 1])
            {
                return "window_horizons must rise";
            }
        }

        return settings.HoldoverAfter > settings.InvalidAfter ? "holdover_after must not be later than invalid_after" : null;
    }
}
