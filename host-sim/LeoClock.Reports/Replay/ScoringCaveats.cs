using LeoClock.Analysis;
using LeoClock.Prediction;

namespace LeoClock.Reports;

/// <summary>What every command that scores forecasts must say of the forecasts that it treats apart.</summary>
internal static class ScoringCaveats
{
    /// <summary>Sentences on the truth that the clocks are scored against, where they have one.</summary>
    public static IEnumerable<string> TrueClock(IReadOnlyList<ClockSeries> clocks)
    {
        if (clocks.Any(clock => clock is { IsSimulated: true, TrueClock.IsSimulated: false }))
        {
            yield return "Simulated solutions: the true clock was measured, but the solutions' errors were generated.";
        }

        var errors = clocks.Where(clock => clock.TrueClock is not null)
            .Select(clock => (clock.Id, Error: SolutionError.Of(clock, clock.TrueClock!)))
            .OrderByDescending(pair => pair.Error.Rms)
            .ToList();
        if (errors is not [var (id, error), ..])
        {
            yield break;
        }

        var whose = errors.Count > 1 ? $"At worst, for {id}, the" : "The";
        var stated = double.IsNaN(error.MedianSigma) ? "" : $", and state a sigma of {Size(error.MedianSigma)}";
        var own = error.Rms > 0 ? $" {whose} solutions themselves are off by {Size(error.Rms)} RMS{stated}." : "";
        yield return $"Forecasts are scored against the true clock.{own}";

        if (error.SuggestsDatum)
        {
            yield return $"Most of that is a constant {Size(error.Median)}, which is in every figure. "
                + "If the two only have different datums, --remove-datum takes it out.";
        }

        static string Size(double nanoseconds) => Wording.Offset(new ClockOffset(nanoseconds));
    }

    /// <summary>A sentence on the commands that the clocks' tables list, if there are any.</summary>
    public static IEnumerable<string> Commands(IEnumerable<ClockSeries> clocks)
    {
        if (clocks.Sum(clock => clock.RateChanges.Count) is > 0 and var count)
        {
            yield return $"The firmware was told of {count} commands. Those that it had not been told of at an origin "
                + "are taken out of the actual values that its forecasts and its message are scored against.";
        }
    }

    /// <summary>A sentence on the clock's steps, if any forecast spans one.</summary>
    public static IEnumerable<string> Steps(IReadOnlyList<Truth> truths, IEnumerable<HorizonScore> scores)
    {
        if (scores.MaxBy(score => score.SpanningSteps) is not { SpanningSteps: > 0 } most)
        {
            yield break;
        }

        var steps = truths.SelectMany(truth => truth.Steps.All).ToList();
        var largest = steps.MaxBy(step => Math.Abs(step.Size.Nanoseconds));
        var size = $"{Wording.Offset(largest.Size)} at {largest.Time}";
        var subject = truths.Count > 1 ? "The clocks have" : "The clock has";
        var found = steps.Count == 1 ? $"a step of {size}" : $"{steps.Count} steps, the largest {size}";
        yield return $"{subject} {found}. No predictor can foresee a step, "
            + "so the leading figures leave out the forecasts that span one: "
            + $"{most.SpanningSteps} of {most.Count} at {most.Horizon}. "
            + $"With them, the RMSE there is {Figures.Nanoseconds(most.Rmse)} ns.";
    }

    /// <summary>A sentence on the forecasts that no user would have taken, where they are most.</summary>
    public static IEnumerable<string> States(ModelOutcome model)
    {
        var states = model.Trials.SelectMany(trial => trial.Record.Forecasts)
            .CountBy(packet => packet.Forecast.State)
            .ToDictionary();
        var all = states.Values.Sum();
        var warming = states.GetValueOrDefault(PredictorState.WarmingUp);
        var invalid = states.GetValueOrDefault(PredictorState.Invalid);
        if (2 * (warming + invalid) > all)
        {
            var (count, what) = warming >= invalid
                ? (warming, "were still warming up. Give a longer file or --warmup")
                : (invalid, "were marked invalid. The report's events say why");
            var share = count == all ? "All" : Figures.Percent(count / (double)all);
            yield return $"{share} of the {model.Label} model's forecasts {what}. "
                + "No user would take such forecasts, though the figures include them.";
        }
    }

    /// <summary>Sentences on uneven time tags, and on forecasts that had no value to be scored against.</summary>
    public static IEnumerable<string> Coverage(IReadOnlyList<Truth> truths, IEnumerable<HorizonScore> scores)
    {
        if (truths.Any(truth => !truth.IsEven))
        {
            yield return "The time tags are uneven. So origins lie on samples, and each forecast is scored "
                + "against the sample nearest to its target, carried there at the clock's rate.";
        }

        if (scores.Where(score => score.Count > 0).MaxBy(score => score.Unscored) is { Unscored: > 0 } most)
        {
            yield return "Forecasts whose target has no sample are not scored: "
                + $"up to {most.Unscored} of {most.Unscored + most.Count} at one horizon.";
        }
    }
}
