using System.Text.RegularExpressions;
using LeoClock.Prediction;

namespace LeoClock.Formats;

internal sealed partial class BareLogReader
{
    private const int MostTitleLines = 1000;
    private const int LinesSampled = 50;
    private const int LongestReading = 32;

    private readonly IReadOnlyList<string> _paths;
    private readonly ReadingOrigin _origin = new();
    private readonly ReadingColumn _column;
    private readonly TimestampLog _timestamps;
    private readonly List<double> _readings = [];
    private readonly List<string> _notes = [];
    private int _blankLines;
    private bool _isSimulated;

    public BareLogReader(IReadOnlyList<string> paths, TableOptions options)
    {
        _paths = paths;
        _column = new ReadingColumn(options, OffsetUnit.Parse("s")!, _origin);
        _timestamps = new TimestampLog(string.Join(", ", paths));
    }

    public static bool Recognises(string path)
    {
        using var lines = new LineReader(path);
        var readings = new List<string>();
        var titles = 0;
        while (readings.Count < LinesSampled && titles < MostTitleLines && lines.Next())
        {
            var cell = CellOf(lines.Line);
            if (Reading.IsReading(cell))
            {
                readings.Add(cell);
            }
            else if (readings.Count == 0 && IsTableHeader(cell))
            {
                return false;
            }
            else if (!NumberCells.IsMissing(cell)
                && !Cells.IsComment(lines.Line)
                && ++titles > LinesSampled
                && readings.Count > 0)
            {
                return false;
            }
        }

        // Rows such as 0,5 then 10,7 then 20,4 are times and whole offsets, not decimal commas.
        var counts = readings.ConvertAll(cell =>
            Reading.Of(cell) is { Suffix: "" } && cell.Split(',', ' ') is [var time, _] ? Numbers.Exact(time) : null);
        var areTagged = counts.Zip(counts.Skip(1)).All(pair => pair.Second > pair.First);
        return readings.Count > 1 && !areTagged && !ClockFiles.IsProduct(path);
    }

    public BareLog Read(Duration? interval, string? channel)
    {
        foreach (var path in _paths)
        {
            using var lines = new LineReader(path);
            ReadFile(lines);
        }

        if (_timestamps.AreTimestamps(interval))
        {
            return _timestamps.ToPhase(interval, channel) with { IsSimulated = _isSimulated };
        }

        if (_blankLines > 0)
        {
            _notes.Add(
                $"{_blankLines} blank lines between the readings were passed over. To mark a missing reading, "
                + "write nan.");
        }

        if (_column is { Kind: ReadingKind.Phase, Unit: null })
        {
            _notes.Add("The phase is taken to be in seconds. --unit says otherwise.");
        }

        double[] readings = [.. _readings];
        _notes.AddRange(_column.Kind is null ? [] : _column.Mend(readings, zeroMayBeGap: true));
        return new BareLog(_origin.Value, readings, _column.Kind)
        {
            Interval = interval,
            Notes = _notes,
            IsSimulated = _isSimulated,
        };
    }

    /// <summary>The line without a spreadsheet's quotes and empty cells, and without a TICC's registers.</summary>
    private static string CellOf(ReadOnlySpan<char> line)
    {
        var cell = line.Trim(" \t,;").Trim('"').Trim().ToString();
        return cell.Length > LongestReading && DebugLine().Match(cell) is { Success: true } debug
            ? debug.Groups["stamp"].Value
            : cell;
    }

    /// <summary>Under <c>time,offset_ns</c>, the row 10,5 is two numbers and not ten and a half.</summary>
    private static bool IsTableHeader(string line) =>
        Cells.Split(line, ',')?.ConvertAll(ColumnName.Parse) is { Count: > 1 } names
        && TimeField.Named(names).Exists(field => field.Part != TimePart.Fraction);

    // A damaged first reading must not pass for a title.
    private static bool IsTitle(string cell)
    {
        var isInfinite = cell.TrimStart('+', '-').ToLowerInvariant() is "inf" or "infinity";
        var isValue =
            Reading.IsReading(cell)
            || NumberCells.IsMissing(cell)
            || Cells.StartsWithSpreadsheetError(cell)
            || isInfinite;
        var startsAsNumber = cell.TrimStart('+', '-', '.') is [>= '0' and <= '9', ..];
        return !isValue && (!startsAsNumber || cell.Count(char.IsLetter) > 3 || CalendarText.Parse(cell) is not null);
    }

    [GeneratedRegex(@"^\D{1,12}\d+[.,]\d+([eE][-+]?\d+)?$")]
    private static partial Regex WordAndNumber();

    // In debug mode the converter's registers and the time of flight stand before the timestamp.
    [GeneratedRegex(
        @"^((\d{6}[\s,;|""]+){5,}\d+[\s,;|""]+\S+?[\s,;|""]+(?<stamp>\d+\.\d+)"
        + @"|(\d+[\s,;|""]+){6,}-?\d+[.,]\d+[\s,;|""]+(?<stamp>\d+[.,]\d+[\s,;|""]+ch\w))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex DebugLine();

    private void ReadFile(LineReader lines)
    {
        var header = "";
        var hasStarted = false;
        var blanks = 0;
        while (lines.Next())
        {
            var cell = CellOf(lines.Line);
            if (cell.Length == 0)
            {
                blanks++;
            }
            else if (Cells.IsComment(lines.Line))
            {
                _isSimulated |= SimulationMark.IsIn(cell);
                if (!hasStarted && ColumnName.Parse(cell) is { NamesReadings: true } name)
                {
                    _column.Name(lines, name);
                }
            }
            else if (hasStarted ? cell == header : IsTitle(cell))
            {
                header = cell;
                ReadTitle(lines, cell);
            }
            else
            {
                _blankLines += hasStarted ? blanks : 0;
                blanks = 0;
                hasStarted = true;
                Add(lines, cell);
            }
        }

        if (!hasStarted)
        {
            throw new InputException(lines.Path, "there are no readings");
        }
    }

    private void ReadTitle(LineReader lines, string title)
    {
        _isSimulated |= SimulationMark.IsIn(title);
        if (WordAndNumber().IsMatch(title))
        {
            _notes.Add(
                ClockCollector.About(
                    lines.Path,
                    $"Line {lines.Number}, {Fields.Quote(title)}, is taken for a title and not a reading."));
        }

        if (ColumnName.Parse(title) is ({ Words.Length: <= 3 } or { NamesReadings: true }) and var name)
        {
            _column.Name(lines, name);
            if (name.Role == ColumnRole.Time && name.Has("t", "time", "mjd", "timestamp"))
            {
                _notes.Add($"The only column is named {Fields.Quote(title)}, but is taken as the clock's readings.");
            }
        }
    }

    private void Add(LineReader lines, string cell)
    {
        if (_readings.Count == 0 && Reading.Of(cell) is { Channel: { } channel } stamp)
        {
            _timestamps.Add(lines, channel, stamp.Number);
        }
        else if (_timestamps.HasLabels)
        {
            throw lines.Error($"{Fields.Quote(cell)} is not a timestamp with its channel, as the lines before it are");
        }
        else
        {
            _readings.Add(_readings.Count < BareLog.MostReadings
                ? _column.Read(lines, cell, "reading")
                : throw lines.Error($"the log is past the limit of {BareLog.MostReadings} readings"));
            if (_column.IsInSeconds)
            {
                _timestamps.Consider(Reading.Of(cell).Number);
            }
        }
    }
}
