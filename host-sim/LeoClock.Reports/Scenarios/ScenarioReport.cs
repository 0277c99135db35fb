using LeoClock.Analysis;
using LeoClock.Prediction;
using LeoClock.Scenarios;

namespace LeoClock.Reports;

public static class ScenarioReport
{
    /// <summary>All but the link logs, which are written as each scenario ends.</summary>
    public static RunOutput Output(IReadOnlyList<ScenarioResult> results) =>
        new RunOutput
        {
            Closing = folder =>
                $"Wrote junit.xml, report.html and a link log for each scenario to {folder}\n{Tally(results)}",
        }
            .File("junit.xml", JUnit.Of(results).Save)
            .File("report.html", Of(results).Write);

    public static string Line(ScenarioResult result)
    {
        var run = result.Target is { } target ? $" on {target.Name}, {result.Time.TotalSeconds:0.0} s" : "";
        var complaint = result.Complaint is "" ? "" : $": {result.Complaint}";
        return $"{Figures.Name(result.Verdict),-8}{result.Scenario.Name}{run}{complaint}";
    }

    private static Page Of(IReadOnlyList<ScenarioResult> results)
    {
        var page = new Page("Scenarios")
            .Lead(Tally(results))
            .Table(
                ["Scenario", "Verdict", "Target", "Seconds"],
                results.Select(result =>
                    new[]
                    {
                        result.Scenario.Name,
                        Figures.Name(result.Verdict),
                        result.Target?.Name ?? "-",
                        $"{result.Time.TotalSeconds:0.0}",
                    }));
        foreach (var result in results.OrderBy(result => result.Verdict == ScenarioVerdict.Passed))
        {
            page.Heading($"{result.Scenario.Name}: {Figures.Name(result.Verdict)}")
                .Paragraph($"{result.Scenario.Title.TrimEnd('.')}. {Setting(result)}");
            if (result.Verdict != ScenarioVerdict.Passed)
            {
                page.Caveat(result.Complaint);
            }

            if (result.Checks.Count > 0)
            {
                page.Table(
                    ["Expected", "Measured", "Holds"],
                    result.Checks.Select(
                        check => new[] { check.Expected, check.Measured, check.Holds ? "yes" : "NO" }));
            }

            if (result.Trace is { } trace)
            {
                AddTrace(page, result.Scenario.Setup, trace);
            }
        }

        return page;
    }

    private static void AddTrace(Page page, ScenarioSetup setup, ScenarioTrace trace)
    {
        var (integrity, message) = (trace.Integrity, trace.Message);
        var user = double.IsNaN(message.Rmse)
            ? "No valid message could be scored"
            : $"{Size(message.Rmse)} RMS and {Size(message.Largest)} at worst; "
                + $"{Size(message.StepFreeRmse)} RMS away from steps";
        page.Facts(
            ($"Error of a user who holds each message for {message.Interval}", user),
            ("Broadcast bound", PromiseWording.Tally(integrity.Bound, Promises.BoundRate)),
            ("valid_for", PromiseWording.Tally(integrity.Validity, Promises.ValidityRate)),
            ("Wrong through hidden faults", $"{integrity.Undetectable} of {integrity.Usable} usable forecasts"),
            ($"Available at {Wording.Offset(setup.AvailabilityLimit)}", Figures.Percent(integrity.Availability)));
        foreach (var chart in ScenarioCharts.Of(setup, trace))
        {
            page.Chart(chart);
        }

        static string Size(double nanoseconds) => Wording.Offset(new ClockOffset(nanoseconds));
    }

    private static string Tally(IReadOnlyList<ScenarioResult> results) =>
        $"{results.Count(result => result.Verdict == ScenarioVerdict.Passed)} passed, "
        + $"{results.Count(result => result.Verdict is ScenarioVerdict.Failed or ScenarioVerdict.Error)} failed, "
        + $"{results.Count(result => result.Verdict == ScenarioVerdict.Skipped)} skipped";

    internal static string Setting(ScenarioResult result) =>
        $"Input: {result.Scenario.Input}. Model: {result.Scenario.Setup.Settings.Model.Name()}."
        + string.Concat(ScoringCaveats.TrueClock([result.Scenario.Setup.Clock]).Select(sentence => $" {sentence}"))
        + (result.Target is { } target ? $" Target {target.Name}: {target.Description}." : "");
}
