using System.Xml;
using System.Xml.Linq;
using LeoClock.Scenarios;

namespace LeoClock.Reports;

/// <summary>
/// Verdicts in the form that CI servers read: a test case for each scenario, or each run and broken promise of a
/// campaign.
/// </summary>
public static class JUnit
{
    public static XDocument Of(IReadOnlyList<ScenarioResult> results) =>
        Of(
            "leoclock scenario",
            [
                .. results.Select(result => new TestCase(
                    result.Scenario.Name,
                    result.Target?.Name ?? "scenario",
                    result.Time,
                    result.Verdict,
                    result.Complaint,
                    [result.Scenario.Title, ScenarioReport.Setting(result), .. result.Checks.Select(Line)])),
            ]);

    public static XDocument Of(IReadOnlyList<CampaignRun> runs, IEnumerable<PromiseVerdict> promises) =>
        Of(
            "leoclock campaign",
            [
                .. runs.Select(run => new TestCase(
                    run.Name,
                    "campaign",
                    run.Time,
                    run.Failure is null ? ScenarioVerdict.Passed
                        : run.Score is null ? ScenarioVerdict.Error
                        : ScenarioVerdict.Failed,
                    run.Failure ?? "",
                    run.Plan.FaultLines.Select(line => line.Words))),
                .. promises.Where(promise => promise.IsBroken).Select(promise => new TestCase(
                    promise.Name, "campaign", default, ScenarioVerdict.Failed, PromiseWording.Verdict(promise), [])),
            ]);

    private static XDocument Of(string name, List<TestCase> cases)
    {
        return new XDocument(
            new XElement("testsuites", Totals(), new XElement("testsuite", Totals(), cases.Select(Element))));

        XAttribute[] Totals() =>
        [
            new("name", name),
            new("tests", cases.Count),
            new("failures", cases.Count(test => test.Verdict == ScenarioVerdict.Failed)),
            new("errors", cases.Count(test => test.Verdict == ScenarioVerdict.Error)),
            new("skipped", cases.Count(test => test.Verdict == ScenarioVerdict.Skipped)),
            new("time", $"{cases.Sum(test => test.Time.TotalSeconds):F3}"),
        ];
    }

    private static XElement Element(TestCase test)
    {
        var outcome = test.Verdict switch
        {
            ScenarioVerdict.Failed => "failure",
            ScenarioVerdict.Error => "error",
            ScenarioVerdict.Skipped => "skipped",
            _ => null,
        };
        return new XElement(
            "testcase",
            new XAttribute("name", Legal(test.Name)),
            new XAttribute("classname", Legal($"leoclock.{test.Group}")),
            new XAttribute("time", $"{test.Time.TotalSeconds:F3}"),
            outcome is null ? null : new XElement(outcome, new XAttribute("message", Legal(test.Complaint))),
            new XElement("system-out", Legal(string.Join('\n', test.Output))));
    }

    private static string Line(Check check) =>
        $"{(check.Holds ? "ok" : "FAILED")}: {check.Expected} (measured {check.Measured})";

    private static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? $"{rune}" : "\uFFFD"));

    private sealed record TestCase(
        string Name,
        string Group,
        TimeSpan Time,
        ScenarioVerdict Verdict,
        string Complaint,
        IEnumerable<string> Output);
}
