using System.Text;
using System.Text.RegularExpressions;

namespace LeoClock.Formats;

/// <summary>Splits a table's line into trimmed cells.</summary>
/// <remarks>
/// Sep writes our CSV, but can't read users' tables. It wants one separator, known from the first line, and these have
/// titles and comments above and among their rows, runs of blanks, and dates with blanks in them.
/// </remarks>
public static partial class Cells
{
    /// <summary>Stands for any run of blanks.</summary>
    public const char Blanks = ' ';

    /// <summary>
    /// In the order to try them: a comma may be a decimal mark, and a blank may stand between a date and its time.
    /// </summary>
    public static ReadOnlySpan<char> Separators => "\t;|, ";

    public static bool IsComment(ReadOnlySpan<char> line) => line.TrimStart().TrimStart('"') switch
    {
        ['#', ..] and var text => !StartsWithSpreadsheetError(text),
        ['%' or '!', ..] or ['/', '/', ..] or ['`', '`', '`', ..] => true,
        _ => false,
    };

    /// <summary>A cell such as #DIV/0! stands for a value, though it looks like a comment.</summary>
    public static bool StartsWithSpreadsheetError(ReadOnlySpan<char> text) => SpreadsheetError().IsMatch(text);

    /// <summary>A row's cell; empty where the row has no such column.</summary>
    public static string At(IReadOnlyList<string> cells, int column) =>
        column >= 0 && column < cells.Count ? cells[column] : "";

    /// <summary>The cells, or null if a quoted cell is still open at the end of the text.</summary>
    public static List<string>? Split(ReadOnlySpan<char> line, char separator)
    {
        var cells = new List<string>();
        var rest = separator == Blanks ? line.Trim() : line;
        while (true)
        {
            var start = rest.TrimStart(' ');
            string? quoted = null;
            if (start is ['"', ..] && (quoted = TakeQuoted(start, out rest)) is null)
            {
                return null;
            }

            var end = separator == Blanks ? rest.IndexOfAny(' ', '\t') : rest.IndexOf(separator);
            var plain = (end < 0 ? rest : rest[..end]).Trim();
            var cell = quoted is null ? plain.ToString() : string.Concat(quoted.AsSpan().Trim(), plain);
            if (separator == Blanks && cells.Count > 0 && ContinuesCell(cells[^1], cell))
            {
                cells[^1] += " " + cell;
            }
            else
            {
                cells.Add(cell);
            }

            if (end < 0)
            {
                return cells;
            }

            rest = separator == Blanks ? rest[end..].TrimStart() : rest[(end + 1)..];
        }
    }

    private static string? TakeQuoted(ReadOnlySpan<char> text, out ReadOnlySpan<char> rest)
    {
        var cell = new StringBuilder();
        rest = text[1..];
        while (rest.IndexOf('"') is >= 0 and var quote)
        {
            cell.Append(rest[..quote]);
            rest = rest[(quote + 1)..];
            if (rest is not ['"', ..])
            {
                return cell.ToString();
            }

            cell.Append('"');
            rest = rest[1..];
        }

        return null;
    }

    /// <summary>
    /// A time of day belongs to the date before it, a unit in brackets to the name before it, and a unit to the number
    /// before it.
    /// </summary>
    private static bool ContinuesCell(string previous, string word) =>
        word is ['(' or '[', ..]
        || (previous is "date" or "Date" or "DATE" && word.StartsWith("time", StringComparison.OrdinalIgnoreCase))
        || (word.Contains(':') && DateAlone().IsMatch(previous))
        || (previous.Contains(':') && word is "AM" or "PM" or "UTC" or "GPS" or "GPST" or "TAI")
        || (Reading.IsSuffix(word) && NumberCells.IsNumber(previous));

    [GeneratedRegex(@"^#(N/A|[A-Z]+(/0)?[!?])([,;|""\t]|\s*$)")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"^\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4}$")]
    private static partial Regex DateAlone();
}
