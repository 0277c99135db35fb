using System.Text.Json.Nodes;
using LeoClock.Gnss;
using LeoClock.Reports;
using MathNet.Numerics.Statistics;

namespace LeoClock.Cli;

internal static class SisreOutput
{
    private static readonly (string Key, string Header, Func<IEnumerable<SignalError>, double> Figure)[] Columns =
    [
        ("radial_m", "radial", Rms(error => error.Orbit.X)),
        ("along_m", "along", Rms(error => error.Orbit.Y)),
        ("cross_m", "cross", Rms(error => error.Orbit.Z)),
        ("clock_m", "clock", Rms(error => error.Clock)),
        ("orbit_sisre_m", "orbit alone", Rms(error => error.Weights.RangeError(error.Orbit))),
        ("sisre_m", "SISRE", Rms(error => error.Sisre)),
        ("sisre_p95_m", "95 %", errors => errors.Select(error => error.Sisre).Quantile(0.95)),
        ("sisre_unbiased_m", "less biases", errors => errors.GroupBy(error => error.Satellite).SelectMany(Unbiased).RootMeanSquare()),
    ];

    public static void Write(ResultFolder folder, List<SignalError> errors)
    {
        var groups = errors.OrderBy(error => (error.Constellation, error.Type)).GroupBy(error => $"{error.Constellation} {error.Type.Name()}").ToList();
        var satellites = errors.OrderBy(error => error.Satellite).GroupBy(error => $"{error.Satellite}").ToList();
        var constellations = errors.GroupBy(error => error.Constellation).OrderBy(group => group.Key).ToList();
        var answer = $"From {errors[0].Time} to {errors[^1].Time} the signal-in-space range error is "
            + string.Join(", ", constellations.Select(group => $"{group.Select(error => error.Sisre).RootMeanSquare():0.00} m for {group.Key}")) + ".";
        string[] caveats = string.Join(", ", errors.Where(error => !error.HasAntenna).DistinctBy(error => error.Satellite).CountBy(error => error.Constellation).Select(pair => $"{pair.Value} of {pair.Key}")) is [_, ..] bare
            ? [$"--antex lacks satellites: {bare}. Their radial error holds the antenna's offset of about a metre, and their SISRE holds its differences between satellites."]
            : [];
        var page = caveats.Aggregate(new Page("Broadcast against precise").Lead(answer), (sofar, caveat) => sofar.Caveat(caveat))
            .Table(TableOf(groups))
            .Paragraph("All figures are RMS in metres, but for the 95th percentile. 'Less biases' takes out each satellite's mean, and with it any constant antenna offset or code bias.")
            .Chart(new Chart("Each satellite", new Axis("Satellite"), new Axis("SISRE (m)"), [.. constellations.Select(Bars)]))
            .Chart(TimeChart.Of("Each constellation over time", "SISRE (m)", constellations.Select(group => (group.Key, group.GroupBy(error => error.Time, (time, now) => (time, now.Select(error => error.Sisre).RootMeanSquare()))))))
            .Table(TableOf(satellites));

        folder.Write("errors.csv", writer =>
        {
            writer.WriteLine("time,satellite,radial_m,along_m,cross_m,clock_m,sisre_m");
            errors.ForEach(error => writer.WriteLine($"{error.Time},{error.Satellite},{error.Orbit.X:F4},{error.Orbit.Y:F4},{error.Orbit.Z:F4},{error.Clock:F4},{error.Sisre:F4}"));
        });
        folder.Write("report.html", page.Write);
        folder.WriteJson("summary.json", new JsonObject { ["schema"] = 1, ["caveats"] = new JsonArray([.. caveats.Select(caveat => (JsonNode)caveat)]), ["groups"] = JsonOf(groups), ["satellites"] = JsonOf(satellites) });
        folder.Commit();

        Terminal.Line(answer);
        Terminal.Table(TableOf(groups));
        Array.ForEach(caveats, Terminal.Line);
        Terminal.Line($"Wrote errors.csv, summary.json and report.html to {folder.Path}");
    }

    private static Func<IEnumerable<SignalError>, double> Rms(Func<SignalError, double> value) => errors => errors.Select(value).RootMeanSquare();

    private static IEnumerable<double> Unbiased(IEnumerable<SignalError> errors)
    {
        var bias = errors.Average(error => error.Shared);
        return errors.Select(error => (error with { Clock = error.Clock + bias }).Sisre);
    }

    private static Series Bars(IGrouping<string, SignalError> constellation)
    {
        var each = constellation.GroupBy(error => error.Satellite).OrderBy(group => group.Key).ToList();
        return BarSeries.Of(constellation.Key, each.Select(group => $"{group.Key}"), each.Select(Rms(error => error.Sisre)));
    }

    private static Table TableOf(List<IGrouping<string, SignalError>> groups) =>
        new(["metres", "epochs", .. Columns.Select(column => column.Header)], [.. groups.Select(group => (string[])[group.Key, $"{group.Count()}", .. Columns.Select(column => $"{column.Figure(group):0.00}")])]);

    private static JsonArray JsonOf(List<IGrouping<string, SignalError>> groups) =>
        new([.. groups.Select(group => new JsonObject([new("name", group.Key), new("count", group.Count()), .. Columns.Select(column => KeyValuePair.Create(column.Key, Figures.Json(column.Figure(group))))]))]);
}
