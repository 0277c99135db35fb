using System.Globalization;

namespace LeoClock.Formats;

/// <summary>The Fortran-style fields of the GNSS formats. Columns count from 0, and every failure names the field.</summary>
internal static class Fields
{
    private const int LongestNumber = 40;

    /// <summary>The columns' text without its padding; empty where the line ends before them.</summary>
    public static ReadOnlySpan<char> Columns(this ReadOnlySpan<char> line, int start, int width) =>
        start >= line.Length ? [] : line.Slice(start, Math.Min(width, line.Length - start)).Trim();

    public static ReadOnlySpan<char> Text(this LineReader reader, int start, int width) => reader.Line.Columns(start, width);

    public static double Real(this LineReader reader, int start, int width, string name) =>
        reader.OptionalReal(start, width, name) ?? throw reader.Error($"the {name} is missing");

    public static double? OptionalReal(this LineReader reader, int start, int width, string name)
    {
        var text = reader.Text(start, width);
        if (text.IsEmpty)
        {
            return null;
        }

        // Numbers end at their field's right edge, so one that stops short of it at the end of the file has lost digits.
        return reader.IsUnterminated && reader.Line.Length < start + width
            ? throw reader.Error($"the file is cut short inside the {name}")
            : reader.Real(text, name);
    }

    public static int Integer(this LineReader reader, int start, int width, string name) => reader.Integer(reader.Text(start, width), name);

    public static int? OptionalInteger(this LineReader reader, int start, int width, string name) =>
        reader.Text(start, width).IsEmpty ? null : reader.Integer(start, width, name);

    public static double Real(this LineReader reader, ReadOnlySpan<char> text, string name) =>
        TryReal(text, out var value) ? value : throw Bad(reader, text, name, "a number");

    public static int Integer(this LineReader reader, ReadOnlySpan<char> text, string name) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value) ? value : throw Bad(reader, text, name, "a whole number");

    /// <summary>Reads a finite number, with E or Fortran's D before its exponent.</summary>
    public static bool TryReal(ReadOnlySpan<char> text, out double value)
    {
        // The runtime would ignore trailing NULs, which mark where a crash wiped the rest of a number.
        if (text is [.., '\0'])
        {
            value = 0;
            return false;
        }

        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return double.IsFinite(value);
        }

        var exponent = text.IndexOfAny('D', 'd');
        if (exponent < 0 || text.Length > LongestNumber)
        {
            return false;
        }

        Span<char> copy = stackalloc char[text.Length];
        text.CopyTo(copy);
        copy[exponent] = 'E';
        return double.TryParse(copy, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }

    /// <summary>Takes the next blank-separated word off the front of <paramref name="rest"/>.</summary>
    public static ReadOnlySpan<char> TakeWord(scoped ref ReadOnlySpan<char> rest)
    {
        rest = rest.TrimStart();
        var length = rest.IndexOfAny(' ', '\t');
        var word = length < 0 ? rest : rest[..length];
        rest = rest[word.Length..];
        return word;
    }

    /// <summary>A file's text as a message shows it: in quotes, and shortened.</summary>
    public static string Quote(ReadOnlySpan<char> text) => text.Length > LongestNumber ? $"'{text[..LongestNumber]}…'" : $"'{text}'";

    private static InputException Bad(LineReader reader, ReadOnlySpan<char> text, string name, string kind) =>
        reader.Error(text.IsEmpty ? $"the {name} is missing" : $"the {name} {Quote(text)} is not {kind}");
}
