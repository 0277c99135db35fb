using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>Reads clocks from CSV or plain columns, as people and spreadsheets save them.</summary>
internal sealed class ClockTableReader
{
    // Eleven days. Anything larger is a placeholder or a mistake, and would overflow a fit.
    private const double LargestNanoseconds = 1e15;

    private const double LargestRateChange = 1e6;
    private const double CelsiusAtZeroKelvin = -273.15;

    private static readonly string[] Lengths = ["m", "km", "cm", "mm"];

    private readonly LineReader _lines;
    private readonly TableLayout _layout;
    private readonly TableOptions _options;
    private readonly ReadingColumn _offsets;
    private readonly TimestampLog _timestamps;
    private readonly NumberColumn? _sigma;
    private readonly NumberColumn? _temperature;
    private readonly NumberColumn?[] _coordinates;
    private readonly NumberColumn? _rateChange;
    private readonly double? _rateChangeScale;
    private bool _hasOffsets;

    private ClockTableReader(LineReader lines, TableLayout layout, TableOptions options, ReadingOrigin? origin)
    {
        _lines = lines;
        _layout = layout;
        _options = options;
        _offsets = new ReadingColumn(options, OffsetUnit.Parse("ns")!, origin);
        _timestamps = new TimestampLog(lines.Path);
        foreach (var field in layout.Time)
        {
            field.Name?.RequireClearScale(lines);
        }

        if (layout.OffsetName is { } name)
        {
            _offsets.Name(lines, name);
        }

        // A position or a temperature without a unit is one more extra column.
        _sigma = Column(ColumnRole.Sigma, "sigma");
        _temperature = Column(ColumnRole.Temperature, "temperature", "c", "degc", "celsius", "k", "kelvin");
        _rateChangeScale = layout.Find(ColumnRole.RateChange) is >= 0 and var index
            ? ScaleOf(layout.Names[index])
            : null;
        _rateChange = _rateChangeScale is null ? null : Column(ColumnRole.RateChange, "command");
        _coordinates =
        [
            .. new[] { ColumnRole.X, ColumnRole.Y, ColumnRole.Z }.Select(axis => Column(axis, "coordinate", Lengths)),
        ];
    }

    /// <summary>
    /// The table's clocks. With frequency readings, each sample's offset holds its reading as it stands.
    /// </summary>
    public static IReadOnlyList<ClockSeries> Read(LineReader lines, TableOptions options, ReadingOrigin? origin)
    {
        var search = new LayoutSearch(lines, options);
        var reader = new ClockTableReader(lines, search.Find(), options, origin);
        var clocks = new ClockCollector(lines.Path) { IsSimulated = search.IsSimulated };
        reader.ReadRows(clocks);
        var read = clocks.Finish();
        return reader.FromTimestamps(read, origin) is { } pulses ? [pulses] : [.. read.Select(reader.Mended)];
    }

    /// <summary>
    /// The phase of a counter's timestamps, as a log of them gives it; null for other readings. The rows' times say
    /// only when it starts, since the pulses keep better time than the logger.
    /// </summary>
    private ClockSeries? FromTimestamps(IReadOnlyList<ClockSeries> read, ReadingOrigin? origin)
    {
        if (read is not [{ Samples: [var first, ..] } clock])
        {
            return _timestamps.HasLabels ? throw _lines.Error("timestamps of several clocks need a file each") : null;
        }

        if (!_timestamps.AreTimestamps(Sampling.Of(clock.Samples.Select(sample => sample.Time)).Interval))
        {
            return null;
        }

        var log = _timestamps.ToPhase(interval: null, _options.Channel);
        origin?.Clear();
        var samples = log.Readings.Select((seconds, pulse) =>
            new ClockSample(first.Time + log.Interval!.Value * pulse, ClockOffset.FromSeconds(seconds)));
        return clock.WithNotes(log.Notes) with
        {
            Samples = [.. samples.Where(sample => !double.IsNaN(sample.Offset.Nanoseconds))],
        };
    }

    // What turns a column of commands into ns/s; null where its name does not say.
    private static double? ScaleOf(ColumnName commands) => commands.Words switch
    {
        [_, _, "ns", "per", "s", ..] or [_, _, "ns", "s", ..] or [_, _, "ppb", ..] => 1,
        ["frequency" or "freq", _] or [_, _, "fractional"] => 1e9,
        _ => null,
    };

    private NumberColumn? Column(ColumnRole role, string noun, params string[] units) =>
        _layout.Find(role) is >= 0 and var index && (units.Length == 0 || _layout.Names[index].Has(units))
            ? new NumberColumn(index, _layout.Names[index], noun)
            : null;

    private void ReadRows(ClockCollector clocks)
    {
        var rows = new TableRows(_lines, _layout, clocks.MarkJoin);
        var cells = rows.Next() ?? throw _lines.Error("the table has a header but no rows");
        var times = new TimeColumns(_lines, _layout.Time, cells, _options);
        var idColumn = _layout.Find(ColumnRole.Id);
        var markColumn = _layout.Find(ColumnRole.Simulated);
        List<(string Id, int Row, double Change)> commands = [];
        for (var row = 0; cells is not null; row++, cells = rows.Next())
        {
            var id = Cells.At(cells, idColumn) is { Length: > 0 } named ? named : ClockSeries.Unnamed;
            times.Add(cells, id);
            clocks.Add(id, _lines.Number, Sample(cells, row));
            if (RateChange(cells) is { } change and not 0)
            {
                commands.Add((id, row, change));
            }

            clocks.IsSimulated |= Cells.At(cells, markColumn) is ['1' or 't' or 'T' or 'y' or 'Y', ..];
        }

        if (_rateChange is null && _layout.Find(ColumnRole.RateChange) is >= 0 and var unclear)
        {
            clocks.Note($"The column {Fields.Quote(_layout.Names[unclear].Text)} has no clear unit, and is not read. "
                + "Name a column of commands rate_change_ns_per_s, or frequency_change for fractions.");
        }

        var resolved = times.Resolve(clocks.Note);
        clocks.SetTimes(resolved);
        commands.ForEach(command => clocks.Command(command.Id, resolved[command.Row], command.Change));
    }

    /// <summary>The row's command, in ns/s. A row may have one and no offset.</summary>
    private double? RateChange(List<string> cells)
    {
        if (_rateChange is null || _rateChangeScale * _rateChange.Scaled(_lines, cells) is not { } nanosecondsPerSecond)
        {
            return null;
        }

        return Math.Abs(nanosecondsPerSecond) <= LargestRateChange
            ? nanosecondsPerSecond
            : throw _lines.Error($"the command {Fields.Quote(cells[_rateChange.Index])} is past the limit of 1000 ppm");
    }

    /// <summary>The row's sample, with the row's number for its time until the whole time column is read.</summary>
    private ClockSample? Sample(List<string> cells, int row)
    {
        var cell = cells[_layout.Offset];
        var reading = Reading.Of(cell);
        if (reading.Channel is { } channel && !_hasOffsets)
        {
            _timestamps.Add(_lines, channel, reading.Number);
            return new ClockSample(new GpsInstant(row), default);
        }

        var nanoseconds = _offsets.Read(_lines, cell, "offset");
        if (double.IsNaN(nanoseconds))
        {
            return null;
        }

        _hasOffsets = _timestamps.HasLabels
            ? throw _lines.Error($"{Fields.Quote(cell)} is not a timestamp with its channel, as the rows before it are")
            : true;
        if (_offsets.IsInSeconds)
        {
            _timestamps.Consider(reading.Number);
        }

        var isFrequency = _options.Data == ReadingKind.Frequency;
        if (!isFrequency && _offsets.Unit is null)
        {
            throw _lines.Error(_offsets.Kind == ReadingKind.Frequency
                ? "the readings are frequency; give --data frequency, or --nominal if they are in Hz"
                : $"the file does not give the offsets' unit; give --unit {OffsetUnit.Choices}, "
                    + "or name the column like offset_ns");
        }

        if (Math.Abs(nanoseconds) > LargestNanoseconds)
        {
            throw _lines.Error($"the offset {Fields.Quote(cell)} {_offsets.Unit?.Symbol} is past the limit of 1e6 s");
        }

        var sigma = isFrequency ? null : Sigma(cells);
        return new ClockSample(
            new GpsInstant(row),
            new ClockOffset(nanoseconds),
            sigma,
            Position(cells),
            _temperature?.Scaled(_lines, cells) + (_temperature?.IsInKelvin == true ? CelsiusAtZeroKelvin : 0));
    }

    private ClockOffset? Sigma(List<string> cells)
    {
        if (_sigma?.Read(_lines, cells) is not { } value || value == 0)
        {
            return null;
        }

        var sigma = (_sigma.Unit ?? _offsets.Unit!.Times(_sigma.Factor)).ToOffset(value);
        return sigma.Nanoseconds is > 0 and <= LargestNanoseconds
            ? sigma
            : throw _lines.Error($"the sigma {Fields.Quote(cells[_sigma.Index])} is not between 0 and 1e6 s");
    }

    private EarthFixedPosition? Position(List<string> cells) =>
        (Metres(0, cells), Metres(1, cells), Metres(2, cells)) is ({ } x, { } y, { } z)
            ? new EarthFixedPosition(x, y, z)
            : null;

    private double? Metres(int axis, List<string> cells) =>
        _coordinates[axis] is { } column ? column.Read(_lines, cells) * column.Unit?.Metres : null;

    /// <summary>The clock without its gap marks and wraps.</summary>
    private ClockSeries Mended(ClockSeries clock)
    {
        double[] values = [.. clock.Samples.Select(sample => sample.Offset.Nanoseconds)];

        // Clock CSV, and tables named like it, leave a missing offset empty.
        var notes = _offsets.Mend(
            values,
            zeroMayBeGap: _layout.OffsetName?.Has("offset", "bias") != true || _offsets.Kind == ReadingKind.Frequency);
        if (notes.Count == 0)
        {
            return clock;
        }

        var samples = clock.Samples.Zip(values, (sample, value) => sample with { Offset = new ClockOffset(value) });
        return clock.WithNotes(notes.Select(note => ClockCollector.About(_lines.Path, note))) with
        {
            Samples = [.. samples.Where(sample => !double.IsNaN(sample.Offset.Nanoseconds))],
        };
    }

    private sealed class NumberColumn(int index, ColumnName name, string noun)
    {
        private readonly NumberCells _numbers = new();

        public int Index => index;

        public OffsetUnit? Unit { get; } = name.Unit;

        public decimal Factor => name.Scale.Factor;

        public bool IsInKelvin { get; } = name.Has("k", "kelvin");

        public double? Scaled(LineReader lines, List<string> cells) => Read(lines, cells) * (double)Factor;

        public double? Read(LineReader lines, List<string> cells)
        {
            name.RequireClearScale(lines);
            return _numbers.Read(lines, Cells.At(cells, index), noun);
        }
    }
}
