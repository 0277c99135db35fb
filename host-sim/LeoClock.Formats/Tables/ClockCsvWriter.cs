using System.Globalization;
using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>Writes clock CSV: <c>time,offset_ns</c>, then whichever optional columns the clocks have.</summary>
public static class ClockCsvWriter
{
    private static readonly Column[] Columns =
    [
        new("offset_ns", sample => sample.Offset.Nanoseconds),
        new("sigma_ns", sample => sample.Sigma?.Nanoseconds),
        new("x_m", sample => sample.Position?.X),
        new("y_m", sample => sample.Position?.Y),
        new("z_m", sample => sample.Position?.Z),
        new("temperature_c", sample => sample.TemperatureCelsius),
    ];

    /// <summary>With every optional column, for a writer who can't know which will have values.</summary>
    internal static string FullHeader => string.Join(',', Columns.Select(column => column.Name).Prepend("time"));

    public static void Write(TextWriter writer, IReadOnlyList<ClockSample> samples) =>
        Write(writer, new ClockSeries(ClockSeries.Unnamed, samples));

    /// <summary>A simulated clock gets a column that says so.</summary>
    public static void Write(TextWriter writer, ClockSeries clock) => Write(writer, [clock], withIds: false);

    /// <summary>With a <c>clock</c> column, which carries each id into every command that reads the file.</summary>
    public static void WriteWithIds(TextWriter writer, params IReadOnlyList<ClockSeries> clocks) =>
        Write(writer, clocks, withIds: true);

    internal static string FullRow(ClockSample sample) =>
        string.Join(',', Columns.Select(column => Cell(column.Value(sample))).Prepend(sample.Time.ToString()));

    private static void Write(TextWriter writer, IReadOnlyList<ClockSeries> clocks, bool withIds)
    {
        var numbers = NumberColumns(clocks.SelectMany(clock => clock.Samples));
        var withMark = clocks.Any(clock => clock.IsSimulated);
        var withCommands = clocks.Any(clock => clock.RateChanges.Count > 0);
        string[] commandName = Optional(withCommands, "rate_change_ns_per_s");
        string[] labelNames = [.. commandName, .. Optional(withIds, "clock"), .. Optional(withMark, "simulated")];
        using var csv = Csv.To(writer, ["time", .. numbers.Select(column => column.Name), .. labelNames]);
        foreach (var clock in clocks)
        {
            var mark = clock.IsSimulated ? "1" : "0";
            string[] labels = [.. Optional(withIds, Csv.Inert(clock.Id)), .. Optional(withMark, mark)];
            foreach (var (time, sample, change) in Rows(clock))
            {
                var cells = numbers.Select(column => sample is null ? "" : Cell(column.Value(sample.Value)));
                csv.WriteRow([time.ToString(), .. cells, .. Optional(withCommands, Cell(change)), .. labels]);
            }
        }
    }

    // A command between two samples has a row of its own.
    private static IEnumerable<(GpsInstant Time, ClockSample? Sample, double? Change)> Rows(ClockSeries clock)
    {
        var commands = new Queue<(GpsInstant Time, double Change)>(
            clock.RateChanges.GroupBy(command => command.Time, (time, same) => (time, same.Sum(one => one.Change))));
        foreach (var sample in clock.Samples)
        {
            while (commands.TryPeek(out var earlier) && earlier.Time < sample.Time)
            {
                yield return (earlier.Time, null, commands.Dequeue().Change);
            }

            var isCommanded = commands.TryPeek(out var next) && next.Time == sample.Time;
            yield return (sample.Time, sample, isCommanded ? commands.Dequeue().Change : null);
        }

        foreach (var (time, change) in commands)
        {
            yield return (time, null, change);
        }
    }

    private static string[] Optional(bool isWanted, string cell) => isWanted ? [cell] : [];

    private static List<Column> NumberColumns(IEnumerable<ClockSample> samples) =>
        [Columns[0], .. Columns.Skip(1).Where(column => samples.Any(sample => column.Value(sample) is not null))];

    // Fifteen digits keep every product's own digits, and drop the last-bit noise of a change of unit.
    private static string Cell(double? value) => (value + 0.0)?.ToString("G15", CultureInfo.InvariantCulture) ?? "";

    private sealed record Column(string Name, Func<ClockSample, double?> Value);
}
