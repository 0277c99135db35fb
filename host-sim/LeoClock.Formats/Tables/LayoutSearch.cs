namespace LeoClock.Formats;

/// <summary>Finds a table's layout from its header or, without one, from its first rows of data.</summary>
internal sealed class LayoutSearch(LineReader lines, TableOptions options)
{
    private const int MostTitleLines = 1000;

    private readonly string[]? _askedTime = options.TimeColumn?.Split(',', StringSplitOptions.TrimEntries);
    private TableLayout? _commented;
    private string _above = "";

    /// <summary>Whether a title or a comment above the data says that it is simulated.</summary>
    public bool IsSimulated { get; private set; }

    /// <summary>Reads past titles and the header, so that the next line is the first row of data.</summary>
    public TableLayout Find()
    {
        long? firstTitle = null;
        for (var titles = 0; titles < MostTitleLines && lines.NextFilled();)
        {
            var text = lines.Line.ToString();
            if (PrideClockReader.Recognises(text) && options.OffsetColumn is null)
            {
                throw lines.Error("this is PRIDE's rck file, with other lines above its header; take those off");
            }

            if (Cells.IsComment(text))
            {
                _commented = FromHeader(text.TrimStart('#', '%', '!', '/', ' ')) ?? _commented;
            }
            else if (FromHeader(text) is { } layout)
            {
                return WithUnitsRow(layout);
            }
            else if (FromData(text) is { } headless)
            {
                lines.Unread();
                return headless;
            }
            else
            {
                _above = text;
                firstTitle ??= lines.Number;
                titles++;
            }

            IsSimulated |= SimulationMark.IsIn(text);
        }

        var cause = options.TimeColumn is null && options.OffsetColumn is null
            ? "this is not a known clock format, or a table with a time and an offset in each row. "
                + "If it is a table, name its columns with --time-column and --offset-column"
            : "no header or row has the columns that --time-column and --offset-column name";
        throw new InputException(lines.Path, firstTitle ?? 1, cause);
    }

    /// <summary>A title such as "Clock offset over time" has no unit, and words that name no column.</summary>
    private static bool IsSentence(List<ColumnName> names, List<TimeField> time) =>
        names
            .Where((_, column) => !time.Exists(field => field.Column == column))
            .Any(name => name.Role == ColumnRole.Other)
        && !names.Exists(name => name.Role == ColumnRole.Offset && name.Unit is not null);

    /// <summary>The column that a flag gives by its number from 1, or -1.</summary>
    private static int Numbered(string? asked) => Numbers.Whole(asked) is > 0 and var number ? number - 1 : -1;

    private static int Asked(List<ColumnName> names, string asked) =>
        Numbered(asked) is >= 0 and var column && column < names.Count
            ? column
            : names.FindIndex(name => name.Text.Equals(asked, StringComparison.OrdinalIgnoreCase));

    private TableLayout? FromHeader(string text)
    {
        foreach (var separator in Cells.Separators)
        {
            var hasOtherSeparator = separator == Cells.Blanks && text.AsSpan().ContainsAny(",;");
            if (hasOtherSeparator || Cells.Split(text, separator) is not { Count: > 1 } cells)
            {
                continue;
            }

            var names = cells.ConvertAll(ColumnName.Parse);
            var offsets = OffsetCandidates(names);
            var time = TimeFields(names).FindAll(field => !offsets.Contains(field.Column));
            var isNumbered = Numbered(options.OffsetColumn) >= 0;
            var isUnknown =
                _askedTime?.All(asked => Numbered(asked) >= 0) == true
                && names.TrueForAll(name => name.Role == ColumnRole.Other);
            var isData = isNumbered && offsets is [var offset] && (isUnknown || Reading.IsReading(cells[offset]));
            var isTitle = separator == Cells.Blanks && options.OffsetColumn is null && IsSentence(names, time);
            if (time.Count == 0 || offsets.Count == 0 || isData || isTitle)
            {
                continue;
            }

            if (offsets.Count > 1)
            {
                var listed = string.Join(" and ", offsets.Select(column => Fields.Quote(names[column].Text)));
                throw lines.Error($"the columns {listed} could each be the offset; choose one with --offset-column");
            }

            var withId = names.Select((name, column) =>
                column != offsets[0] && name.Words is ["clock"] ? name with { Role = ColumnRole.Id } : name);
            return new TableLayout(separator, [.. withId], time, offsets[0]);
        }

        return null;
    }

    private List<int> OffsetCandidates(List<ColumnName> names)
    {
        if (options.OffsetColumn is { } asked)
        {
            return Asked(names, asked) is >= 0 and var column ? [column] : [];
        }

        var frequencies = Where(name => name.Role == ColumnRole.Frequency);
        var offsets = Where(name => name.Role == ColumnRole.Offset);
        if (offsets.Count == 0 || (options.Data == ReadingKind.Frequency && frequencies.Count > 0))
        {
            return frequencies;
        }

        // Beside offset_ns, a column called clock or value is something else.
        var plain = offsets.FindAll(column => names[column].Has("offset", "bias"));
        return plain.Count > 0 ? plain : offsets;

        List<int> Where(Func<ColumnName, bool> test) =>
            [.. Enumerable.Range(0, names.Count).Where(column => test(names[column]))];
    }

    private List<TimeField> TimeFields(List<ColumnName> names)
    {
        var named = TimeField.Named(names);
        if (_askedTime is null)
        {
            return named.TrueForAll(field => field.Part is TimePart.Fraction or TimePart.Zone) ? [] : named;
        }

        var whole = Asked(names, options.TimeColumn!);
        int[] columns = whole >= 0 ? [whole] : Array.ConvertAll(_askedTime, asked => Asked(names, asked));
        if (columns.Contains(-1))
        {
            return [];
        }

        List<TimeField> fields =
        [
            .. columns.Select(column =>
                named.Find(field => field.Column == column) ?? new TimeField(column, TimePart.Time, names[column])),
        ];

        // A time of day or of week that is named alone still needs its date or week.
        var needsStart = fields is [{ Part: TimePart.SecondOfWeek or TimePart.SecondOfDay or TimePart.Time }];
        var starts = named.Where(field => field.Part is TimePart.Date or TimePart.Week && field.Column != columns[0]);
        return needsStart && options.TimeCount is null ? [.. fields, .. starts] : fields;
    }

    /// <summary>Loggers put the units in a row of their own, under the names.</summary>
    private TableLayout WithUnitsRow(TableLayout layout)
    {
        if (!lines.NextFilled())
        {
            return layout;
        }

        var cells = Cells.Split(lines.Line, layout.Separator) ?? [];
        var cell = Cells.At(cells, layout.Offset);
        var isUnit = ColumnName.OfUnit(cell) is { Words.Length: 1, Unit: { } unit }
            ? unit.IsSameAs(layout.OffsetName?.Unit ?? unit)
            : cell == "-" || Reading.FrequencyScale(cell.Trim('[', ']', '(', ')')) is not null;
        var time = Cells.At(cells, layout.Time[0].Column);
        var hasOnlyTimeUnit = cell == "" && ColumnName.OfUnit(time) is { Words.Length: 1, SecondsPerUnit: not null };
        if (!(isUnit || hasOnlyTimeUnit) || TimeCells.IsTime(time) || layout.Fits(cells))
        {
            lines.Unread();
            return layout;
        }

        ColumnName[] names = [.. layout.Names.Select((name, column) => name.WithUnit(Cells.At(cells, column)))];
        return layout with
        {
            Names = names,
            Time = [.. layout.Time.Select(field => field with { Name = names[field.Column] })],
        };
    }

    private TableLayout? FromData(string text)
    {
        if (_commented is not null && Cells.Split(text, _commented.Separator) is { } row
            && row.Count == _commented.Names.Count && _commented.Fits(row))
        {
            return _commented;
        }

        foreach (var separator in Cells.Separators)
        {
            if (Cells.Split(text, separator) is { Count: > 1 } cells
                && Headless(cells, separator) is { } layout
                && layout.Fits(cells))
            {
                return WithNamesAbove(layout, cells.Count);
            }
        }

        return null;
    }

    /// <summary>The time and then the offset, unless the flags give their columns' numbers.</summary>
    private TableLayout? Headless(List<string> cells, char separator)
    {
        int[] columns = _askedTime is null
            ? [.. Enumerable.Range(0, cells.Count - 1)]
            : Array.ConvertAll(_askedTime, Numbered);
        if (columns.Any(column => column < 0 || column >= cells.Count))
        {
            return null;
        }

        var next = Cells.Split(lines.Peek(), separator) ?? [];
        var repeated = columns.TakeWhile(column => Cells.At(next, column) == cells[column]).Count();
        var parts = HeadlessTime.Parts(
            [.. columns.Select(column => cells[column])], _askedTime is null ? repeated : columns.Length - 1);
        if (parts is null && _askedTime is [_, _, ..])
        {
            return null;
        }

        TimeField[] time = [.. (parts ?? [TimePart.Time]).Select((part, index) => new TimeField(columns[index], part))];
        var offset = options.OffsetColumn is null
            ? (time.Length > 1 ? time[^1].Column + 1 : 1)
            : Numbered(options.OffsetColumn);
        return offset < 0 ? null : new TableLayout(separator, [], time, offset);
    }

    /// <summary>The line above the first row may be a header whose names are not known.</summary>
    private TableLayout WithNamesAbove(TableLayout layout, int width)
    {
        var above = Cells.Split(_above, layout.Separator) ?? [];
        if (above.Count != width || above.Contains(""))
        {
            var isCommentedHeader = _commented?.Names.Count == width && _commented.Offset == layout.Offset;
            return isCommentedHeader ? _commented! with { Separator = layout.Separator } : layout;
        }

        if (TimeCells.IsTime(above[layout.Time[0].Column]) || NumberCells.IsNumber(above[layout.Offset]))
        {
            throw ErrorAbove($"{Fields.Quote(_above)} is neither a header nor a time and an offset");
        }

        var names = above.ConvertAll(ColumnName.Parse);
        var named = TimeFields(names).FindAll(field => field.Column != layout.Offset);
        var isAllTime = width > 2 && TimeField.Named(names).Count == width;
        if ((width > layout.Time.Count + 1 || isAllTime) && options.OffsetColumn is null)
        {
            throw ErrorAbove(
                $"the header {Fields.Quote(_above)} does not say which columns hold the time and the offset; "
                + "name them with --time-column and --offset-column");
        }

        var knowsTime =
            named.Count >= layout.Time.Count && named.DistinctBy(field => field.Part).Count() == named.Count;
        IReadOnlyList<TimeField> time = knowsTime
            ? named
            : [.. layout.Time.Select(field => field with { Name = names[field.Column] })];
        return layout with { Names = names, Time = time };
    }

    private InputException ErrorAbove(string cause) => new(lines.Path, lines.Number - 1, cause);
}
