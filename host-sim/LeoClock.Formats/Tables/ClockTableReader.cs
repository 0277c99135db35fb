using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>Reads clocks from CSV or plain columns, as people and spreadsheets save them.</summary>
internal sealed class ClockTableReader
{
    // Eleven days. Anything larger is a placeholder or a mistake, and would overflow a fit.
    private const double LargestNanoseconds = 1e15;

    private readonly LineReader _lines;
    private readonly TableLayout _layout;
    private readonly OffsetUnit _unit;
    private readonly (int Sigma, int X, int Y, int Z, int Temperature, int Id) _at;
    private readonly OffsetUnit _sigmaUnit;
    private readonly Dictionary<int, NumberCells> _numbers = [];

    private ClockTableReader(LineReader lines, TableLayout layout, TableOptions options)
    {
        (_lines, _layout) = (lines, layout);
        var named = layout.Names.Count > 0 ? layout.Names[layout.Offset].Unit : null;
        _unit = named ?? options.Unit ?? throw lines.Error($"the file does not give the offsets' unit; give --unit {OffsetUnit.Choices}, or name the column like offset_ns");
        if (options.Unit is not null && options.Unit != _unit)
        {
            throw lines.Error($"the header gives the offsets in {_unit.Symbol}, but --unit says {options.Unit.Symbol}");
        }

        _at = (layout.Find(ColumnRole.Sigma), Coordinate(ColumnRole.X), Coordinate(ColumnRole.Y), Coordinate(ColumnRole.Z), TemperatureColumn(), layout.Find(ColumnRole.Id));
        _sigmaUnit = (_at.Sigma < 0 ? null : layout.Names[_at.Sigma].Unit) ?? _unit;
    }

    public static void Read(LineReader lines, TableOptions options, ClockCollector clocks)
    {
        var layout = WithUnitsRow(lines, TableLayout.Detect(lines, options));
        var reader = new ClockTableReader(lines, layout, options);
        var times = new TimeCells(lines.Path, layout.Names.Count > 0 ? layout.Names[layout.Time] : null, options);
        var rows = new List<(string Id, ClockSample? Sample)>();
        while (reader.NextRow() is { } cells)
        {
            var time = Cell(cells, layout.Time);
            var isTimeOfDay = layout.Date >= 0 && time.IndexOf(':') is 1 or 2;
            times.Add(lines, isTimeOfDay ? $"{Cell(cells, layout.Date)} {time}" : time);
            rows.Add((Cell(cells, reader._at.Id) is { Length: > 0 } id ? id : ClockFiles.UnnamedClock, reader.Sample(cells)));
        }

        if (rows.Count == 0)
        {
            throw lines.Error("the table has a header but no rows");
        }

        foreach (var ((line, time), (id, sample)) in times.Resolve().Zip(rows))
        {
            clocks.Add(id, line, sample is { } value ? value with { Time = time } : null);
        }
    }

    /// <summary>Loggers put the units in a row of their own, under the names.</summary>
    private static TableLayout WithUnitsRow(LineReader lines, TableLayout layout)
    {
        if (layout.Names.Count == 0 || !lines.NextFilled())
        {
            return layout;
        }

        if (Cells.Split(lines.Line, layout.Separator) is { } units && !TimeCells.IsTime(Cell(units, layout.Time))
            && (ColumnName.Parse(Cell(units, layout.Offset)) is { Words.Length: 1, Unit: { } unit } ? unit == (layout.Names[layout.Offset].Unit ?? unit) : Cell(units, layout.Offset) == "-"))
        {
            return layout with { Names = [.. layout.Names.Select((name, index) => name with { Words = [.. name.Words, .. ColumnName.Parse(Cell(units, index)).Words] })] };
        }

        lines.Unread();
        return layout;
    }

    private static string Cell(List<string> cells, int column) => column >= 0 && column < cells.Count ? cells[column] : "";

    // A position or a temperature without a unit is one more extra column.
    private int Coordinate(ColumnRole role) => _layout.Find(role) is >= 0 and var column && _layout.Names[column].Has("m", "km") ? column : -1;

    private int TemperatureColumn() => _layout.Find(ColumnRole.Temperature) is >= 0 and var column && _layout.Names[column].Has("c", "degc", "celsius") ? column : -1;

    private List<string>? NextRow()
    {
        while (_lines.NextFilled())
        {
            if (Cells.IsComment(_lines.Line))
            {
                continue;
            }

            var cells = SplitRow();
            var isHeaderAgain = _layout.Names.Count > 0 && Cell(cells, _layout.Time).Equals(_layout.Names[_layout.Time].Text, StringComparison.OrdinalIgnoreCase);
            if (isHeaderAgain && !cells.SequenceEqual(_layout.Names.Select(name => name.Text), StringComparer.OrdinalIgnoreCase))
            {
                throw _lines.Error("a second header names other columns than the first; give the two tables as separate files");
            }

            if (isHeaderAgain || cells.TrueForAll(cell => cell.Length == 0))
            {
                continue;
            }

            var filled = cells.FindLastIndex(cell => cell.Length > 0) + 1;
            if (_layout.Names.Count > 0 && filled > _layout.Names.Count && !Cells.IsComment(cells[_layout.Names.Count]))
            {
                throw _lines.Error($"the row has {filled} cells, but the header has {_layout.Names.Count}{(_layout.Separator == ',' ? "; a number with a decimal comma needs quotes, or semicolons between the cells" : "")}");
            }

            return cells.Count > _layout.Offset ? cells : throw _lines.Error($"the row {Fields.Quote(_lines.Line)} ends before its offset");
        }

        return null;
    }

    private List<string> SplitRow()
    {
        var (cells, start) = (Cells.Split(_lines.Line, _layout.Separator), _lines.Number);
        for (var text = cells is null ? _lines.Line.ToString() : ""; cells is null; cells = Cells.Split(text, _layout.Separator))
        {
            // A quoted note may run over several lines.
            text += text.Length <= LineReader.MaxLineLength && _lines.Next() ? $"\n{_lines.Line}" : throw new InputException(_lines.Path, start, "a quotation mark is never closed");
        }

        return cells;
    }

    private ClockSample? Sample(List<string> cells)
    {
        if (Number(cells, _layout.Offset, "offset") is not { } value || (_unit.Symbol == "us" && value == 999999.999999))
        {
            return null;
        }

        var offset = _unit.ToOffset(value);
        if (Math.Abs(offset.Nanoseconds) > LargestNanoseconds)
        {
            throw _lines.Error($"the offset {Fields.Quote(cells[_layout.Offset])} {_unit.Symbol} is past the limit of 1e6 s");
        }

        var sigma = Number(cells, _at.Sigma, "sigma");
        if (sigma < 0 || sigma * _sigmaUnit.Nanoseconds > LargestNanoseconds)
        {
            throw _lines.Error($"the sigma {Fields.Quote(cells[_at.Sigma])} is not between 0 and 1e6 s");
        }

        EarthFixedPosition? position = (Metres(cells, _at.X), Metres(cells, _at.Y), Metres(cells, _at.Z)) is ({ } x, { } y, { } z) ? new(x, y, z) : null;
        return new ClockSample(default, offset, sigma > 0 ? _sigmaUnit.ToOffset(sigma.Value) : null, position, Number(cells, _at.Temperature, "temperature"));
    }

    private double? Metres(List<string> cells, int column) => Number(cells, column, "coordinate") is { } value ? value * (_layout.Names[column].Has("km") ? 1e3 : 1) : null;

    private double? Number(List<string> cells, int column, string name)
    {
        if (column < 0)
        {
            return null;
        }

        if (!_numbers.TryGetValue(column, out var numbers))
        {
            _numbers[column] = numbers = new NumberCells();
        }

        return numbers.Read(_lines, Cell(cells, column), name);
    }
}
