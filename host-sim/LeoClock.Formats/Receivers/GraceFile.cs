using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>
/// The text form of a GRACE or GRACE-FO Level-1B product: a header, then one record of words to a line.
/// </summary>
internal static class GraceFile
{
    private const int MostHeaderLines = 2000;

    private static readonly char[] Separators = [' ', '\t', ',', ';'];
    private static readonly GpsInstant Epoch = GpsInstant.FromCalendar(2000, 1, 1, 12);

    /// <summary>
    /// Whether the current line starts a YAML header, the older fixed header, or records without a header.
    /// </summary>
    public static bool Recognises(LineReader lines)
    {
        var line = lines.Line.Trim();
        return StartsHeader(line)
            || (line is "---" && StartsHeader(lines.Peek().Trim()))
            || (Words(line) is [{ Length: 9 }, [>= 'A' and <= 'D'], _, _, _, _, _, .., var flags] && IsFlags(flags));
    }

    /// <summary>Each record's words, from the current line on. Daily files may be joined.</summary>
    public static IEnumerable<GraceRecord> Records(LineReader lines)
    {
        int? promised = null;
        var count = 0;
        do
        {
            if (StartsHeader(lines.Line.Trim()) || lines.Line.Trim() is "---")
            {
                RequireAll(lines, promised, count);
                promised = ReadHeader(lines);
                count = 0;
            }
            else if (!Cells.IsComment(lines.Line))
            {
                yield return Record(lines, isFirst: count++ == 0);
            }
        }
        while (lines.NextFilled());

        RequireAll(lines, promised, count);
    }

    private static bool StartsHeader(ReadOnlySpan<char> line) =>
        line.Equals("header:", StringComparison.OrdinalIgnoreCase)
        || line.StartsWith("PRODUCER AGENCY", StringComparison.OrdinalIgnoreCase);

    private static bool IsFlags(string word) => word.Length == 8 && !word.AsSpan().ContainsAnyExcept('0', '1');

    private static string[] Words(ReadOnlySpan<char> line) =>
        line.ToString().Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Reads to the header's last line, and gives the number of records that it promises.</summary>
    private static int? ReadHeader(LineReader lines)
    {
        int? promised = null;
        for (var read = 0; read < MostHeaderLines && lines.Next(); read++)
        {
            var line = lines.Line.Trim(" \t#").ToString().ToUpperInvariant();
            if (line is "END OF YAML HEADER" or "END OF HEADER")
            {
                return promised;
            }

            if (line.Split(':', StringSplitOptions.TrimEntries)
                is ["NUM_RECORDS" or "NUMBER OF DATA RECORDS", var number])
            {
                promised = Numbers.Whole(number);
            }
        }

        throw lines.Error("the GRACE header never ends: there is no 'End of YAML header' or 'END OF HEADER' line");
    }

    private static GraceRecord Record(LineReader lines, bool isFirst)
    {
        var words = Words(lines.Line);
        if (words is not [var time, [var letter], .., var flags] || !char.IsAsciiLetter(letter) || !IsFlags(flags))
        {
            throw lines.Error(
                $"{Fields.Quote(lines.Line.Trim())} is not a whole record of CLK1B or GNV1B, "
                + "which ends with eight quality bits");
        }

        var seconds = lines.Integer(time, "time");
        return new GraceRecord(
            Epoch + new Duration(1_000_000_000) * seconds, $"GRACE-{char.ToUpperInvariant(letter)}", words, isFirst);
    }

    private static void RequireAll(LineReader lines, int? promised, int count)
    {
        if (count < promised)
        {
            throw lines.Error($"the file is cut short: it has {count} of the {promised} records that its header gives. "
                + "If it was shortened on purpose, mend that count or take the header off");
        }
    }
}

/// <param name="Satellite">Such as GRACE-C.</param>
/// <param name="IsFirst">Whether it is the first under its header.</param>
internal readonly record struct GraceRecord(GpsInstant Time, string Satellite, string[] Words, bool IsFirst)
{
    /// <summary>GNV1B and GNI1B have a letter for their frame where CLK1B has the clock's number.</summary>
    public bool IsOrbit => Words is [_, _, "E" or "e" or "I" or "i", _, _, _, _, ..];
}
