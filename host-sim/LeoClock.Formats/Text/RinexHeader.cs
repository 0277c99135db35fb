namespace LeoClock.Formats;

/// <summary>The labelled header lines that RINEX and ANTEX share.</summary>
internal static class RinexHeader
{
    public const int LabelColumn = 60;

    public static ReadOnlySpan<char> Label(this LineReader lines) => lines.Text(LabelColumn, 20);

    /// <summary>Moves to the next header line, or returns false on END OF HEADER.</summary>
    public static bool NextHeaderLine(this LineReader lines) =>
        lines.Next() ? lines.Label() is not "END OF HEADER" : throw lines.Error("the file ends inside its header: there is no END OF HEADER line");

    /// <summary>Moves to a line that must be there.</summary>
    public static void NextOf(this LineReader lines, string record)
    {
        if (!lines.Next())
        {
            throw lines.Error($"the file is cut short inside {record}");
        }
    }

    public static void WriteLabelled(this TextWriter writer, string text, string label)
    {
        // Names come from users' files, and must not break the columns.
        var plain = string.Concat(text.Take(LabelColumn).Select(c => c is >= ' ' and <= '~' ? c : '?'));
        writer.WriteLine($"{plain,-LabelColumn}{label}");
    }

    /// <summary>Writes comments, folded at blanks to fit their field.</summary>
    public static void WriteComments(this TextWriter writer, IEnumerable<string> comments)
    {
        foreach (var comment in comments)
        {
            var rest = comment;
            while (rest.Length > LabelColumn && rest.LastIndexOf(' ', LabelColumn) is > 0 and var fold)
            {
                writer.WriteLabelled(rest[..fold], "COMMENT");
                rest = rest[(fold + 1)..];
            }

            writer.WriteLabelled(rest, "COMMENT");
        }
    }
}
