namespace LeoClock.Formats;

/// <summary>
/// Reads a clock's values, from a table's column or from a log, and mends what the instrument did to them.
/// </summary>
/// <param name="resultUnit">The unit to give phase in. Frequency is given in Hz, or as a fraction.</param>
/// <param name="origin">If given, what to take off every value.</param>
internal sealed class ReadingColumn(TableOptions options, OffsetUnit resultUnit, ReadingOrigin? origin)
{
    private const double LargestReading = 1e18;

    // A smaller first reading costs the others no digits that matter.
    private const double SmallestOrigin = 1e-3;

    private readonly NumberCells _numbers = new();
    private readonly HashSet<double> _nines = [];
    private OffsetUnit? _namedUnit;
    private decimal _frequencyScale = 1;
    private bool _hasReadings;
    private int _overflows;

    /// <summary>What the flags, the header or the suffixes say that the readings are.</summary>
    public ReadingKind? Kind { get; private set; } = options.Data ?? (options.Unit is null ? null : ReadingKind.Phase);

    /// <summary>The unit of the phase, where anything gives it.</summary>
    public OffsetUnit? Unit { get; private set; } = options.Unit;

    /// <summary>Whether the readings are times in seconds, as they are taken to be where nothing says.</summary>
    public bool IsInSeconds => Kind != ReadingKind.Frequency && (Unit ?? resultUnit).Symbol == "s";

    /// <summary>Takes the unit and the kind from a header.</summary>
    public void Name(LineReader lines, ColumnName name)
    {
        name.RequireClearScale(lines);
        if (name.Role == ColumnRole.Frequency)
        {
            Expect(lines, ReadingKind.Frequency, name.Text);
            _frequencyScale = name.FrequencyScale;
        }
        else if (name.Unit is { } unit && Kind != ReadingKind.Frequency)
        {
            if (_hasReadings && !unit.IsSameAs(Unit))
            {
                throw lines.Error(
                    $"this header gives the readings in {unit.Symbol}, which the file before it does not");
            }

            Kind = ReadingKind.Phase;
            Unit = _namedUnit =
                options.Unit is null || unit.IsSameAs(options.Unit)
                    ? unit
                    : throw lines.Error(
                        $"the header gives the readings in {unit.Symbol}, but --unit says {options.Unit.Symbol}");
        }
        else if (Kind == ReadingKind.Frequency)
        {
            _frequencyScale = name.FrequencyScale;
        }
        else if (name.Scale.Factor != 1)
        {
            // A bare factor such as 1e-9 scales the second, unless --unit is another name for that.
            var scaled = OffsetUnit.Parse("s")!.Times(name.Scale.Factor);
            Kind = ReadingKind.Phase;
            Unit = scaled.IsSameAs(options.Unit) ? scaled : options.Unit?.Times(name.Scale.Factor) ?? scaled;
        }
    }

    /// <summary>The cell's value less the origin; NaN where it is missing.</summary>
    /// <param name="noun">What messages call it.</param>
    public double Read(LineReader lines, string cell, string noun)
    {
        var reading = Reading.Of(cell);
        if (_numbers.Read(lines, reading.Number, noun) is not { } value || IsPlaceholder(value))
        {
            return double.NaN;
        }

        if (Math.Abs(value) > LargestReading)
        {
            throw lines.Error(
                $"the {noun} {Fields.Quote(cell)} is past the limit of {LargestReading:0e0}; if it marks an overflow, "
                + "write nan for it");
        }

        var scale = Scale(lines, reading);
        var result = value * scale;
        _hasReadings = true;
        if (origin is not null && Math.Abs(result) < 1e27)
        {
            var first = origin.Value != 0 ? origin.Value : origin.Fix(Math.Abs(value) < SmallestOrigin ? 0 : Exact());
            result = first == 0 ? result : (double)(Exact() - first);
        }

        if (GapMarks.IsNines(value))
        {
            _nines.Add(result);
        }

        return result;

        decimal Exact() => Numbers.Exact(NumberCells.Plain(reading.Number, out _))!.Value * (decimal)scale;
    }

    /// <summary>
    /// Turns gap marks into NaN and undoes wraps, in place, and gives a sentence for each thing that it did or
    /// suspects.
    /// </summary>
    /// <param name="values">One clock's, in time order.</param>
    /// <param name="zeroMayBeGap">False where the format is known to write a true zero so.</param>
    public List<string> Mend(double[] values, bool zeroMayBeGap)
    {
        var isPhase = Kind != ReadingKind.Frequency;
        var zeros = options.Zeros ?? (zeroMayBeGap ? null : ZeroMeaning.Value);
        var zero = 0 - (double)(origin?.Value ?? 0);
        string?[] notes =
        [
            _overflows == 0
                ? null
                : $"{_overflows} readings are 9.9e37, an instrument's mark for no result, and are taken as gaps.",
            GapMarks.RemoveNines(values, _nines),
            GapMarks.RemoveZeros(values, zero, zeros, isPhase),
            isPhase ? PhaseWraps.Undo(values, zero, resultUnit, options.Wrap) : null,
        ];
        return [.. notes.OfType<string>()];
    }

    private bool IsPlaceholder(double value)
    {
        // SCPI instruments print 9.91e37 for no number and 9.9e37 for an overflow.
        var isOverflow = Math.Abs(value) is >= 9.9e37 and <= 9.91e37;
        _overflows += isOverflow ? 1 : 0;
        return isOverflow || (value == 999999.999999 && Unit?.Symbol == "us");
    }

    private double Scale(LineReader lines, Reading reading)
    {
        if (reading.Suffix.Length == 0)
        {
            return Kind == ReadingKind.Frequency
                ? (double)_frequencyScale
                : (Unit ?? resultUnit).Nanoseconds / resultUnit.Nanoseconds;
        }

        if (Reading.FrequencyScale(reading.Suffix) is { } scale)
        {
            Expect(lines, ReadingKind.Frequency, reading.Suffix);
            return (double)(_frequencyScale = scale);
        }

        var unit = reading.Unit
            ?? throw lines.Error($"{Fields.Quote(reading.Suffix)} labels a timestamp, among readings of another kind");
        Expect(lines, ReadingKind.Phase, reading.Suffix);
        if (!_hasReadings && (options.Unit ?? _namedUnit) is { } given && !given.IsSameAs(unit))
        {
            throw lines.Error(
                $"the reading is in {unit.Symbol}, but {(options.Unit is null ? "the header" : "--unit")} "
                + $"says {given.Symbol}");
        }

        Unit = unit;
        return unit.Nanoseconds / resultUnit.Nanoseconds;
    }

    private void Expect(LineReader lines, ReadingKind kind, string evidence) =>
        Kind =
            Kind is null || Kind == kind
                ? kind
                : throw lines.Error(
                    $"{Fields.Quote(evidence)} means {Figures.Name(kind)}, "
                    + $"but the flags or the rows before say {Figures.Name(Kind)}; see --data");
}
