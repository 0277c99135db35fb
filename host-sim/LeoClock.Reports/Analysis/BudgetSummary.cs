using System.Text.Json.Nodes;
using LeoClock.Analysis;
using LeoClock.Prediction;

namespace LeoClock.Reports;

/// <summary>A budget's summary.json. Keys may be added in a later release, but none is removed or renamed.</summary>
public static class BudgetSummary
{
    public static JsonObject Of(BudgetReport report)
    {
        var budget = report.Budget;
        var (need, settings) = (budget.Requirement, budget.Curve.Replays[0].Trial.Settings);
        return report.Subject.Summary(report.Caveats(), new()
        {
            ["answer"] = report.Answer(),
            ["model"] = settings.Model.Name(),
            ["profile"] = settings.Name,
            ["limit_ns"] = need.Limit.Nanoseconds,
            ["limit_m"] = need.Limit.Metres,
            ["percentile"] = need.Percentile,
            ["latency"] = new JsonObject
            {
                ["given_s"] = need.Latency.Given.Seconds,
                ["link_s"] = need.Latency.Link.Seconds,
                ["compute_s"] = need.Latency.Compute?.WorstStep.Seconds,
                ["compute_source"] = need.Latency.Compute?.Source,
                ["total_s"] = need.Latency.Total.Seconds,
            },
            ["update_s"] = need.Update?.Seconds,
            ["outage_s"] = need.Outage?.Seconds,
            ["verdict"] = Name(budget.Verdict),
            ["update_verdict"] = Name(budget.UpdateVerdict),
            ["outage_verdict"] = Name(budget.OutageVerdict),
            ["solution_rms_ns"] = Figures.Json(budget.Curve.Replays[0].SolutionError?.Rms),
            ["marginal"] = budget.IsMarginal,
            ["longest_update"] = Json(budget.LongestUpdate),
            ["longest_outage"] = Json(budget.LongestOutage),
            ["age_s"] = budget.Age.Seconds,
            ["parts"] = new JsonArray([
                .. budget.Parts.Select(part => new JsonObject
                {
                    ["name"] = part.Name,
                    ["ns"] = Figures.Json(part.Error.Nanoseconds),
                    ["m"] = Figures.Json(part.Error.Metres),
                }),
            ]),
            ["total_ns"] = Figures.Json(budget.Total.Value),
            ["total_m"] = Figures.Json(new ClockOffset(budget.Total.Value).Metres),
            ["availability"] = Figures.Json(budget.Availability),
            ["assured_availability"] = Figures.Json(budget.AssuredAvailability),
            ["ages"] = new JsonArray([
                .. budget.Curve.Points.Select(point => new JsonObject
                {
                ["age_s"] = point.Age.Seconds,
                ["count"] = point.Count,
                ["prediction_ns"] = Figures.Json(point.Prediction),
                ["total_ns"] = Figures.Json(point.Total.Value),
                ["lower_ns"] = Figures.Json(point.Total.Lower),
                ["upper_ns"] = Figures.Json(point.Total.Upper),
                ["supported"] = point.IsSupported,
                ["left_out_at_steps"] = point.SpanningSteps,
                ["prediction_with_steps_ns"] = Figures.Json(point.PredictionWithSteps),
            })]),
        });
    }

    private static string? Name(BudgetVerdict? verdict) => verdict is null ? null : Figures.Name(verdict);

    private static JsonObject? Json(Allowance? allowance) => allowance is null ? null : new()
    {
        ["value_s"] = allowance.Value.Seconds,
        ["lower_s"] = allowance.Lower.Seconds,
        ["upper_s"] = allowance.Upper?.Seconds,
        ["at_least"] = allowance.IsAtLeast,
    };
}
