using LeoClock.Bench;

namespace LeoClock.Scoreboard;

/// <summary>The compared models on one real arc.</summary>
/// <param name="Models">With the generic profile, by name.</param>
/// <param name="Variants">Other set-ups of the adaptive model, by their labels.</param>
internal sealed record LeoScores(
    LeoArc Arc, Dictionary<string, TrialResult> Models, Dictionary<string, TrialResult> Variants)
{
    /// <summary>The default model, the usual practice, and the method of Wang et al. (2024).</summary>
    public static ModelKind[] Compared => [ModelKind.Adaptive, ModelKind.Linear, ModelKind.Staged];

    public TrialResult Adaptive => Models[ModelKind.Adaptive.Name()];

    public static LeoScores Of(LeoArc arc)
    {
        Console.Error.WriteLine($"Scoring {arc.Name} ...");
        var models = Compared.ToDictionary(
            model => model.Name(), model => new Trial(arc.Clock, Profiles.Generic with { Model = model }, arc.Schedule));

        var period = MissionLeftOut.OrbitPeriod(arc.Clock);
        var withoutPositions = arc.Clock with { Samples = [.. arc.Clock.Samples.Select(sample => sample with { Position = null })] };
        var variants = new Dictionary<string, Trial>
        {
            ["… period, no positions"] =
                new(withoutPositions, Profiles.Generic with { OrbitPeriod = period }, arc.Schedule),
        };
        if (arc.Mission == "Sentinel-6A")
        {
            variants["… profile `sentinel-6a`, fitted to this arc"] = new(arc.Clock, Profiles.Sentinel6A, arc.Schedule);
        }

        return new LeoScores(arc, Run(models), Run(variants));
    }

    public static Dictionary<string, TrialResult> Run(Dictionary<string, Trial> trials)
    {
        var results = Trials.Run([.. trials.Values], () => new LocalTarget(), oneAtATime: false, null, default);
        return trials.Keys.Zip(results).ToDictionary();
    }

    public static double[] Rmse(TrialResult result) => [.. result.Scores.Select(score => score.StepFree.Rmse)];

    public static string WithinTwoSigma(HorizonScore score) => $"{100 * score.StepFree.WithinTwoSigma:0.0}";

    /// <summary>A straight line over one window, at every horizon.</summary>
    public static PredictorSettings Line(PredictorSettings profile, double minutes) => profile with
    {
        Model = ModelKind.Linear,
        WindowHorizons = [Duration.FromHours(1)],
        Windows = [Duration.FromMinutes(minutes)],
    };

    public static void AddTo(MarkdownPage page, List<LeoScores> arcs, Dictionary<LeoArc, double[]> leftOut)
    {
        page.Heading(2, "Real clocks").Paragraph(
            "`adaptive` is **in-sample**: the bank's constants were chosen on these missions. "
            + MissionLeftOut.Method);
        foreach (var scores in arcs)
        {
            scores.AddErrors(page, leftOut[scores.Arc]);
        }

        page.Heading(3, "Sigma").Paragraph(
            "Percent within two sigma, in-sample; 95 is ideal. "
            + $"The anomaly is {GroundTrack.AnomalyBox}.");
        page.Table(["Arc", .. Schedule.UsualHorizons.Select(Name)], arcs.SelectMany(scores => scores.Coverage()));
    }

    public static string Name(Duration horizon) => $"{horizon.Seconds} s";

    public static string[] Row(string label, IEnumerable<double> values) =>
        [label, .. values.Select(MarkdownPage.Nanoseconds)];

    private void AddErrors(MarkdownPage page, double[] leftOut)
    {
        List<string[]> rows =
        [
            Row("**`adaptive`**", Rmse(Adaptive)),
            Row($"… {Arc.Mission} left out", leftOut),
            .. Variants.Select(variant => Row(variant.Key, Rmse(variant.Value))),
            .. Models.Skip(1).Select(model => Row($"`{model.Key}`", Rmse(model.Value))),
        ];
        if (Arc.Mission == "Sentinel-6A")
        {
            rows.Add(Row("Wang et al. (2024), another day", Wang2024.RmseNanoseconds));
        }

        page.Heading(3, Arc.Name).Paragraph(Arc.Source);
        page.Table(["Model", .. Arc.Schedule.Horizons.Select(Name)], rows);
    }

    private IEnumerable<string[]> Coverage()
    {
        var (inside, outside) = GroundTrack.ByAnomaly(Adaptive).GetValueOrDefault();
        yield return [$"{Arc.Name}, anomaly", .. Shares(inside)];
        yield return ["… elsewhere", .. Shares(outside)];

        static IEnumerable<string> Shares(IReadOnlyList<HorizonScore> scores) => Schedule.UsualHorizons.Select(horizon =>
            scores.FirstOrDefault(score => score.Horizon == horizon) is { } score ? WithinTwoSigma(score) : "");
    }
}
