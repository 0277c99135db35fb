using System.Text.RegularExpressions;

namespace LeoClock.Formats;

internal enum ColumnRole
{
    Other,
    Time,
    Offset,
    Frequency,
    Sigma,
    X,
    Y,
    Z,
    Temperature,
    RateChange,
    Id,
    Simulated,
}

/// <summary>
/// What a header cell such as <c>offset_ns</c>, <c>Clock bias [µs]</c> or <c>Time (UTC)</c> says of its column.
/// </summary>
internal sealed partial record ColumnName(string Text, ColumnRole Role, string[] Words, HeadingScale Scale)
{
    private static readonly string[] TimeWords =
    [
        "time",
        "t",
        "epoch",
        "timestamp",
        "datetime",
        "mjd",
        "unix",
        "posix",
        "elapsed",
        "sod",
        "sow",
        "tow",
        "stamp",
        "tag",
    ];

    private static readonly string[] TimeQualifiers =
    [
        "date", "d", "day", "days", "min", "mins", "minutes", "h", "hrs", "hours", "iso",
    ];
    private static readonly string[] OffsetWords =
        ["offset", "bias", "phase", "clock", "clk", "dt", "value", "error", "rxclkbias"];
    private static readonly string[] OffsetQualifiers = ["time", "receiver", "rxclk", "sat", "satellite"];
    private static readonly string[] FrequencyWords = ["frequency", "freq", "hz", "khz", "mhz", "ghz", "ppm", "ppb"];
    private static readonly string[] SigmaWords = ["sigma", "std", "stdev", "stddev", "sd", "uncertainty"];
    private static readonly string[] IdWords = ["id", "sat", "satellite", "prn", "sv"];

    /// <summary>The unit of an offset or a length, with its scale.</summary>
    public OffsetUnit? Unit =>
        (OffsetUnit.ParseRare(Words.LastOrDefault() ?? "")
            ?? Words.Select(OffsetUnit.Parse).LastOrDefault(unit => unit is not null))?.Times(Scale.Factor);

    public TimeSystem? System =>
        Words.Select(word => TimeSystems.Parse(word)).FirstOrDefault(system => system is not null);

    /// <summary>The seconds in one unit of a time column, where its name gives the unit.</summary>
    public decimal? SecondsPerUnit { get; } =
        SecondsIn(Words) * Scale.Factor ?? (Scale.Factor == 1 ? null : Scale.Factor);

    /// <summary>Whether a title or a comment heads a clock's readings, with their unit at its end.</summary>
    public bool NamesReadings => Role == ColumnRole.Frequency
        ? Scale.Factor != 1 || Reading.FrequencyScale(Words[^1]) is not null
        : Has("offset", "bias", "phase", "tie", "error", "difference")
            && !Has("gate", "tau", "resolution", "noise", "sigma")
            && OffsetUnit.Parse(Words[^1]) is not null
            && !Array.Exists(Words, word => char.IsAsciiDigit(word[0]) && word != "1pps");

    /// <summary>Whether it names a time of day written as hhmmss.</summary>
    public bool IsClockDigits => Has("hhmmss", "hms", "sttime");

    /// <summary>What turns a frequency column's numbers into Hz, or into a fraction.</summary>
    public decimal FrequencyScale =>
        Scale.Factor * (Words.Select(Reading.FrequencyScale).LastOrDefault(scale => scale is not null) ?? 1);

    public static ColumnName Parse(string text)
    {
        var (scale, remainder) = HeadingScale.Of(text);
        string[] words =
        [
            .. Word().Matches(CamelHump().Replace(remainder, " ")).Select(match => match.Value.ToLowerInvariant()),
        ];
        return new ColumnName(text, RoleOf(words), words, scale);
    }

    public bool Has(params ReadOnlySpan<string> words) => Words.AsSpan().ContainsAny(words);

    /// <summary>The name with the words of its cell in a row of units.</summary>
    public ColumnName WithUnit(string cell)
    {
        var unit = OfUnit(cell);
        return new(Text, Role, [.. Words, .. unit.Words], unit.Scale == HeadingScale.None ? Scale : unit.Scale);
    }

    /// <summary>A cell that holds nothing but a unit, such as <c>0.001 s</c>.</summary>
    public static ColumnName OfUnit(string cell) => Parse($"[{cell}]");

    /// <exception cref="InputException">The heading's scale could be read either way.</exception>
    public void RequireClearScale(LineReader lines)
    {
        if (Scale.IsOpen)
        {
            throw lines.Error(
                $"under {Fields.Quote(Text)} the numbers may be scaled already, or have to be; "
                + "give the unit of the numbers as they stand, as in [ns] or [1e-9 s]");
        }
    }

    private static decimal? SecondsIn(string[] words)
    {
        if (words.Select(OffsetUnit.Parse).LastOrDefault(unit => unit is { Symbol: not "m" }) is { } named)
        {
            return (decimal)named.Nanoseconds / 1e9m;
        }

        return words switch
        {
            [.., "of", "day"] => null,
            [.., "itow" or "millis"] => 1e-3m,
            [.., "micros"] => 1e-6m,
            [.., "nano" or "nanos" or "nanosec"] => 1e-9m,
            [_, .., "minute"] => 60,
            [_, .., "hr" or "hour"] => 3600,
            _ when words.AsSpan().ContainsAny("min", "mins", "minutes") => 60,
            _ when words.AsSpan().ContainsAny("h", "hrs", "hours") => 3600,
            _ when words.AsSpan().ContainsAny("d", "day", "days") => 86400,
            _ => null,
        };
    }

    private static ColumnRole RoleOf(string[] words)
    {
        var hasSystem = words.Any(word => TimeSystems.Parse(word) is not null);
        string[] core =
        [
            .. words.Where(word => OffsetUnit.Parse(word) is null && TimeSystems.Parse(word) is null)
                .Where(word => OffsetUnit.ParseRare(word) is null || words.Contains("hh") || words.Contains("dd"))
                .Except(["in", "ecef", "pos"]),
        ];
        return core switch
        {
            [] => hasSystem || words is ["s" or "sec" or "secs" or "seconds"] ? ColumnRole.Time : ColumnRole.Other,
            ["x"] => ColumnRole.X,
            ["y"] => ColumnRole.Y,
            ["z"] => ColumnRole.Z,
            ["simulated"] => ColumnRole.Simulated,
            ["temp" or "temperature", ..] => ColumnRole.Temperature,
            ["rate" or "frequency" or "freq", "change" or "command", ..] => ColumnRole.RateChange,
            ["time" or "t" or "elapsed", "hr" or "hour" or "minute"] => ColumnRole.Time,
            _ when IsOf(TimeWords, TimeQualifiers) => ColumnRole.Time,
            _ when IsOf(SigmaWords, ["1", .. OffsetWords]) => ColumnRole.Sigma,
            not ["id"] when IsOf(IdWords, ["clock"]) => ColumnRole.Id,
            _ when IsOf(OffsetWords, OffsetQualifiers) => ColumnRole.Offset,
            _ when IsOf(FrequencyWords, ["fractional", "frac", "relative", "f", "y", .. OffsetWords]) =>
                ColumnRole.Frequency,
            _ => ColumnRole.Other,
        };

        bool IsOf(string[] names, string[] qualifiers) =>
            core.Any(names.Contains) && core.All(word => names.Contains(word) || qualifiers.Contains(word));
    }

    [GeneratedRegex(@"[\p{L}\d]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<=\p{Ll}{2})(?=\p{Lu})")]
    private static partial Regex CamelHump();
}
