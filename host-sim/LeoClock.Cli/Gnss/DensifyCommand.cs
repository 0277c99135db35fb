using System.CommandLine;
using LeoClock.Formats;
using LeoClock.Gnss;
using LeoClock.Prediction;

namespace LeoClock.Cli;

internal sealed class DensifyCommand
{
    private static readonly Duration DefaultInterval = Duration.FromSeconds(30);

    private readonly StationInput _input = new(needsCoordinates: false);
    private readonly Option<string[]> _anchors = GnssOptions.Files("--anchors", "The low-rate clocks, as RINEX clock or SP3.", isRequired: true);
    private readonly Option<Duration?> _interval = CommonOptions.Duration("--interval", $"The sampling to densify to. [default: {DefaultInterval}]");
    private readonly Option<Duration?> _thin = CommonOptions.Duration("--thin", "Keep only the anchors on multiples of this, and score the result against the rest.");
    private readonly Option<string> _out = CommonOptions.Out("densify");

    public static Command Create()
    {
        var (command, self) = (new Command("densify", "Fills in a low-rate GNSS clock product from a ground network's carrier phase."), new DensifyCommand());
        self._input.AddTo(command);
        command.AddAll(self._anchors, self._interval, self._thin, self._out);
        command.SetInterruptibleAction(self.Run);
        return command;
    }

    private static void PrintScore(DensificationScore score)
    {
        static string[] Row(DensificationScore.Row row) =>
            [row.Id, $"{row.Epochs}", .. new[] { row.Densified, row.Interpolated, row.DensifiedBetween, row.InterpolatedBetween }.Select(nanoseconds => $"{nanoseconds * 1e3:F1}")];

        Terminal.Line("RMS against the withheld values, in ps, wherever a station tracked the satellite:");
        Terminal.Table(["satellite", "epochs", "densified", "interpolated", "densified, between satellites", "interpolated, between satellites"], score.Satellites.Concat(score.Systems).Select(Row));
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        using var folder = new ResultFolder(parsed.GetRequiredValue(_out));
        var (given, interval) = (ClockFiles.Read(parsed.All(_anchors)), parsed.GetValue(_interval) ?? DefaultInterval);
        var anchors = parsed.GetValue(_thin) is { } spacing ? DensificationScore.Thin(given, spacing) : given;
        var (stations, _, products, start) = _input.Load(parsed);
        var result = StationInput.WithProgress("Densifying", start, progress => Densifier.Solve(stations, products, anchors, interval, progress, cancellation));
        string[] comments = [.. Provenance.Comments(stations.Select(station => station.Receiver)), $"Densified to {interval}. Epochs that were not measured are left out, and are listed in gaps.csv."];
        folder.Write("clocks.clk", writer => RinexClockWriter.Write(writer, result.Clocks, comments));
        folder.Write("gaps.csv", writer =>
        {
            writer.WriteLine("satellite,first,last,reason");
            result.Gaps.ToList().ForEach(gap => writer.WriteLine($"{gap.Satellite},{gap.First},{gap.Last},{Choice.Spell(gap.Reason)}"));
        });
        folder.Commit();

        result.Notices.Concat(comments[..^1]).ToList().ForEach(Terminal.Notice);
        if (parsed.GetValue(_thin) is not null)
        {
            PrintScore(DensificationScore.Of(result, anchors, given));
        }

        var missing = result.Gaps.GroupBy(gap => gap.Reason).Select(group => $"{group.Sum(gap => (gap.Last - gap.First) / interval + 1):F0} {Choice.Spell(group.Key)}");
        Terminal.Line($"Wrote {result.Clocks.Sum(clock => clock.Samples.Count)} values of {result.Clocks.Count} satellites to {Path.Combine(folder.Path, "clocks.clk")}. Left out: {string.Join(", ", missing.DefaultIfEmpty("none"))}.");
        return ExitStatus.Done;
    }
}
