using System.Text.RegularExpressions;

namespace LeoClock.Formats;

/// <summary>A value as an instrument prints it: a number, and perhaps a unit or a channel's label after it.</summary>
internal readonly partial record struct Reading(string Number, string Suffix)
{
    /// <summary>A TICC labels time intervals, which are in seconds, with TI(A->B).</summary>
    public OffsetUnit? Unit => Suffix.Length == 0 ? null
        : OffsetUnit.Parse(Suffix.StartsWith("TI", StringComparison.OrdinalIgnoreCase) ? "s" : Suffix);

    /// <summary>The channel of a TICC's timestamp, such as chA; else null.</summary>
    public string? Channel =>
        Suffix.StartsWith("ch", StringComparison.OrdinalIgnoreCase) ? $"ch{char.ToUpperInvariant(Suffix[2])}" : null;

    public static Reading Of(string cell)
    {
        if (cell is [] or [.., >= '0' and <= '9'] || WithSuffix().Match(cell) is not { Success: true } match)
        {
            return new Reading(cell, "");
        }

        var number = match.Groups["number"].Value;
        return new Reading(
            GroupedDecimals().IsMatch(number) ? number.Replace(",", "") : number, match.Groups["suffix"].Value);
    }

    /// <summary>Whether a word that stands apart is the unit or the channel of the number before it.</summary>
    public static bool IsSuffix(string word) =>
        word is "s" or "sec" or "ms" or "us" or "\u00B5s" or "\u03BCs" or "ns" or "ps" or "Hz" or "kHz" or "MHz"
            or ['T', 'I', '(', ..] or ['c', 'h', (>= 'A' and <= 'Z') or (>= '0' and <= '9')];

    public static bool IsReading(string cell) => NumberCells.IsNumber(Of(cell).Number);

    /// <summary>What turns a frequency in that unit into Hz, or into a fraction; null for any other word.</summary>
    public static decimal? FrequencyScale(string unit) => unit.ToLowerInvariant() switch
    {
        "hz" => 1,
        "khz" => 1e3m,
        "mhz" => 1e6m,
        "ghz" => 1e9m,
        "ppm" => 1e-6m,
        "ppb" => 1e-9m,
        _ => null,
    };

    [GeneratedRegex(
        @"^(?<number>.*?[0-9]\.?)[\s,;|""]*(?<suffix>TI\b.*|ch[a-z0-9]\b.*|[mu\u00B5\u03BCnp]?s(ec)?|[kmg]?hz|pp[mb])$",
        RegexOptions.IgnoreCase)]
    private static partial Regex WithSuffix();

    // As the 53131A counter prints them: 0.100,023,4 us.
    [GeneratedRegex(@"^[-+]?(0\.\d{3}(,\d{1,3})+|\d+\.\d{3}(,\d{1,3}){2,})$")]
    private static partial Regex GroupedDecimals();
}
