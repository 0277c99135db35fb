using LeoClock.Analysis;

namespace LeoClock.Reports;

/// <summary>The tables that the terminal and the report share.</summary>
public static class ReplayTables
{
    public const string PaperLabel = "Wang 2024 (another day)";

    /// <summary>One model's errors, a row for each horizon.</summary>
    public static Table Detail(ModelOutcome model, bool withPaper) => new(
        ["Horizon", "Count", "RMSE ns", "Median ns", "95 % ns", "Largest ns", "Within 2 sigma", .. withPaper ? [PaperLabel] : Array.Empty<string>()],
        [.. model.Pooled.Select(score => (string[])
        [
            $"{score.Horizon.Seconds} s", $"{score.Count}",
            .. new[] { score.Rmse, score.Median, score.P95, score.Largest }.Select(value => Figures.Nanoseconds(value)),
            Figures.Percent(score.WithinTwoSigma),
            .. withPaper ? [Figures.Nanoseconds(Wang2024.RmseAt(score.Horizon))] : Array.Empty<string>(),
        ])]);

    /// <summary>RMSE, a row for each model.</summary>
    public static Table Comparison(ReplayOutcome outcome, IEnumerable<ModelOutcome> models) => ByHorizon(
        outcome,
        outcome.HasManyClocks ? "Median clock's RMSE, ns" : "RMSE, ns",
        [
            .. models.Select(model => (model.Label, model.MedianRmse)),
            .. outcome.IsSentinel6A ? [(PaperLabel, [.. outcome.Horizons.Select(horizon => Wang2024.RmseAt(horizon) ?? double.NaN)])] : Array.Empty<(string, IReadOnlyList<double>)>(),
        ]);

    /// <summary>RMSE, a row for each clock.</summary>
    public static Table Clocks(ReplayOutcome outcome, ModelOutcome model) =>
        ByHorizon(outcome, "RMSE, ns", model.Trials.Select(trial => (trial.Trial.Clock.Id, (IReadOnlyList<double>)[.. trial.Scores.Select(score => score.Rmse)])));

    /// <summary>What a user of the broadcast message sees, in a sentence.</summary>
    public static string Message(MessageScore score) => score.Unusable == score.Messages
        ? "No broadcast message was valid: the clock's offset, rate or drift does not fit the message's bits, or its data were too old."
        : $"A user who holds a broadcast message for {score.Interval} sees {Figures.Nanoseconds(score.Rmse)} ns RMS; "
            + $"the fit adds {Figures.Nanoseconds(score.Fit)} ns to the forecast and rounding {Figures.Nanoseconds(score.Quantisation)} ns."
            + (score.Unusable > 0 ? $" {score.Unusable} of {score.Messages} messages were marked invalid." : "");

    internal static Table ByHorizon(ReplayOutcome outcome, string corner, IEnumerable<(string Label, IReadOnlyList<double> Values)> rows) => new(
        [corner, .. outcome.Horizons.Select(horizon => $"{horizon.Seconds} s")],
        [.. rows.Select(row => (string[])[row.Label, .. row.Values.Select(value => Figures.Nanoseconds(value))])]);
}
