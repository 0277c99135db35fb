using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>Reads the receiver's clock and position from RTKLIB's solution status, the <c>.stat</c> file.</summary>
internal static class RtklibStatusReader
{
    private const int LastWeek = 11000;
    private const int SecondsPerWeek = 604800;

    // week, second, status, receiver, and at least the clock and one bias between systems.
    private const int FewestClockValues = 6;
    private const int PppStatus = 6;

    private static readonly string[] Systems = ["GPS", "GLONASS", "Galileo", "BDS"];

    public static bool Recognises(ReadOnlySpan<char> line) =>
        Split(line) is ["$POS" or "$VELACC" or "$CLK" or "$ION" or "$TROP" or "$TRPG" or "$HWBIAS" or "$SAT", _, _, ..];

    public static void Read(LineReader lines, ClockCollector clocks)
    {
        var solutions = new SystemClocks(Systems);
        var solved = new HashSet<GpsInstant>();
        (GpsInstant Time, EarthFixedPosition Position)? fix = null;
        var repeated = 0;
        do
        {
            var cells = Split(lines.Line);
            if (cells is ["$POS", _, _, _, var x, var y, var z, ..])
            {
                fix = (
                    Time(lines, cells),
                    new EarthFixedPosition(lines.Real(x, "x"), lines.Real(y, "y"), lines.Real(z, "z")));
            }
            else if (cells is ["$CLK", ..] && Clocks(lines, cells) is var nanoseconds && cells[4] == "1")
            {
                var time = Time(lines, cells);
                var position = fix?.Time == time && fix.Value.Position != default ? fix?.Position : null;

                // A combined solution runs forwards and then backwards. The forward pass never saw the future.
                if (nanoseconds.Any(clock => clock != 0) && !solved.Add(time))
                {
                    repeated++;
                    continue;
                }

                solutions.Add(lines.Number, new ClockSample(time, default, Position: position), nanoseconds);
            }
            else if (cells is not [['$', ..], ..] && !Cells.IsComment(lines.Line))
            {
                throw lines.Error(
                    $"{Fields.Quote(lines.Line.Trim())} is not an RTKLIB status record, which starts with $");
            }
        }
        while (lines.NextFilled());

        if (!solutions.HasSolution)
        {
            throw new InputException(
                lines.Path, "no $CLK record has a solved clock; RTKLIB solves one in its single and PPP modes");
        }

        solutions.AddTo(clocks);
        if (repeated > 0)
        {
            clocks.Note($"{repeated} epochs come twice, as in a combined solution. The first pass is taken.");
        }
    }

    private static string[] Split(ReadOnlySpan<char> line) =>
        line.TrimStart("\" ") is ['$', ..]
            ?
            [
                .. line.ToString()
                    .ToUpperInvariant()
                    .Split(line.Contains(';') ? [';'] : [',', '\t', '|'])
                    .Select(cell => cell.Trim('"', ' ').Replace(',', '.')),
            ]
            : [];

    /// <summary>
    /// The clock against each system's time. Status 0 is no solution, and a zero is a clock that was not estimated.
    /// </summary>
    private static double[] Clocks(LineReader lines, string[] cells)
    {
        if (cells.Length <= FewestClockValues)
        {
            throw lines.Error("the $CLK record is cut short");
        }

        var status = lines.Integer(cells[3], "status");
        double[] values = [.. cells.Skip(5).Where(cell => cell != "").Select(cell => lines.Real(cell, "clock"))];
        return (status, values) switch
        {
            (0, _) or (_, []) => [],

            // PPP gives whole clocks, and then their deviations, unless the version leaves those at zero.
            (PppStatus, [0, 0, _, _]) => values,
            (PppStatus, _) => values[..Math.Max(1, values.Length / 2)],

            // The other modes give GPS's clock, and the others as biases against it.
            _ => [values[0], .. values.Skip(1).Select(bias => bias == 0 ? 0 : values[0] + bias)],
        };
    }

    private static GpsInstant Time(LineReader lines, string[] cells)
    {
        var week = lines.Integer(cells[1], "week");
        var second = lines.Real(cells[2], "second of week");
        return week is >= 0 and <= LastWeek && second is >= 0 and <= SecondsPerWeek
            ? GpsInstant.FromWeek(week, Duration.FromSeconds(Math.Round(second, 6)))
            : throw lines.Error($"week {week} and second {second} are not a GPS time");
    }
}
