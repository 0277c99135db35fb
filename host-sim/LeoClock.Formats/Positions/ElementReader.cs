using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <param name="Number">The satellite's catalogue number, without leading zeros.</param>
/// <param name="Name">From the line above the two; empty where there is none.</param>
public sealed record ElementSet(string Number, string Name, MeanElements Elements);

/// <summary>Reads two-line elements, with or without a line of the satellite's name above each set.</summary>
public static class ElementReader
{
    private const int ChecksumColumn = 68;
    private const int LongestName = 24;
    private const int MinutesPerDay = 1440;

    // The first year of the two-digit ones.
    private const int FirstYear = 1957;

    public static bool Recognises(LineReader lines) => IsFirstLine(lines.Line) || IsFirstLine(lines.Peek());

    /// <summary>Reads from the current line on.</summary>
    public static List<ElementSet> Read(LineReader lines)
    {
        var sets = new List<ElementSet>();
        var name = "";
        do
        {
            var line = lines.Line.Trim();
            if (line is ['1', ' ', ..] && line.Length > LongestName)
            {
                sets.Add(ReadSet(lines, name));
                name = "";
            }
            else if (line is ['2', ' ', ..] && line.Length > LongestName)
            {
                throw lines.Error("this second line of elements has no first line before it");
            }
            else if (!Cells.IsComment(line))
            {
                name = (line is ['0', ' ', ..] ? line[2..] : line).ToString();
            }
        }
        while (lines.NextFilled());

        return sets;
    }

    private static bool IsFirstLine(ReadOnlySpan<char> line) =>
        line.Trim() is ['1', ' ', ..] and var text
        && text.Length is > 50 and < 90
        && Fields.TakeWord(ref text) is "1"
        && Fields.TakeWord(ref text) is [_, .., 'U' or 'C' or 'S' or 'u'] and { Length: <= 6 };

    private static ElementSet ReadSet(LineReader lines, string name)
    {
        var first = Checked(lines, '1');
        var year = FirstYear + (lines.Integer(first.AsSpan(18, 2), "year") + 100 - FirstYear % 100) % 100;
        var day = Within(lines, first, 20, 12, "day of the year", 1, 367);
        var epoch = TimeSystem.Utc.ToGps(GpsInstant.FromCalendar(year, 1, 1) + Duration.FromDays(day - 1));

        // B* is a sign, five digits after an unwritten point, and an exponent.
        var drag = lines.Real($"{first[53]}0.{first[54..59].Replace(' ', '0')}e{first[59..61].Trim()}", "drag term");
        lines.NextOf("a set of two-line elements");
        var second = Checked(lines, '2');
        if (second[2..7] != first[2..7])
        {
            throw lines.Error($"this line is of satellite {second[2..7]}, and the one before it of {first[2..7]}");
        }

        double Angle(int column, string angle) =>
            double.DegreesToRadians(Within(lines, second, column, 8, angle, 0, 360));
        var elements = new MeanElements(
            epoch,
            Angle(8, "inclination"),
            Angle(17, "node"),
            lines.Real($"0.{second[26..33].Replace(' ', '0')}", "eccentricity"),
            Angle(34, "argument of perigee"),
            Angle(43, "mean anomaly"),
            Within(lines, second, 52, 11, "mean motion", 1e-3, 18) * Math.Tau / MinutesPerDay,
            drag);
        return new ElementSet(first[2..7].TrimStart('0', ' '), name, elements);
    }

    private static double Within(
        LineReader lines, string line, int column, int width, string name, double least, double most) =>
        lines.Real(line.AsSpan().Columns(column, width), name) is var value && value >= least && value <= most
            ? value
            : throw lines.Error($"the {name} {value} is not between {least} and {most}");

    /// <summary>The line, if it is whole. Its checksum counts its digits, and 1 for each minus sign.</summary>
    private static string Checked(LineReader lines, char number)
    {
        var line = lines.Line.Trim().ToString();
        if (line.Length is not (ChecksumColumn or ChecksumColumn + 1) || line[0] != number)
        {
            throw lines.Error(
                $"this is not line {number} of two-line elements, in its {ChecksumColumn + 1} columns; "
                + "were blanks lost in copying it?");
        }

        var sum = line[..ChecksumColumn].Sum(c => char.IsAsciiDigit(c) ? c - '0' : c == '-' ? 1 : 0);
        return line.Length == ChecksumColumn || line[ChecksumColumn] - '0' == sum % 10
            ? line
            : throw lines.Error($"the line's checksum is {line[ChecksumColumn]}, but its digits give {sum % 10}");
    }
}
