using System.Globalization;

namespace LeoClock.Formats;

/// <summary>A table's separator and columns, found from its header or, without one, from its first row of data.</summary>
/// <param name="Names">Empty where the table has no header.</param>
/// <param name="Date">The column of a date that stands apart from its time of day, or -1.</param>
internal sealed record TableLayout(char Separator, IReadOnlyList<ColumnName> Names, int Date, int Time, int Offset)
{
    private const int MaxTitleLines = 1000;

    public int Find(ColumnRole role) => Names.Select(name => name.Role).ToList().IndexOf(role);

    /// <summary>Reads past titles and the header, so that the next line is the first row of data.</summary>
    public static TableLayout Detect(LineReader lines, TableOptions options)
    {
        var (previous, first, titles) = ("", 0L, 0);
        TableLayout? commented = null;
        while (titles < MaxTitleLines && lines.NextFilled())
        {
            var text = lines.Line.ToString();
            if (Cells.IsComment(text))
            {
                commented = FromHeader(lines, text.TrimStart('#', '%', '!', '/', ' '), options) ?? commented;
                continue;
            }

            if (FromHeader(lines, text, options) is { } layout)
            {
                return layout;
            }

            if (FromData(lines, text, previous, commented, options) is { } headless)
            {
                lines.Unread();
                return headless;
            }

            (previous, first) = (text, titles++ == 0 ? lines.Number : first);
        }

        var cause = options.TimeColumn is null && options.OffsetColumn is null
            ? "this is not SP3, RINEX clock or a table with a time and an offset in each row. If it is a table, name its columns with --time-column and --offset-column"
            : "no header or row has the columns that --time-column and --offset-column name";
        throw new InputException(lines.Path, Math.Max(first, 1), cause);
    }

    private static TableLayout? FromHeader(LineReader lines, string text, TableOptions options)
    {
        foreach (var separator in Cells.Separators)
        {
            if (Cells.Split(text, separator) is not { Count: > 1 } cells || (separator == Cells.Blanks && text.AsSpan().ContainsAny(",;")))
            {
                continue;
            }

            List<ColumnName> names = [.. cells.Select(ColumnName.Parse)];
            var date = names.FindIndex(name => name.Role == ColumnRole.Date);
            var times = Candidates(names, options.TimeColumn, ColumnRole.Time);
            var offsets = Candidates(names, options.OffsetColumn, ColumnRole.Offset);
            if ((times.Count == 0 && (date < 0 || options.TimeColumn is not null)) || offsets.Count == 0
                || (names.All(name => name.Role == ColumnRole.Other) && (IsNumber(options.TimeColumn) && IsNumber(options.OffsetColumn)))
                || (separator == Cells.Blanks && options.OffsetColumn is null && IsSentence(names)))
            {
                continue;
            }

            // Beside offset_ns, a column called clock or value is something else.
            if (offsets.Count > 1 && offsets.FindAll(index => names[index].Has("offset", "bias")) is { Count: > 0 } plain)
            {
                offsets = plain;
            }

            if (offsets.Count > 1)
            {
                throw lines.Error($"the columns {string.Join(" and ", offsets.Select(index => Fields.Quote(names[index].Text)))} could each be the offset; choose one with --offset-column");
            }

            names = [.. names.Select((name, index) => index != offsets[0] && name.Words is ["clock"] ? name with { Role = ColumnRole.Id } : name)];
            return times.Count == 0 ? new(separator, names, -1, date, offsets[0]) : new(separator, names, date == times[0] ? -1 : date, times[0], offsets[0]);
        }

        return null;
    }

    /// <summary>A title such as "Clock offset over time" has no unit, and words that name no column.</summary>
    private static bool IsSentence(List<ColumnName> names) =>
        names.Exists(name => name.Role == ColumnRole.Other) && !names.Exists(name => name.Role == ColumnRole.Offset && name.Unit is not null);

    private static TableLayout? FromData(LineReader lines, string text, string previous, TableLayout? commented, TableOptions options)
    {
        if (commented is not null && Cells.Split(text, commented.Separator) is { } row && row.Count == commented.Names.Count && IsData(row, commented.Time, commented.Offset))
        {
            return commented;
        }

        var (time, offset) = (Number(options.TimeColumn ?? "1"), Number(options.OffsetColumn ?? "2"));
        foreach (var separator in Cells.Separators)
        {
            if (time < 0 || offset < 0 || Cells.Split(text, separator) is not { } cells || !IsData(cells, time, offset))
            {
                continue;
            }

            var above = Cells.Split(previous, separator) ?? [];
            if (above.Count != cells.Count || above.Contains(""))
            {
                return new(separator, commented?.Names.Count == cells.Count && (commented.Time, commented.Offset) == (time, offset) ? commented.Names : [], -1, time, offset);
            }

            if (TimeCells.IsTime(above[time]) || NumberCells.IsNumber(above[offset]))
            {
                throw new InputException(lines.Path, lines.Number - 1, $"{Fields.Quote(previous)} is neither a header nor a time and an offset");
            }

            return cells.Count == 2 || options.OffsetColumn is not null
                ? new(separator, [.. above.Select(ColumnName.Parse)], -1, time, offset)
                : throw new InputException(lines.Path, lines.Number - 1, $"the header {Fields.Quote(previous)} does not say which columns hold the time and the offset; name them with --time-column and --offset-column");
        }

        return null;
    }

    private static bool IsData(List<string> cells, int time, int offset) =>
        cells.Count > Math.Max(time, offset) && TimeCells.IsTime(cells[time]) && (NumberCells.IsNumber(cells[offset]) || (cells[offset] != "" && NumberCells.IsMissing(cells[offset])));

    private static List<int> Candidates(List<ColumnName> names, string? asked, ColumnRole role) =>
    [
        .. Enumerable.Range(0, names.Count).Where(index => asked is null
            ? names[index].Role == role
            : index == Number(asked) || names[index].Text.Equals(asked, StringComparison.OrdinalIgnoreCase)),
    ];

    private static bool IsNumber(string? asked) => asked is not null && Number(asked) >= 0;

    private static int Number(string asked) => int.TryParse(asked, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number - 1 : -1;
}
