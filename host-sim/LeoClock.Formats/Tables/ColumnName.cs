using System.Text.RegularExpressions;

namespace LeoClock.Formats;

internal enum ColumnRole
{
    Other,
    Date,
    Time,
    Offset,
    Sigma,
    X,
    Y,
    Z,
    Temperature,
    Id,
}

/// <summary>What a header cell such as <c>offset_ns</c>, <c>Clock bias [µs]</c> or <c>Time (UTC)</c> says of its column.</summary>
internal sealed partial record ColumnName(string Text, ColumnRole Role, string[] Words)
{
    private static readonly string[] TimeWords = ["time", "t", "epoch", "timestamp", "datetime", "mjd", "unix", "posix", "elapsed", "sod", "sow", "tow", "stamp", "tag"];
    private static readonly string[] TimeUnits = ["d", "day", "days", "min", "minutes", "h", "hours", "iso"];
    private static readonly string[] OffsetWords = ["offset", "bias", "phase", "clock", "clk", "dt", "value", "error"];
    private static readonly string[] SigmaWords = ["sigma", "std", "stdev", "stddev", "sd", "uncertainty"];
    private static readonly string[] IdWords = ["id", "sat", "satellite", "prn", "sv"];

    public OffsetUnit? Unit => Words.Select(OffsetUnit.Parse).LastOrDefault(unit => unit is not null);

    public TimeSystem? System => Words.Select(word => TimeSystems.Parse(word)).FirstOrDefault(system => system is not null);

    public static ColumnName Parse(string text)
    {
        string[] words = [.. Word().Matches(CamelHump().Replace(text, " ")).Select(match => match.Value.ToLowerInvariant())];
        return new ColumnName(text, RoleOf(words), words);
    }

    public bool Has(params ReadOnlySpan<string> words) => Words.AsSpan().ContainsAny(words);

    private static ColumnRole RoleOf(string[] words)
    {
        string[] core = [.. words.Where(word => OffsetUnit.Parse(word) is null && TimeSystems.Parse(word) is null && word is not ("in" or "km" or "ecef" or "pos"))];
        return core switch
        {
            [] => words.Any(word => TimeSystems.Parse(word) is not null) || words is ["s" or "sec" or "secs" or "seconds"] ? ColumnRole.Time : ColumnRole.Other,
            ["date"] => ColumnRole.Date,
            ["x"] => ColumnRole.X,
            ["y"] => ColumnRole.Y,
            ["z"] => ColumnRole.Z,
            ["temp" or "temperature", ..] => ColumnRole.Temperature,
            _ when core.Any(TimeWords.Contains) && core.All(word => word == "date" || TimeWords.Contains(word) || TimeUnits.Contains(word)) => ColumnRole.Time,
            _ when core.Any(SigmaWords.Contains) && core.All(word => word == "1" || SigmaWords.Contains(word) || OffsetWords.Contains(word)) => ColumnRole.Sigma,
            _ when core is not ["id"] && core.Any(IdWords.Contains) && core.All(word => word == "clock" || IdWords.Contains(word)) => ColumnRole.Id,
            _ when core.Any(OffsetWords.Contains) && core.All(word => word is "time" or "receiver" or "sat" or "satellite" || OffsetWords.Contains(word)) => ColumnRole.Offset,
            _ => ColumnRole.Other,
        };
    }

    [GeneratedRegex(@"[\p{L}\d]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<=\p{Ll}{2})(?=\p{Lu})")]
    private static partial Regex CamelHump();
}
