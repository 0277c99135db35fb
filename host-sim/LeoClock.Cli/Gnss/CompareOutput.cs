using System.Text.Json.Nodes;
using LeoClock.Gnss;
using LeoClock.Orbits;
using LeoClock.Reports;
using MathNet.Numerics.Statistics;

namespace LeoClock.Cli;

/// <summary>A comparison, as tables, a summary and a report.</summary>
internal sealed record CompareOutput(string Subject, string ClockMethod, List<ClockDifference> Clocks, List<OrbitDifference> Orbits)
{
    private const int Schema = 1;

    // More lines than this can't be told apart, so a chart then shows the worst.
    private const int MostLines = 6;

    private static readonly string[] AxisNames = ["radial", "along-track", "cross-track"];

    private Table ClockTable => new(
        ["clock", "epochs", "mean (ns)", "deviation (ns)", "RMS (ns)", "deviation per pass (ns)"],
        Clocks.ConvertAll(clock => (string[])[clock.Id, $"{clock.Samples.Count}", .. new double?[] { clock.Mean, clock.StandardDeviation, clock.Rms, clock.PassDeviation }.Select(Figures.Nanoseconds)]));

    private Table OrbitTable => new(
        ["orbit", "epochs", .. AxisNames.Select(axis => $"{axis} RMS (m)"), "3D RMS (m)", "radial mean (m)"],
        Orbits.ConvertAll(orbit => (string[])[orbit.Id, $"{orbit.Samples.Count}", .. new[] { orbit.Rms.X, orbit.Rms.Y, orbit.Rms.Z, orbit.Rms.Length, orbit.Mean.X }.Select(metres => $"{metres:F3}")]));

    private string ClockLead => Clocks.Count == 1 ? ClockMethod
        : $"{ClockMethod} The median clock's deviation is {Figures.Nanoseconds(Median(clock => clock.StandardDeviation))} ns, and {Figures.Nanoseconds(Median(clock => clock.PassDeviation))} ns per pass.";

    public void Write(ResultFolder folder)
    {
        folder.WriteJson("summary.json", Summary());
        folder.Write("report.html", Report().Write);
        folder.Commit();
        if (Clocks.Count > 0)
        {
            Terminal.Table(ClockTable);
            Terminal.Line(ClockLead);
        }

        if (Orbits.Count > 0)
        {
            Terminal.Table(OrbitTable);
        }

        Terminal.Line($"Wrote summary.json and report.html to {folder.Path}");
    }

    private static JsonObject Json(Vector3D vector) => new() { ["radial"] = vector.X, ["along"] = vector.Y, ["cross"] = vector.Z };

    private double Median(Func<ClockDifference, double> figure) => Clocks.Select(figure).Where(double.IsFinite).Median();

    private JsonObject Summary() => new()
    {
        ["schema"] = Schema,
        ["clocks"] = new JsonArray([.. Clocks.Select(clock => new JsonObject
        {
            ["id"] = clock.Id,
            ["count"] = clock.Samples.Count,
            ["mean_ns"] = clock.Mean,
            ["std_ns"] = Figures.Json(clock.StandardDeviation),
            ["rms_ns"] = clock.Rms,
            ["pass_std_ns"] = Figures.Json(clock.PassDeviation),
        })]),
        ["orbits"] = new JsonArray([.. Orbits.Select(orbit => new JsonObject
        {
            ["id"] = orbit.Id,
            ["count"] = orbit.Samples.Count,
            ["mean_m"] = Json(orbit.Mean),
            ["rms_m"] = Json(orbit.Rms),
            ["rms_3d_m"] = orbit.Rms.Length,
        })]),
    };

    private Page Report()
    {
        var page = new Page("Comparison").Lead(Subject);
        if (Clocks.Count > 0)
        {
            var shown = Clocks.OrderByDescending(clock => clock.StandardDeviation).Take(MostLines);
            page.Heading("Clocks").Paragraph(ClockLead)
                .Chart(TimeChart.Of(Clocks.Count > MostLines ? $"The {MostLines} clocks that differ most" : "Clock difference", "Difference (ns)", shown.Select(clock => (clock.Id, clock.Samples.Nanoseconds()))));
            if (Clocks.Count > 1)
            {
                page.Chart(new Chart("Each clock", new Axis("Clock"), new Axis("Standard deviation (ns)"), [BarSeries.Of("deviation", Clocks.Select(clock => clock.Id), Clocks.Select(clock => clock.StandardDeviation))]));
            }

            page.Table(ClockTable);
        }

        if (Orbits.MaxBy(orbit => orbit.Rms.Length) is { } worst)
        {
            var title = Orbits.Count > 1 ? $"The orbit that differs most, {worst.Id}" : "Orbit difference";
            page.Heading("Orbits").Chart(TimeChart.Of(title, "Difference (m)", AxisNames.Select((name, axis) => (name, worst.Samples.Select(sample => (sample.Time, sample.Offset[axis]))))));
            if (Orbits.Count > 1)
            {
                page.Chart(new Chart("Each orbit", new Axis("Satellite"), new Axis("RMS (m)"), [.. AxisNames.Select((name, axis) => BarSeries.Of(name, Orbits.Select(orbit => orbit.Id), Orbits.Select(orbit => orbit.Rms[axis])))]));
            }

            page.Table(OrbitTable);
        }

        return page;
    }
}
