namespace LeoClock.Formats;

/// <summary>A table's rows of data, without its comments, empty rows and repeated headers.</summary>
internal sealed class TableRows(LineReader lines, TableLayout layout, Action onHeaderAgain)
{
    /// <summary>The next row's cells, or null at the end of the file.</summary>
    public List<string>? Next()
    {
        while (lines.NextFilled())
        {
            if (Cells.IsComment(lines.Line))
            {
                continue;
            }

            var cells = WithSuffix(Split());
            var filled = cells.FindLastIndex(cell => cell.Length > 0) + 1;
            if (filled == 0)
            {
                continue;
            }

            if (IsHeaderAgain(cells))
            {
                onHeaderAgain();
                continue;
            }

            var width = layout.Names.Count;
            if (width > 0 && filled > width && !Cells.IsComment(cells[width]))
            {
                var advice =
                    layout.Separator == ','
                        ? "; a number with a decimal comma needs quotes, or semicolons between the cells"
                        : "";
                throw lines.Error($"the row has {filled} cells, but the header has {width}{advice}");
            }

            return cells.Count > layout.Offset
                ? cells
                : throw lines.Error($"the row {Fields.Quote(lines.Line)} ends before its offset");
        }

        return null;
    }

    /// <summary>A reading's unit or channel may have a cell of its own, with a heading or without.</summary>
    private List<string> WithSuffix(List<string> cells)
    {
        var next = layout.Offset + 1;
        if (next < cells.Count && Reading.IsSuffix(cells[next]) && NumberCells.IsNumber(cells[layout.Offset]))
        {
            cells[layout.Offset] += $" {cells[next]}";
            cells[next] = "";
        }

        return cells;
    }

    private bool IsHeaderAgain(List<string> cells)
    {
        if (layout.Time[0] is not { Name: { } name } first
            || !Cells.At(cells, first.Column).Equals(name.Text, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        return cells.SequenceEqual(layout.Names.Select(column => column.Text), StringComparer.OrdinalIgnoreCase)
            ? true
            : throw lines.Error(
                "a second header names other columns than the first; give the two tables as separate files");
    }

    private List<string> Split()
    {
        if (Cells.Split(lines.Line, layout.Separator) is { } cells)
        {
            return cells;
        }

        // A quoted note may run over several lines.
        var start = lines.Number;
        var text = lines.Line.ToString();
        while (text.Length <= LineReader.MaxLineLength && lines.Next())
        {
            text += $"\n{lines.Line}";
            if (Cells.Split(text, layout.Separator) is { } joined)
            {
                return joined;
            }
        }

        throw new InputException(lines.Path, start, "a quotation mark is never closed");
    }
}
