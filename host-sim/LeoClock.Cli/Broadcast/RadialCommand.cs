using System.CommandLine;
using System.Text.Json.Nodes;
using LeoClock.Formats;
using LeoClock.Gnss;
using LeoClock.Prediction;
using LeoClock.Reports;
using MathNet.Numerics.Statistics;

namespace LeoClock.Cli;

internal sealed class RadialCommand
{
    private const int MostCharts = 16;

    private static readonly (string Key, string Header, Func<IReadOnlyList<RadialEpoch>, double> Figure)[] Columns =
    [
        ("delay_ns", "last delay (ns)", epochs => epochs[^1].Delay),
        ("error_ns", "error (ns)", epochs => epochs.Select(epoch => epoch.Error).RootMeanSquare()),
        ("corrected_ns", "corrected (ns)", epochs => epochs.Select(epoch => epoch.Corrected).RootMeanSquare()),
        ("unguarded_ns", "without the guard (ns)", epochs => epochs.Select(epoch => epoch.Unguarded).RootMeanSquare()),
        ("applied_share", "share corrected", epochs => epochs.Average(epoch => epoch is { IsApplied: true, Predicted: not null } ? 1 : 0)),
    ];

    private readonly Option<string[]> _solved = GnssOptions.Files("--clocks", "The clocks of an orbit solution.", isRequired: true);
    private readonly Option<string[]> _twoWay = GnssOptions.Files("--two-way", "Two-way clocks of the same satellites, on the same time scale.", isRequired: true);
    private readonly Option<string?> _clock = new("--clock") { Description = "Which satellites, or the id of a table that has none. [default: all that both have]", HelpName = "IDS" };
    private readonly Option<string?> _navigation = GnssOptions.File("--nav", "RINEX navigation fitted to that orbit solution. It is written again with the corrections in it.");
    private readonly Option<bool> _withDelay = new("--with-delay") { Description = "Put the delay into the refitted orbits too, for users who get the two-way clock." };
    private readonly RadialOptions _options = new();
    private readonly Option<string> _out = CommonOptions.Out("radial");

    public static Command Create()
    {
        var (command, self) = (new Command("radial", "Finds, predicts and corrects radial orbit errors, from an orbit solution's clocks less two-way clocks."), new RadialCommand());
        command.AddAll(self._solved, self._twoWay, self._clock, self._navigation, self._withDelay, self._out);
        self._options.AddTo(command);
        command.SetInterruptibleAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed, CancellationToken cancel)
    {
        var settings = _options.Settings(parsed);
        var (solved, twoWay) = (Read(_solved), Read(_twoWay));
        using var folder = new ResultFolder(parsed.GetRequiredValue(_out));
        var all = solved.Join(twoWay, clock => clock.Id, clock => clock.Id, (one, other) => (one.Id, Monitor: new RadialMonitor(one.Samples, other.Samples, settings))).TakeWhile(_ => !cancel.IsCancellationRequested).ToList();
        cancel.ThrowIfCancellationRequested();
        var monitors = all.FindAll(one => one.Monitor.Epochs.Count > 0) is [_, ..] followed ? followed : throw new InputException(all.Count == 0
            ? "--clocks and --two-way have no clock in common; --clock names a table that has no ids"
            : $"no satellite has both clocks for longer than the --period of {settings.Period}");
        List<string> notes = all.Count > monitors.Count ? [$"Too short to monitor: {string.Join(' ', all.Except(monitors).Select(one => one.Id))}."] : [];
        var refits = parsed.GetValue(_navigation) is { } path ? Refit(path, monitors.ToDictionary(), parsed.GetValue(_withDelay), folder, notes) : null;

        var pooled = monitors.SelectMany(one => one.Monitor.Epochs).ToList();
        var answer = $"The correction takes the radial error from {Figures.Nanoseconds(Columns[1].Figure(pooled))} to {Figures.Nanoseconds(Columns[2].Figure(pooled))} ns RMS, as the two clocks show it.";
        var table = new Table(["satellite", .. Columns.Select(column => column.Header)], [.. monitors.Select(one => (string[])[one.Id, .. Columns.Select(column => Figures.Nanoseconds(column.Figure(one.Monitor.Epochs)))])]);
        var page = notes.Aggregate(new Page("Radial orbit error").Lead(answer), (sofar, note) => sofar.Paragraph(note)).Table(table);
        monitors.Take(MostCharts).ToList().ForEach(one => page.Chart(TimeChart.Of(
            one.Id, "Radial error (ns)", ("error", one.Monitor.Epochs.Select(epoch => (epoch.Time, epoch.Error))), ("corrected", one.Monitor.Epochs.Select(epoch => (epoch.Time, epoch.Corrected))))));
        folder.Write("radial.csv", writer => WriteEpochs(writer, monitors));
        folder.Write("report.html", page.Write);
        folder.WriteJson("summary.json", new JsonObject
        {
            ["schema"] = 1,
            ["satellites"] = new JsonArray([.. monitors.Select(one => new JsonObject([new("id", one.Id), .. Columns.Select(column => KeyValuePair.Create(column.Key, Figures.Json(column.Figure(one.Monitor.Epochs))))]))]),
            ["refitted_messages"] = refits?.Count,
            ["refit_rms_m"] = Figures.Json(refits?.Select(refit => refit.Rms).RootMeanSquare()),
        });
        folder.Commit();

        Terminal.Line(answer);
        Terminal.Table(table);
        notes.ForEach(Terminal.Line);
        Terminal.Line($"Wrote radial.csv, {(refits is null ? "" : "corrected.rnx, ")}summary.json and report.html to {folder.Path}");
        return ExitStatus.Done;

        IReadOnlyList<ClockSeries> Read(Option<string[]> files) => ClockInput.Select(ClockFiles.Read(parsed.All(files)), parsed.GetValue(_clock) ?? "all", string.Join(", ", parsed.All(files)));
    }

    // Each message gets what was known when it was first sent.
    private static List<EphemerisRefit> Refit(string path, Dictionary<string, RadialMonitor> monitors, bool withDelay, ResultFolder folder, List<string> notes)
    {
        var messages = NavigationReader.Read(path).Where(message => message.IsHealthy && monitors.ContainsKey($"{message.Satellite}")).ToList();
        var refits = messages.Select(message =>
        {
            var (monitor, sent) = (monitors[$"{message.Satellite}"], message.FirstUse());
            var delay = withDelay ? monitor.Delay(sent) : null;
            return EphemerisRefit.Of(message, time => Lowered(monitor.Correction(sent, time) + (delay ?? 0))) ?? EphemerisRefit.Of(message, _ => Lowered(delay));
        }).OfType<EphemerisRefit>().ToList();
        folder.Write("corrected.rnx", writer => NavigationRewriter.Write(writer, path, refits.Select(refit => (refit.Old, refit.New)), "Orbits corrected radially by leoclock."));
        notes.Add($"{refits.Count} of these satellites' {messages.Count} messages were refitted{(refits.Count > 0 ? $", to {1e3 * refits.Max(refit => refit.Rms):0.0} mm RMS at worst" : "")}. The rest had no correction and are unchanged.");
        return refits;

        static double? Lowered(double? nanoseconds) => nanoseconds is { } value ? -new ClockOffset(value).Metres : null;
    }

    private static void WriteEpochs(TextWriter writer, List<(string Id, RadialMonitor Monitor)> monitors)
    {
        writer.WriteLine("time,satellite,difference_ns,delay_ns,error_ns,predicted_ns,correction_ns");
        foreach (var (id, epoch) in monitors.SelectMany(one => one.Monitor.Epochs, (one, epoch) => (one.Id, epoch)))
        {
            writer.WriteLine($"{epoch.Time},{Figures.CsvText(id)},{epoch.Difference:F4},{epoch.Delay:F4},{epoch.Error:F4},{epoch.Predicted:F4},{epoch.Correction:F4}");
        }
    }
}
