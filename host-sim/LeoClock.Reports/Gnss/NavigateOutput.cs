using System.Text.Json.Nodes;
using LeoClock.Analysis;
using LeoClock.Formats;
using LeoClock.Orbits;
using LeoClock.Simulation;
using MathNet.Numerics.Statistics;

namespace LeoClock.Reports;

/// <summary>A run of the navigator: its solutions, and the replay's results for the forecasts made from them.</summary>
/// <param name="id">The satellite's id in the orbit file.</param>
public sealed class NavigateOutput(NavigationRun run, SatelliteId id)
{
    private readonly ReplayOutcome _forecasts = new(
        run.Input.Name, new ReplayResults([new ModelOutcome([run.Result])], []));
    private readonly DeterminationError? _error = run.Error;

    private double MedianSigma => run.Converged.Select(sample => sample.Sigma!.Value.Nanoseconds).Median();

    public RunOutput Build()
    {
        var summary = ReplaySummary.Of(_forecasts);
        summary["navigation"] = Summary();
        var output = new RunOutput();
        var shown = _forecasts.Output().Shown;
        output.Shown.Add(shown[0]);
        output.Show(Facts().Select(fact => $"{fact.Name + ":",-20} {fact.Value}"));
        output.Shown.AddRange(shown.Skip(1));
        return output
            .File("clock.csv", writer => ClockCsvWriter.Write(writer, run.Clock))
            .File("orbit.sp3", WriteOrbit)
            .File("predictions.csv", writer => PredictionsCsv.Write(writer, _forecasts))
            .Json("summary.json", summary)
            .File("report.html", writer => Report().Write(writer));
    }

    private void WriteOrbit(TextWriter writer)
    {
        // SP3 has no room for a position's sigma, so one that is far worse than the others is left out.
        var largestSigma = Math.Max(10, 3 * run.Solved.Select(one => one.PositionSigma).Median());
        var records = run.Solved
            .Where(one => one.PositionSigma <= largestSigma)
            .Select(one => new Sp3Record(id, one.Time, one.Position.ToPosition(), one.Clock));
        Sp3Writer.Write(writer, [.. records], ["leoclock navigate", .. Provenance.Comments([run.Input.Receiver])]);
    }

    private int Count(ProductSource source) => run.Solved.Count(solution => solution.Source == source);

    private IEnumerable<(string Name, string Value)> Facts()
    {
        var share = Figures.Percent(run.Solved.Count / (double)run.Observed);
        yield return ("Solved", $"{run.Solved.Count} of {run.Observed} epochs ({share}); "
            + $"{Count(ProductSource.Precise)} on precise products, "
            + $"{Count(ProductSource.Broadcast)} on broadcast ones");
        yield return (
            "Solutions' sigma", $"{Figures.Nanoseconds(MedianSigma)} ns, the median after {run.Convergence}");
        if (_error is var (difference, within))
        {
            yield return ("Solutions' error", $"{Figures.Nanoseconds(difference.Rms)} ns RMS, of which "
                + $"{Figures.Nanoseconds(difference.Mean)} ns is constant; {Figures.Percent(within)} within two sigma");
        }
    }

    private JsonObject Summary() => new()
    {
        ["epochs"] = run.Observed,
        ["solved"] = run.Solved.Count,
        ["precise"] = Count(ProductSource.Precise),
        ["broadcast"] = Count(ProductSource.Broadcast),
        ["product_latency_s"] = run.Input.ProductLatency.Seconds,
        ["scored_against"] = run.Input.Truth is null ? "own-solutions" : "truth",
        ["most_satellites"] = run.Solved.Max(solution => solution.Satellites),
        ["slips"] = run.Solved.Sum(solution => solution.Slips),
        ["rejected_codes"] = run.Solved.Sum(solution => solution.RejectedCodes),
        ["restarts"] = run.Solved.Count(solution => solution.IsRestart),
        ["median_sigma_ns"] = Figures.Json(MedianSigma),
        ["rms_ns"] = Figures.Json(_error?.Difference.Rms),
        ["mean_ns"] = Figures.Json(_error?.Difference.Mean),
        ["within_two_sigma"] = Figures.Json(_error?.WithinTwoSigma),
    };

    private Page Report()
    {
        var sigmas = run.Clock.Samples.Select(sample => (sample.Time, sample.Sigma!.Value.Nanoseconds));
        var errors = TimeChart.Of(
            "The clock solutions' sigma, and their error where the truth is known",
            "ns",
            ("error", _error?.Difference.Samples.Nanoseconds() ?? []),
            ("one sigma", sigmas));
        var counts = run.Solved.Select(solution => (solution.Time, (double)solution.Satellites));
        return ReplayReport.Of(_forecasts)
            .Heading("Navigator")
            .Facts(Facts())
            .Chart(errors)
            .Chart(TimeChart.Of("Satellites used", "Count", ("satellites", counts)));
    }
}
