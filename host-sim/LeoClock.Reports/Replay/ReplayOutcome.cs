using LeoClock.Analysis;
using LeoClock.Prediction;

namespace LeoClock.Reports;

/// <summary>A replay's results, with the words that go with them.</summary>
/// <param name="Input">The files, or what made the samples.</param>
public sealed record ReplayOutcome(string Input, ReplayResults Results)
{
    public IReadOnlyList<ModelOutcome> Models => Results.Models;

    public IReadOnlyList<ModelOutcome> Baselines => Results.Baselines;

    public TrialResult First => Models[0].Trials[0];

    public IEnumerable<TrialResult> Trials => Models.SelectMany(model => model.Trials);

    public bool Synthetic => Clocks.Any(clock => clock.IsSimulated);

    /// <summary>Whether the clock itself was generated, and not only its solutions.</summary>
    public bool IsClockSynthetic => Clocks.Any(clock => (clock.TrueClock ?? clock).IsSimulated);

    public bool HasTruth => First.Trial.Clock.TrueClock is not null;

    public bool HasManyClocks => Models[0].Trials.Count > 1;

    /// <summary>
    /// Whether any forecast spans a step, so that the leading figures differ from those over all forecasts.
    /// </summary>
    public bool HasSteps => Models[0].Pooled.Any(score => score.SpanningSteps > 0);

    public IReadOnlyList<Duration> Horizons => First.Trial.Schedule.Horizons;

    /// <summary>Whether the paper's Table 1 is about this satellite.</summary>
    public bool IsSentinel6A => !HasManyClocks
        && (ClockProfiles.For(First.Trial.Clock.Id) == Profiles.Sentinel6A
            || First.Trial.Settings.Name == Profiles.Sentinel6A.Name);

    public string ProfileNames => string.Join(", ", Trials.Select(trial => trial.Trial.Settings.Name).Distinct());

    private IEnumerable<ClockSeries> Clocks => Models[0].Trials.Select(trial => trial.Trial.Clock);

    /// <summary>What must stand beside the figures wherever they appear.</summary>
    public IReadOnlyList<string> Caveats => field ??=
        [.. Provenance(), .. ClockSeries.NotesOf(Clocks), .. ScoringCaveats.TrueClock([.. Clocks]), .. Scoring()];

    public RunOutput Output()
    {
        var output = new RunOutput()
            .File("predictions.csv", writer => PredictionsCsv.Write(writer, this))
            .Json("summary.json", ReplaySummary.Of(this))
            .File("report.html", writer => ReplayReport.Of(this).Write(writer))
            .Show(Heading());
        if (Trials.Skip(1).Any())
        {
            output.Show(ReplayTables.Comparison(this, Models));
        }
        else
        {
            output.Show(ReplayTables.Detail(Models[0], IsSentinel6A))
                .Show(PromiseWording.Message(First), PromiseWording.Validity(First));
        }

        return output.Show(Caveats);
    }

    /// <summary>The run in a line: input, model, profile and target.</summary>
    private string Heading()
    {
        var clocks = HasManyClocks ? $"{Models[0].Trials.Count} clocks" : $"Clock {First.Trial.Clock.Id}";
        var target = First.Record.Target;
        return $"{clocks}, {string.Join(", ", Models.Select(model => model.Label))}, profile {ProfileNames}, "
            + $"target {target.Name} ({First.Record.Version.Architecture}: {target.Description})";
    }

    private IEnumerable<string> Provenance()
    {
        if (IsClockSynthetic)
        {
            yield return "Synthetic input: this clock was generated, not measured.";
        }

        if (Trials.Any(trial => trial.Trial.Hindsight is not null))
        {
            yield return "Hindsight: the long periodic terms were fitted to the whole file on the ground. "
                + "No satellite could make these forecasts.";
        }

        var isTuned = Trials.Select(result => result.Trial.Settings)
            .Any(settings => settings.Model == ModelKind.Adaptive && settings.Name == Profiles.Sentinel6A.Name);
        if (isTuned && !IsClockSynthetic)
        {
            yield return "The sentinel-6a profile was tuned on the arc of 2024-01-11, "
                + "so the adaptive model's figures on that arc are in-sample.";
        }
    }

    private IEnumerable<string> Scoring()
    {
        foreach (var caveat in ScoringCaveats.Commands(Clocks))
        {
            yield return caveat;
        }

        var scores = Models[0].Pooled;
        List<Truth> truths = [.. Models[0].Trials.Select(trial => trial.Truth)];
        foreach (var caveat in ScoringCaveats.Steps(truths, scores).Concat(ScoringCaveats.Coverage(truths, scores)))
        {
            yield return caveat;
        }

        if (scores.Where(score => score.Count == 0).Select(score => score.Horizon).ToList() is { Count: > 0 } unscored)
        {
            yield return $"The input has no value at {string.Join(", ", unscored)} after any origin, "
                + "so nothing is scored there. Choose --horizons on its sampling.";
        }

        foreach (var model in Models)
        {
            foreach (var caveat in ScoringCaveats.States(model))
            {
                yield return caveat;
            }

            var horizons = model.Trials.Select(FitResidual.DominatesAt).OfType<Duration>().ToList();
            if (2 * horizons.Count > model.Trials.Count)
            {
                yield return $"The {model.Label} model's error at {horizons[0]} "
                    + "is mostly its fit's own residual at the origin, not the clock's wander.";
            }
        }
    }
}
