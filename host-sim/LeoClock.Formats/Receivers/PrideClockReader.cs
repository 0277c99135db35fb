using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>Reads the <c>rck</c> file of PRIDE PPP-AR: a calendar time, and each system's clock in metres.</summary>
internal static class PrideClockReader
{
    private const int TimeColumns = 6;
    private const string ClockHeading = "RCK(";

    private static readonly char[] Separators = [' ', '\t', ',', ';', '*', '"'];

    public static bool Recognises(ReadOnlySpan<char> line) =>
        (line.Contains("STATION", StringComparison.OrdinalIgnoreCase) && Words(line) is [_, "STATION"]
            && line.Contains("  ", StringComparison.Ordinal))
        || Systems(line).Count > 0;

    public static void Read(LineReader lines, ClockCollector clocks)
    {
        // Daily files may be joined, and then another header follows the last row.
        while (ReadOne(lines, clocks))
        {
            clocks.StartPart();
        }
    }

    /// <summary>Reads a header and its rows, and says whether another header follows.</summary>
    private static bool ReadOne(LineReader lines, ClockCollector clocks)
    {
        List<string> systems;
        while ((systems = Systems(lines.Line)).Count == 0)
        {
            if (!lines.NextFilled())
            {
                throw new InputException(
                    lines.Path, "no line names the columns Year to Sec and RCK(GPS); PRIDE's clock is in its rck file");
            }
        }

        var solutions = new SystemClocks(systems);
        bool hasMore;
        while ((hasMore = lines.NextFilled()) && !Recognises(lines.Line))
        {
            if (!Cells.IsComment(lines.Line) && Words(lines.Line) is [_, ..] words)
            {
                Add(solutions, lines, words, systems.Count);
            }
        }

        if (!solutions.HasSolution)
        {
            throw lines.Error("no row up to here has a clock other than zero");
        }

        solutions.AddTo(clocks);
        return hasMore;
    }

    private static void Add(SystemClocks solutions, LineReader lines, string[] words, int systems)
    {
        if (words.Length != TimeColumns + systems)
        {
            throw lines.Error($"the row has {words.Length} values, and its heading has {TimeColumns + systems}");
        }

        var time = lines.Epoch(string.Join(' ', words[..TimeColumns]), TimeSystem.Gps);
        var clocks = words[TimeColumns..].Select(word => ClockOffset.FromMetres(lines.Real(word, "clock")).Nanoseconds);
        solutions.Add(lines.Number, new ClockSample(time, default), [.. clocks]);
    }

    /// <summary>The systems that the line of headings names; none for any other line.</summary>
    private static List<string> Systems(ReadOnlySpan<char> line) =>
        line.Contains(ClockHeading, StringComparison.OrdinalIgnoreCase) && Words(line) is ["YEAR", ..]
            ? [.. line.ToString().Split('(').Skip(1).Select(rest => rest.Split(')')[0])]
            : [];

    private static string[] Words(ReadOnlySpan<char> line) =>
        line.ToString().ToUpperInvariant().Split(Separators, StringSplitOptions.RemoveEmptyEntries);
}
