using System.Text.Json.Nodes;
using LeoClock.Analysis;
using LeoClock.Prediction;
using static LeoClock.Reports.Wording;

namespace LeoClock.Reports;

/// <summary>Several designs' budgets for one requirement, side by side.</summary>
public sealed class BudgetComparison(IReadOnlyList<(string Name, BudgetReport Report)> designs)
{
    private BudgetReport First => designs[0].Report;

    private Requirement Need => First.Budget.Requirement;

    public RunOutput Output() => new RunOutput()
        .Json("summary.json", Summary())
        .File("report.html", Page().Write)
        .Show(Answer())
        .Show(Table())
        .Show(Caveats());

    private static string Describe(Budget budget, Allowance? allowance) => allowance switch
    {
        null => budget.IsLimitReached ? "none" : "-",
        { IsAtLeast: true } => $"{Allowed(allowance.Value)} or more",
        _ => Allowed(allowance.Value),
    };

    private string Answer()
    {
        var setting = $"{First.Limit} with {Time(Need.Latency.Total)} of latency";
        if (First.Budget.Verdict is not null)
        {
            var met = designs.Where(design => design.Report.Budget.Verdict == BudgetVerdict.Met).ToList();
            var names = met.Count > 0 ? string.Join("; ", met.Select(design => design.Name)) : "none";
            return $"Met by {met.Count} of {designs.Count}, for {setting}: {names}.";
        }

        var (name, best) = designs.MaxBy(design => design.Report.Budget.LongestUpdate?.Value);
        return best.Budget.LongestUpdate is { } longest
            ? $"For {setting}, {name} allows the longest update interval: {Describe(best.Budget, longest)}."
            : $"No update interval is shown to let any of these meet {setting}.";
    }

    // What all share is said once, and the rest under its design's name.
    private List<string> Caveats()
    {
        var each = designs.Select(design => (design.Name, Caveats: design.Report.Caveats().ToList())).ToList();
        var shared = each[0].Caveats.FindAll(caveat => each.TrueForAll(design => design.Caveats.Contains(caveat)));
        var own = each.Select(design => (design.Name, Text: string.Join(' ', design.Caveats.Except(shared))));
        return [.. shared, .. own.Where(design => design.Text != "").Select(design => $"{design.Name}: {design.Text}")];
    }

    private Table Table()
    {
        List<(string Name, Func<Budget, string> Cell)> rows =
        [
            ("longest update interval", budget => Describe(budget, budget.LongestUpdate)),
            ("at 95 % confidence", budget => budget.LongestUpdate is { } longest ? Allowed(longest.Lower) : "-"),
            ($"longest outage, at {First.Budget.Cadence} updates", budget => Describe(budget, budget.LongestOutage)),
            ("age of data, for these parts", budget => Time(budget.Age)),
            .. First.Budget.Parts.Select((part, i) => Size(part.Name, budget => budget.Parts[i].Error)),
            Size("total", budget => new ClockOffset(budget.Total.Value)),
            ("within the limit", budget => Figures.Percent(budget.Availability)),
        ];
        if (First.Budget.Verdict is not null)
        {
            rows.Insert(0, ("verdict", budget => Figures.Name(budget.Verdict!)));
        }

        return new Table(
            ["", .. designs.Select(design => design.Name)],
            [.. rows.Select(row => (string[])[row.Name, .. designs.Select(design => row.Cell(design.Report.Budget))])]);

        (string, Func<Budget, string>) Size(string name, Func<Budget, ClockOffset> size) =>
            ($"{name}, ns {First.Measure}", budget => Figures.Nanoseconds(size(budget).Nanoseconds));
    }

    private Page Page()
    {
        var page = new Page("Timing budgets compared")
            .Lead(Answer())
            .Chart(BudgetCharts.Compared(designs.Select(design => (design.Name, design.Report.Budget)), First.Measure))
            .Table(Table());
        return Caveats().Aggregate(page, (sofar, caveat) => sofar.Caveat(caveat));
    }

    private JsonObject Summary()
    {
        var verdict = designs.Select(design => design.Report.Budget.Verdict).Aggregate(Budget.Worse);
        return new JsonObject
        {
            ["schema"] = 1,
            ["answer"] = Answer(),
            ["verdict"] = verdict is null ? null : Figures.Name(verdict),
            ["budgets"] = new JsonArray([.. designs.Select(Named)]),
        };

        static JsonObject Named((string Name, BudgetReport Report) design)
        {
            var json = BudgetSummary.Of(design.Report);
            json.Insert(0, "name", design.Name);
            return json;
        }
    }
}
