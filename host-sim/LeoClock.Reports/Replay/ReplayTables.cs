using LeoClock.Analysis;

namespace LeoClock.Reports;

/// <summary>
/// The tables that the terminal and the report share. Where the clock steps, they lead with the forecasts that span no
/// step.
/// </summary>
public static class ReplayTables
{
    public const string PaperLabel = "Wang 2024 (another day)";

    /// <summary>One model's errors, a row for each horizon.</summary>
    public static Table Detail(ModelOutcome model, bool withPaper)
    {
        List<(string Header, Func<HorizonScore, string> Cell)> columns =
        [
            ("Horizon", score => $"{score.Horizon.Seconds} s"),
            ("Count", score => $"{score.StepFree.Count}"),
            ("RMSE ns", score => Figures.Nanoseconds(score.StepFree.Rmse)),
            ("Median ns", score => Figures.Nanoseconds(score.StepFree.Median)),
            ("95 % ns", score => Figures.Nanoseconds(score.StepFree.P95)),
            ("Largest ns", score => Figures.Nanoseconds(score.StepFree.Largest)),
            ("Within 2 sigma", score => Figures.Percent(score.StepFree.WithinTwoSigma)),
        ];
        if (model.Pooled.Any(score => score.SpanningSteps > 0))
        {
            columns.Add(("Left out at steps", score => $"{score.SpanningSteps}"));
            columns.Add(("RMSE with them", score => Figures.Nanoseconds(score.Rmse)));
        }

        if (withPaper)
        {
            columns.Add((PaperLabel, score => Figures.Nanoseconds(Wang2024.RmseAt(score.Horizon))));
        }

        return new Table(
            columns.ConvertAll(column => column.Header),
            [.. model.Pooled.Select(score => columns.ConvertAll(column => column.Cell(score)))]);
    }

    /// <summary>RMSE, a row for each model.</summary>
    public static Table Comparison(ReplayOutcome outcome, IEnumerable<ModelOutcome> models)
    {
        var rows = models.Select(model => (model.Label, model.StepFreeMedianRmse)).ToList();
        if (outcome.IsSentinel6A)
        {
            rows.Add((PaperLabel, [.. outcome.Horizons.Select(horizon => Wang2024.RmseAt(horizon) ?? double.NaN)]));
        }

        return ByHorizon(outcome, outcome.HasManyClocks ? "Median clock's RMSE" : "RMSE", rows);
    }

    /// <summary>RMSE, a row for each clock.</summary>
    public static Table Clocks(ReplayOutcome outcome, ModelOutcome model) =>
        ByHorizon(outcome, "RMSE", model.Trials.Select(trial => (trial.Trial.Clock.Id, Rmse(trial.Scores))));

    /// <summary>RMSE through the South Atlantic Anomaly, and clear of it.</summary>
    public static Table Anomaly(
        ReplayOutcome outcome,
        IEnumerable<HorizonScore> inside,
        IEnumerable<HorizonScore> outside) =>
        ByHorizon(outcome, "RMSE", [("through the anomaly", Rmse(inside)), ("clear of it", Rmse(outside))]);

    private static IReadOnlyList<double> Rmse(IEnumerable<HorizonScore> scores) =>
        [.. scores.Select(score => score.StepFree.Rmse)];

    private static Table ByHorizon(
        ReplayOutcome outcome,
        string figure,
        IEnumerable<(string Label, IReadOnlyList<double> Values)> rows) =>
        new(
            [
                $"{figure}{(outcome.HasSteps ? " without steps" : "")}, ns",
                .. outcome.Horizons.Select(horizon => $"{horizon.Seconds} s"),
            ],
            [.. rows.Select(row => (string[])[row.Label, .. row.Values.Select(value => Figures.Nanoseconds(value))])]);
}
