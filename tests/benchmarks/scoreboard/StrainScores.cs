using LeoClock.Simulation;
using MathNet.Numerics.Statistics;

namespace LeoClock.Scoreboard;

/// <summary>Real clocks that answer strongly to radiation, or whose solutions are poor.</summary>
internal static class StrainScores
{
    private const double PlaceholderNanoseconds = 2;
    private const double UsefulSigmaNanoseconds = 100;

    private static readonly double[] WindowMinutes = [1, 2, 5, 10, 20, 40, 60, 90, 120, 180, 240, 360, 480];

    public static void AddTo(MarkdownPage page)
    {
        Console.Error.WriteLine("Scoring the harder arcs ...");
        var solarMinimum = RealData.Read("gracefo-c-2020-001/clock.csv.gz").Single();
        var rapid = RealData.Read("gracefo-d-2024-049/*.sp3.gz").Single();
        var precise = RealData.Read("sentinel-6a-2024-011/S6ACPOD22964.sp3").Single();
        var codeOnly = SimulatedSolution.Of(SolutionKind.Code).Observe(precise, seed: 1);

        page.Heading(2, "Harder arcs").Paragraph(
            "**In-sample**. Lines get their best window in hindsight.");
        page.Table(
            ["Arc", .. Schedule.UsualHorizons.Select(LeoScores.Name)],
            [
                .. Rows("GRACE-FO 1, 2020", solarMinimum),
                .. Rows("GRACE-FO 2, 2024", rapid),
                .. Rows("Sentinel-6A, code only", codeOnly),
            ]);
        page.Paragraph(
            "- 2020 (JPL): strong radiation response; positions fitted in hindsight.\n"
            + "- GRACE-FO 2 (GFZ): scored against its own poor solutions.\n"
            + $"- Code only: {SolutionError.Of(codeOnly, precise).Rms:0.0} ns of **simulated** error; "
            + "scored against the precise clock.\n"
            + $"- {SoftwareReceiver()}");
    }

    private static string[][] Rows(string name, ClockSeries clock)
    {
        var schedule = Schedule.For(clock);
        var trials = WindowMinutes.ToDictionary(
            minutes => $"line of {minutes}",
            minutes => new Trial(clock, LeoScores.Line(Profiles.Generic, minutes), schedule));
        var lines = LeoScores.Run(trials).Values.Select(LeoScores.Rmse).ToList();
        var bestLine = schedule.Horizons.Select((_, i) => lines.Select(line => line[i]).Where(double.IsFinite).Min());
        var adaptive = new Trial(clock, Profiles.Generic, schedule).Run();
        return
        [
            LeoScores.Row($"**{name}**", LeoScores.Rmse(adaptive)),
            LeoScores.Row("… line", bestLine),
            ["… % within 2σ", .. adaptive.Scores.Select(LeoScores.WithinTwoSigma)],
        ];
    }

    private static string SoftwareReceiver()
    {
        var log = RealData.Read("receivers/sdr-tcxo.csv.gz").Single();
        var fixes = log.Samples.Where(sample => Math.Abs(sample.Offset.Nanoseconds) > PlaceholderNanoseconds).ToList();
        var warmup = Duration.FromMinutes(15);
        var origins = fixes.Select(fix => fix.Time).Where(time => time - log.Samples[0].Time >= warmup);
        var schedule = new Schedule([.. origins], [Duration.FromSeconds(10)], Duration.FromSeconds(1), warmup);
        var trial = new Trial(log, Profiles.Generic, schedule) { Reference = log with { Samples = fixes } };

        var forecasts = trial.Run().Forecasts;
        var useful = forecasts.Where(scored => IsUseful(scored.Forecast)).ToList();
        var rmse = useful.Select(scored => scored.Error).OfType<double>().RootMeanSquare();
        var placeholders = 1 - fixes.Count / (double)log.Samples.Count;
        return $"A software receiver's TCXO (J.-M. Friedt, {100 * placeholders:0} % placeholders): "
            + $"after 15 min, {100.0 * useful.Count / forecasts.Count:0.0} % of 10 s forecasts at fixes "
            + $"are usable with sigma under {UsefulSigmaNanoseconds} ns; their RMSE is {rmse:0}.";
    }

    private static bool IsUseful(Forecast forecast) =>
        forecast.State is PredictorState.Tracking or PredictorState.Holdover
        && forecast.Sigma.Nanoseconds < UsefulSigmaNanoseconds;
}
