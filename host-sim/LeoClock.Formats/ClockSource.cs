using LeoClock.Analysis;
using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>
/// A command's clock files or logs, with all that the user said of them. Every command reads its clocks through this.
/// </summary>
public sealed record ClockSource(IReadOnlyList<string> Files)
{
    private const int FewestSamples = 3;

    /// <inheritdoc cref="ClockSelection"/>
    public string? Selection { get; init; }

    public TableOptions Options { get; init; } = new();

    /// <summary>
    /// The time between a log's readings, or the grid to thin tagged phase to, or to average frequency over.
    /// </summary>
    public Duration? Interval { get; init; }

    /// <summary>The nominal frequency of readings in Hz.</summary>
    public double? Nominal { get; init; }

    /// <summary>Orbit files that give the samples their positions.</summary>
    public IReadOnlyList<string> Positions { get; init; } = [];

    /// <summary>The files' names, for results.</summary>
    public string Names => string.Join(", ", Files.Select(Path.GetFileName));

    private string Paths => string.Join(", ", Files);

    private TableOptions Stated =>
        Options with
        {
            Data = Options.Data ?? (Nominal is null ? null : ReadingKind.Frequency),
            Channel = Selection?.StartsWith("ch", StringComparison.OrdinalIgnoreCase) == true ? Selection : null,
        };

    /// <summary>
    /// The selected clocks or, with nothing to select by, all that the files list: those without a value too.
    /// </summary>
    public IReadOnlyList<ClockSeries> ReadListed() =>
        Selection is null
        && Interval is null
        && Positions.Count == 0
        && Stated.Data != ReadingKind.Frequency
        && !IsLog()
            ? ClockFiles.Read(Files, Stated)
            : (this with { Selection = Selection ?? (IsLog() ? null : "all") }).ReadSelected();

    /// <summary>The selected clocks, with their time tags as the files give them.</summary>
    public IReadOnlyList<ClockSeries> ReadSelected()
    {
        if (ReadUntagged() is { } gridded)
        {
            return WithPositions([gridded.ToClock()]);
        }

        var clocks = ClockSelection.Select(ClockFiles.Read(Files, Stated), Selection, Paths);
        return WithPositions(
            Interval is { } interval ? [.. clocks.Select(clock => new EvenGrid(clock, interval).Thinned())] : clocks);
    }

    /// <summary>The selected clocks, ready to be scored: a logger's jitter is taken out of their time tags.</summary>
    public IReadOnlyList<ClockSeries> ReadToScore() => [.. ReadSelected().Select(TimeTags.WithoutJitter)];

    /// <summary>The one selected clock as phase on an even grid, with every digit that its file has.</summary>
    public GriddedClock ReadPhase()
    {
        if (ReadUntagged() is { } gridded)
        {
            return Positions.Count == 0 ? gridded : gridded with { Clock = WithPositions([gridded.ToClock()])[0] };
        }

        var (clock, origin) = ReadRelative();
        var grid = new EvenGrid(WithPositions([TimeTags.WithoutJitter(clock)])[0], Interval);
        var phase = grid.Phase();
        return Checked(
            new GriddedClock(grid.Clock, phase with { Offset = phase.Offset + new ClockOffset((double)origin) }));
    }

    /// <summary>The only one of the clocks, for a command that takes no more.</summary>
    public ClockSeries Only(IReadOnlyList<ClockSeries> clocks) => clocks is [var only]
        ? only
        : throw new InputException(
            $"--clock {Selection} selects {clocks.Count} clocks, and this command takes one of them: "
            + $"{ClockSelection.List(clocks)}");

    private IReadOnlyList<ClockSeries> WithPositions(IReadOnlyList<ClockSeries> clocks) =>
        Positions.Count == 0 ? clocks : [.. clocks.Select(new PositionFiles(Positions).AddTo)];

    private (ClockSeries Clock, decimal Origin) ReadRelative()
    {
        var origin = new ReadingOrigin();
        var clock = Only(ClockSelection.Select(ClockFiles.Read(Files, Stated, origin), Selection, Paths));
        return (clock, origin.Value);
    }

    /// <summary>The clock of a log, or of frequency readings; null where the files hold phase with time tags.</summary>
    private GriddedClock? ReadUntagged()
    {
        var isFrequency = Stated.Data == ReadingKind.Frequency;
        if (isFrequency ? Options.Unit is not null : Nominal is not null)
        {
            throw new InputException("--unit is for phase readings, and --nominal for frequency readings");
        }

        if (IsLog())
        {
            return Checked(FromLog(BareLog.Read(Files, Stated, Interval, Selection)));
        }

        if (!isFrequency)
        {
            return null;
        }

        var (readings, origin) = ReadRelative();
        var means = new FrequencyMeans(readings, Interval);
        var (phase, notes) = FrequencyReadings.ToPhase(means.Values, origin, Nominal, means.Interval);
        return Checked(
            new GriddedClock(
                means.Clock.WithNotes(notes) with
                {
                    Samples = [],
                },
                phase with
                {
                    Start = readings.Samples[0].Time,
                }));
    }

    private bool IsLog()
    {
        if (!Files.All(path => File.Exists(path) || ByteSource.IsPipe(path)) || Options.TimeColumn is not null)
        {
            return false;
        }

        // A pipe can be read only once, so the flags alone say what it holds.
        return ByteSource.IsPipe(Files[0])
            ? Stated.Data is not null && Interval is not null
            : !ReceiverLogReader.Recognises(Files[0]) && BareLog.Recognises(Files[0]);
    }

    private GriddedClock FromLog(BareLog log)
    {
        if (log is not { Interval: { } interval, Kind: { } kind })
        {
            var what = log.Kind is null ? "what it holds with --data phase or --data frequency, and " : "";
            throw new InputException(
                Paths, $"this log has one column and no times; say {what}how often it was read with --interval");
        }

        var clock = new ClockSeries(ClockSelection.NameFor(Selection), [])
        {
            Notes = log.Notes,
            IsSimulated = log.IsSimulated,
        };
        if (kind == ReadingKind.Phase)
        {
            var origin = ClockOffset.FromSeconds((double)log.Origin);
            return new GriddedClock(clock, PhaseSeries.FromPhase(log.Readings, interval) with { Offset = origin });
        }

        var (phase, notes) = FrequencyReadings.ToPhase(log.Readings, log.Origin, Nominal, interval);
        return new GriddedClock(clock.WithNotes(notes), phase);
    }

    private GriddedClock Checked(GriddedClock gridded) => gridded.Phase.Values.Count(double.IsFinite) >= FewestSamples
        ? gridded
        : throw new InputException(Paths, $"at least {FewestSamples} samples on an even grid are needed");
}
