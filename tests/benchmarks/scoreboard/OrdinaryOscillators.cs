using LeoClock.Simulation;

namespace LeoClock.Scoreboard;

/// <summary>Oscillators from their data sheets, as a receiver without carrier phase reports them.</summary>
internal static class OrdinaryOscillators
{
    private static readonly OscillatorKind[] Kinds = [OscillatorKind.Tcxo, OscillatorKind.Ocxo, OscillatorKind.Csac];

    public static void AddTo(MarkdownPage page)
    {
        Console.Error.WriteLine("Scoring the ordinary oscillators ...");
        page.Heading(2, "Ordinary oscillators").Paragraph(
            "**Simulated**: 26 h at 10 s of `--oscillator KIND --solution code`, one seed, steady temperature, "
            + "against the true clock.");
        page.Table(["Oscillator", .. Schedule.UsualHorizons.Select(LeoScores.Name)], Kinds.Select(Row));
    }

    private static string[] Row(OscillatorKind kind)
    {
        var sheet = Oscillator.Of(kind);
        var model = new SimulatedClock(Duration.FromHours(26), Duration.FromSeconds(10), PowerLaw.Fit(sheet.Deviations))
        {
            DriftPerDay = sheet.DriftPerDay,
            Solution = SimulatedSolution.Of(SolutionKind.Code),
        };
        var clock = model.Observe(seed: 1);
        var result = new Trial(clock, Profiles.Generic, Schedule.For(clock)).Run();
        return LeoScores.Row(kind.ToString().ToUpperInvariant(), LeoScores.Rmse(result));
    }
}
