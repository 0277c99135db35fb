namespace LeoClock.Formats;

/// <summary>A table whose columns have fixed names, in any order and letter case, under any title lines.</summary>
internal sealed class NamedTable : IDisposable
{
    private const int MostTitleLines = 1000;

    private readonly Dictionary<string, int> _columns = [];
    private readonly NumberCells _numbers = new();
    private readonly List<string> _header;
    private readonly char _separator;
    private List<string> _cells = [];

    /// <param name="required">Names such as <c>uplink_m</c>, which <c>Uplink [m]</c> also matches.</param>
    public NamedTable(string path, params string[] required)
    {
        Lines = new LineReader(path);
        while (Lines.NextFilled() && Lines.Number < MostTitleLines)
        {
            foreach (var separator in Cells.Separators)
            {
                var cells = Cells.Split(Lines.Line.TrimStart("# "), separator) ?? [];
                var names = cells.ConvertAll(ColumnName.Parse).ConvertAll(name => name.Role == ColumnRole.Time ? "time" : string.Join('_', name.Words));
                if (required.All(names.Contains))
                {
                    (_separator, _header) = (separator, cells);
                    foreach (var (index, name) in names.Index().Where(column => column.Item != ""))
                    {
                        _columns[name] = _columns.ContainsKey(name) ? throw Lines.Error($"two columns are named {name}") : index;
                    }

                    return;
                }
            }

            Titles.Add(Lines.Line.ToString());
        }

        Lines.Dispose();
        throw new InputException(path, $"there is no header with the columns {string.Join(", ", required)}");
    }

    public LineReader Lines { get; }

    /// <summary>The lines above the header.</summary>
    public List<string> Titles { get; } = [];

    public bool Has(string column) => _columns.ContainsKey(column);

    public ColumnName NameOf(string column) => ColumnName.Parse(_header[_columns[column]]);

    /// <summary>Moves to the next row that holds anything.</summary>
    public bool Next()
    {
        while (Lines.NextFilled())
        {
            _cells = Cells.IsComment(Lines.Line) ? [] : Cells.Split(Lines.Line, _separator) ?? throw Lines.Error("a quotation mark is never closed");
            if (_cells.Exists(cell => cell.Length > 0) && !_cells.SequenceEqual(_header))
            {
                return _cells.Count > _columns.Values.Max() && _cells.Skip(_header.Count).All(cell => cell.Length == 0)
                    ? true
                    : throw Lines.Error($"the row has {_cells.Count} cells, and the header has {_header.Count}");
            }
        }

        return false;
    }

    /// <summary>Empty where the table has no such column.</summary>
    public string Text(string column) => _columns.TryGetValue(column, out var index) ? _cells[index] : "";

    /// <summary>Null where the cell or its column is missing.</summary>
    public double? Number(string column, double largest) => _numbers.Read(Lines, Text(column), column) is var value && Math.Abs(value ?? 0) <= largest
        ? value
        : throw Lines.Error($"the {column} {Fields.Quote(Text(column))} is past the limit of {largest:0.#e0}");

    public void Dispose() => Lines.Dispose();
}
