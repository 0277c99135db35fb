using LeoClock.Analysis;
using LeoClock.Prediction;

namespace LeoClock.Reports;

/// <summary>One model's trials, a clock each.</summary>
public sealed class ModelOutcome
{
    public ModelOutcome(IReadOnlyList<TrialResult> trials)
    {
        Trials = trials;
        Pooled = trials is [var only] ? only.Scores : [.. trials[0].Trial.Schedule.Horizons.Select(horizon => HorizonScore.Of(horizon, trials.SelectMany(trial => trial.At(horizon))))];
        MedianRmse = [.. Pooled.Select((_, h) => MathNet.Numerics.Statistics.Statistics.Median(trials.Select(trial => trial.Scores[h].Rmse).Where(double.IsFinite)))];
    }

    public IReadOnlyList<TrialResult> Trials { get; }

    public string Label => Trials[0].Trial.Label;

    /// <summary>Over the forecasts of all clocks together.</summary>
    public IReadOnlyList<HorizonScore> Pooled { get; }

    /// <summary>The median clock's RMSE at each horizon.</summary>
    public IReadOnlyList<double> MedianRmse { get; }
}

/// <summary>All that a replay found.</summary>
/// <param name="Input">The files, or what made the samples.</param>
/// <param name="Models">Those asked for, in that order.</param>
/// <param name="Baselines">Simple models on target <c>local</c>, for comparison in the report.</param>
public sealed record ReplayOutcome(string Input, bool Synthetic, IReadOnlyList<ModelOutcome> Models, IReadOnlyList<ModelOutcome> Baselines)
{
    public TrialResult First => Models[0].Trials[0];

    public IEnumerable<TrialResult> Trials => Models.SelectMany(model => model.Trials);

    public bool HasManyClocks => Models[0].Trials.Count > 1;

    public IReadOnlyList<Duration> Horizons => First.Trial.Schedule.Horizons;

    /// <summary>Whether the paper's Table 1 is about this satellite.</summary>
    public bool IsSentinel6A => !HasManyClocks && (Profiles.For(First.Trial.Clock.Id) == Profiles.Sentinel6A || First.Trial.Settings.Name == Profiles.Sentinel6A.Name);

    /// <summary>What must stand beside the figures wherever they appear.</summary>
    public IEnumerable<string> Caveats()
    {
        if (Synthetic)
        {
            yield return "Synthetic input: this clock was generated, not measured.";
        }

        if (Trials.Any(trial => trial.Trial.Hindsight is not null))
        {
            yield return "Hindsight: the long periodic terms were fitted to the whole file on the ground. No satellite could make these forecasts.";
        }

        if (!Synthetic && Trials.Any(trial => trial.Trial.Settings is { Model: ModelKind.Adaptive } settings && settings.Name == Profiles.Sentinel6A.Name))
        {
            yield return "The sentinel-6a profile was tuned on the arc of 2024-01-11, so the adaptive model's figures on that arc are in-sample.";
        }

        if (Models[0].Pooled.Where(score => score.Count == 0).Select(score => score.Horizon).ToList() is { Count: > 0 } unscored)
        {
            yield return $"The input has no value at {string.Join(", ", unscored)} after any origin, so nothing is scored there. Choose --horizons on its sampling.";
        }
    }

    /// <summary>The run in a line: input, model, profile and target.</summary>
    public string Heading() =>
        $"{(HasManyClocks ? $"{Models[0].Trials.Count} clocks" : $"Clock {First.Trial.Clock.Id}")}, {string.Join(", ", Models.Select(model => model.Label))}, "
        + $"profile {ProfileNames}, target {First.Record.Target.Name} ({First.Record.Version.Architecture}: {First.Record.Target.Description})";

    public string ProfileNames => string.Join(", ", Trials.Select(trial => trial.Trial.Settings.Name).Distinct());
}
