using System.Text.Json.Nodes;
using LeoClock.Formats;
using LeoClock.Gnss;
using LeoClock.Prediction;
using LeoClock.Reports;

namespace LeoClock.Cli;

/// <summary>Writes a receiver's solution: its clocks, its orbit, a summary and a report.</summary>
internal static class DetermineOutput
{
    private const int Schema = 1;

    public static void Write(ResultFolder folder, Receiver receiver, Solution solution, SatelliteId id, string method, string[] files)
    {
        var clocks = solution.Systems.Select(system => (System: system, Samples: solution.Clock(system))).ToList();
        var (caveats, facts) = (Provenance.Comments([receiver]), Facts(receiver, solution, method, files, clocks[0].Samples.Count));
        var report = Task.Run(() => Report(solution, clocks, caveats, facts));
        string[] names = ["clock.csv", .. clocks.Skip(1).Select(clock => $"clock-{clock.System}.csv")];
        foreach (var (name, (_, samples)) in names.Zip(clocks))
        {
            folder.Write(name, writer => ClockCsvWriter.Write(writer, samples));
        }

        folder.Write("orbit.sp3", writer => Sp3Writer.Write(writer, solution.Orbit(id), [$"leoclock determine, {method}", .. caveats]));
        folder.WriteJson("summary.json", Summary(solution, method, caveats.Length > 0, clocks[0].Samples.Count));
        folder.Write("report.html", report.GetAwaiter().GetResult().Write);
        folder.Commit();

        // An earlier run's clock of another system must not pass for this run's.
        BandPair.Systems.Select(system => $"clock-{system}.csv").Except(names).ToList().ForEach(name => File.Delete(Path.Combine(folder.Path, name)));

        solution.Notices.Concat(caveats).ToList().ForEach(Terminal.Notice);
        facts.ForEach(fact => Terminal.Line($"{fact.Name + ":",-27} {fact.Value}"));
        Terminal.Line($"Wrote {string.Join(", ", names)}, orbit.sp3, summary.json and report.html to {folder.Path}");
    }

    private static List<(string Name, string Value)> Facts(Receiver receiver, Solution solution, string method, string[] files, int solved)
    {
        var (code, phase) = (solution.Statistics.Code, solution.Statistics.Phase);
        return
        [
            ("Receiver", $"{receiver.Source.Header.Marker} ({string.Join(", ", files.Select(Path.GetFileName))})"),
            ("Method", $"{method}; systems {string.Join(", ", solution.Systems)}"),
            ("Solved", $"{solved} of {solution.Observed} epochs ({Figures.Percent(solved / (double)solution.Observed)}), {solution.Epochs[0].Time} to {solution.Epochs[^1].Time}"),
            ("Code residuals", $"{code.Rms:F2} m RMS; {code.Used} used, {code.Rejected} rejected"),
            ("Phase residuals", $"{phase.Rms * 1e3:F1} mm RMS; {phase.Used} used, {phase.Rejected} rejected"),
            ("New ambiguities", $"{solution.Breaks} at breaks in tracking, {solution.Statistics.Slips} at slips found in the residuals"),
            .. solution.Parameters.Select(parameter => (char.ToUpperInvariant(parameter.Name[0]) + parameter.Name[1..], $"{parameter.Value:G3} {parameter.Unit}")),
        ];
    }

    private static JsonObject Summary(Solution solution, string method, bool isSimulated, int solved) => new()
    {
        ["schema"] = Schema,
        ["method"] = method,
        ["simulated"] = isSimulated,
        ["systems"] = string.Concat(solution.Systems),
        ["epochs"] = solution.Observed,
        ["solved"] = solved,
        ["code_rms_m"] = solution.Statistics.Code.Rms,
        ["phase_rms_m"] = solution.Statistics.Phase.Rms,
        ["rejected_codes"] = solution.Statistics.Code.Rejected,
        ["rejected_phases"] = solution.Statistics.Phase.Rejected,
        ["breaks"] = solution.Breaks,
        ["slips"] = solution.Statistics.Slips,
    };

    private static Page Report(Solution solution, List<(char System, List<ClockSample> Samples)> clocks, string[] caveats, List<(string, string)> facts)
    {
        var page = new Page("Receiver clock and orbit");
        caveats.Concat(solution.Notices).ToList().ForEach(caveat => page.Caveat(caveat));
        var errors = TimeChart.Of(
            "Formal errors, which leave out the errors of the GNSS products",
            "One sigma (m)",
            ("position, 3D", solution.Epochs.Select(epoch => (epoch.Time, epoch.PositionSigma))),
            ("clock", clocks[0].Samples.Select(sample => (sample.Time, sample.Sigma!.Value.Metres))));
        return page.Facts(facts)
            .Chart(TimeChart.Of("The receiver's clock against each system's satellite clocks", "Offset (ns)", clocks.Select(clock => ($"{clock.System}", clock.Samples.Nanoseconds()))))
            .Chart(errors with { Y = errors.Y with { Logarithmic = true } })
            .Chart(TimeChart.Of("Satellites used", "Count", ("satellites", solution.Epochs.Select(epoch => (epoch.Time, (double)epoch.Satellites)))));
    }
}
