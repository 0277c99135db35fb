using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>Reads clocks from files with time tags. Each file's format is told by its content.</summary>
public static class ClockFiles
{
    /// <inheritdoc cref="ClockSeries.Unnamed"/>
    public const string UnnamedClock = ClockSeries.Unnamed;

    private delegate void Reader(LineReader lines, TableOptions options, ClockCollector clocks);

    /// <summary>
    /// Every clock that the files list, by id, merged in time order. One with only placeholders has no samples.
    /// </summary>
    public static IReadOnlyList<ClockSeries> Read(IEnumerable<string> paths, TableOptions? options = null) =>
        Read(paths, options ?? new TableOptions(), origin: null);

    /// <summary>Whether the file has a format of its own, and so is neither a table nor a log.</summary>
    public static bool IsProduct(string path)
    {
        using var lines = new LineReader(path);
        return lines.NextFilled() && ReaderFor(lines) is not null;
    }

    /// <param name="origin">If given, it is taken off every offset before that is rounded to a double.</param>
    internal static IReadOnlyList<ClockSeries> Read(
        IEnumerable<string> paths,
        TableOptions options,
        ReadingOrigin? origin) =>
        [
            .. paths
                .Order(StringComparer.Ordinal)
                .SelectMany(path => ReadFile(path, options, origin).Select(clock => new ClockPart(path, clock)))
                .GroupBy(part => part.Clock.Id, StringComparer.OrdinalIgnoreCase)
                .Select(parts => ClockMerge.Of([.. parts]))
                .OrderBy(clock => clock.Id, StringComparer.OrdinalIgnoreCase),
        ];

    /// <summary>The reader of the format that starts with the current line; null for a table.</summary>
    private static Reader? ReaderFor(LineReader lines) => lines.Line switch
    {
        var line when Sp3Reader.Recognises(line) => Sp3Clocks.Read,
        var line when RinexClockReader.Recognises(line) => (file, _, clocks) => RinexClockReader.Read(file, clocks),
        var line when CggttsReader.Recognises(line) => CggttsReader.Read,
        var line when RtklibStatusReader.Recognises(line) => (file, _, clocks) => RtklibStatusReader.Read(file, clocks),
        var line when PrideClockReader.Recognises(line) => (file, _, clocks) => PrideClockReader.Read(file, clocks),
        _ when GraceFile.Recognises(lines) => (file, _, clocks) => GraceClockReader.Read(file, clocks),
        var line when OemReader.Recognises(line) =>
            (file, _, _) => throw file.Error("an OEM holds an orbit and no clock; give it with --positions"),
        _ when ElementReader.Recognises(lines) =>
            (file, _, _) => throw file.Error("two-line elements hold no clock; give them with --positions"),
        var line when ReceiverLogReader.WhyUnreadable(line) is { } cause => (file, _, _) => throw file.Error(cause),
        _ => null,
    };

    private static IReadOnlyList<ClockSeries> ReadFile(string path, TableOptions options, ReadingOrigin? origin)
    {
        using var bytes = new ByteSource(path);
        if (ReceiverLogReader.Recognises(bytes))
        {
            return Product(path, options, origin, () => [ReceiverLogReader.Read(bytes)]);
        }

        using var lines = new LineReader(bytes);
        if (!lines.NextFilled())
        {
            throw new InputException(path, "the file is empty");
        }

        if (ReaderFor(lines) is not { } read)
        {
            lines.Unread();
            return ClockTableReader.Read(lines, options, origin);
        }

        return Product(path, options, origin, () =>
        {
            var clocks = new ClockCollector(path);
            read(lines, options, clocks);
            return clocks.Finish();
        });
    }

    private static IReadOnlyList<ClockSeries> Product(
        string path, TableOptions options, ReadingOrigin? origin, Func<IReadOnlyList<ClockSeries>> read)
    {
        if (options.Data == ReadingKind.Frequency)
        {
            throw new InputException(path, "the clocks of this format are phase; leave out --data frequency");
        }

        var clocks = read();
        var shift = new ClockOffset((double)(origin?.Fix(0) ?? 0));
        return shift == default ? clocks : [.. clocks.Select(clock => Less(clock, shift))];
    }

    private static ClockSeries Less(ClockSeries clock, ClockOffset shift) =>
        clock with { Samples = [.. clock.Samples.Select(sample => sample with { Offset = sample.Offset - shift })] };
}
