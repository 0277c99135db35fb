using System.CommandLine;
using LeoClock.Analysis;
using LeoClock.Formats;
using LeoClock.Prediction;
using LeoClock.Reports;
using LeoClock.Simulation;

namespace LeoClock.Cli;

/// <summary>One clock from any clock file, or from a counter's log of phase or frequency.</summary>
internal sealed class SeriesInput
{
    private const int FewestSamples = 3;

    // No clock is further off than this, so larger frequency readings are probably in Hz.
    private const double LargestFraction = 1;

    private readonly ClockInput _clocks = new();
    private readonly Option<Reading?> _data = Choice.Of<Reading>("--data", "What a log's readings are. Frequency is fractional, or in Hz with --nominal.");
    private readonly Option<Duration?> _interval = CommonOptions.Duration("--interval", "The time between a one-column log's readings. With time tags, the grid to thin the samples to.");
    private readonly Option<double?> _nominal = Quantities.One("--nominal", "HZ", "The nominal frequency of a log in Hz, such as 10MHz.", Quantities.Hertz, "a frequency such as 10MHz or 5e6");

    private enum Reading
    {
        Phase,
        Frequency,
    }

    public void AddTo(Command command)
    {
        _clocks.AddTo(command);
        command.AddAll(_data, _interval, _nominal);
    }

    /// <summary>The clock on an even grid, and with its time tags and positions where it has them.</summary>
    public (Subject Subject, PhaseSeries Series, ClockSeries? Tagged) ReadSeries(ParseResult parsed)
    {
        var (series, tagged) = Read(parsed);
        series ??= PhaseSeries.FromClock(tagged!, parsed.GetValue(_interval));
        return (Describe(parsed, tagged), Checked(parsed, series), tagged);
    }

    /// <summary>The clock as samples, at any spacing.</summary>
    public (Subject Subject, ClockSeries Clock) ReadClock(ParseResult parsed)
    {
        var (series, tagged) = Read(parsed);
        var subject = Describe(parsed, tagged);
        series ??= parsed.GetValue(_interval) is { } grid ? PhaseSeries.FromClock(tagged!, grid) : null;
        if (series is { Breaks.Count: > 0 })
        {
            Terminal.Notice($"The phase is carried over {series.Breaks.Count} gaps in the frequency readings at the mean frequency.");
        }

        return (subject, series is null ? tagged! : new ClockSeries(subject.Id, Checked(parsed, series).Samples()));
    }

    private Subject Describe(ParseResult parsed, ClockSeries? tagged) =>
        new(tagged?.Id ?? _clocks.Selection(parsed) ?? ClockFiles.UnnamedClock, string.Join(", ", _clocks.Files(parsed).Select(Path.GetFileName)), tagged?.Id == SimulatedClock.Id);

    private PhaseSeries Checked(ParseResult parsed, PhaseSeries series) => series.Values.Count(double.IsFinite) >= FewestSamples
        ? series
        : throw new InputException(Source(parsed), $"at least {FewestSamples} samples on an even grid are needed");

    private string Source(ParseResult parsed) => string.Join(", ", _clocks.Files(parsed));

    private (PhaseSeries? Series, ClockSeries? Tagged) Read(ParseResult parsed)
    {
        var (files, options, nominal) = (_clocks.Files(parsed), _clocks.Options(parsed), parsed.GetValue(_nominal));
        var data = parsed.GetValue(_data) ?? (nominal is null ? null : Reading.Frequency);
        if (data == Reading.Frequency ? options.Unit is not null : nominal is not null)
        {
            throw new InputException("--unit is for phase readings, and --nominal for frequency readings");
        }

        // A pipe can be read only once, so the flags alone say what it holds.
        if (files.All(File.Exists) && options.TimeColumn is null && (new FileInfo(files[0]).Length == 0 ? data is not null && parsed.GetValue(_interval) is not null : BareLog.Recognises(files[0])))
        {
            return (FromLog(parsed, BareLog.Read(files), data, options.Unit), null);
        }

        if (data != Reading.Frequency)
        {
            return (null, _clocks.ReadOne(parsed));
        }

        if (files.Any(file => File.Exists(file) && ClockFiles.IsProduct(file)))
        {
            throw new InputException(Source(parsed), "SP3 and RINEX clocks are phase; leave out --data frequency");
        }

        // The table reader takes the readings for offsets in nanoseconds, which leaves the numbers as they are.
        var readings = ClockInput.Select(ClockFiles.Read(files, options with { Unit = OffsetUnit.Parse("ns") }), _clocks.Selection(parsed), Source(parsed))[0];
        var grid = PhaseSeries.FromClock(readings, parsed.GetValue(_interval));
        return (FromFrequency(Array.ConvertAll(grid.Values, value => value * 1e9), (decimal)grid.Offset.Nanoseconds, nominal, grid.Interval) with { Start = grid.Start }, null);
    }

    private PhaseSeries FromLog(ParseResult parsed, BareLog log, Reading? data, OffsetUnit? unit)
    {
        var interval = parsed.GetValue(_interval);
        if (interval is null || (data is null && (unit ?? log.Unit) is null))
        {
            throw new InputException(Source(parsed), "this log has one column and no times; say what it holds with --data phase or --data frequency, and how often with --interval");
        }

        if (log.DoubtfulTitle is { } title)
        {
            Terminal.Notice($"{title} is taken for a title, not a reading.");
        }

        if (log.BlankLines > 0)
        {
            Terminal.Notice($"{log.BlankLines} blank lines between the readings were passed over. To mark a missing reading, write nan.");
        }

        if (data == Reading.Frequency)
        {
            return FromFrequency(log.Readings, log.Origin, parsed.GetValue(_nominal), interval.Value);
        }

        if (unit is not null && log.Unit is not null && unit != log.Unit)
        {
            throw new InputException(Source(parsed), $"the header gives the readings in {log.Unit.Symbol}, but --unit says {unit.Symbol}");
        }

        if ((unit ?? log.Unit) is null)
        {
            Terminal.Notice("The phase is taken to be in seconds. --unit says otherwise.");
        }

        var seconds = (unit ?? log.Unit)?.ToOffset(1).Seconds ?? 1;
        return PhaseSeries.FromPhase(Array.ConvertAll(log.Readings, reading => reading * seconds), interval.Value) with { Offset = ClockOffset.FromSeconds((double)log.Origin * seconds) };
    }

    private static PhaseSeries FromFrequency(double[] readings, decimal origin, double? nominal, Duration interval)
    {
        if (nominal is not { } hertz)
        {
            if (Math.Abs((double)origin) > LargestFraction)
            {
                Terminal.Notice($"The first reading, {origin}, is taken as a fractional frequency. If it is in Hz, give --nominal.");
            }

            return PhaseSeries.FromFrequency(readings, interval, (double)origin);
        }

        var offset = (double)(origin - (decimal)hertz) / hertz;
        return Math.Abs(offset) < 0.01
            ? PhaseSeries.FromFrequency(Array.ConvertAll(readings, reading => reading / hertz), interval, offset)
            : throw new InputException($"the readings, which start near {origin}, are not frequencies in Hz about the --nominal of {hertz} Hz");
    }
}
