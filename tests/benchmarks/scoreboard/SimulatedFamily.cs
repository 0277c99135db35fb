using LeoClock.Simulation;
using MathNet.Numerics.Statistics;

namespace LeoClock.Scoreboard;

/// <summary>Made-up oscillators in other orbits, with other answers to radiation.</summary>
internal static class SimulatedFamily
{
    private const int Seeds = 3;
    private const string Blind = "`adaptive` without positions";

    private static Duration Horizon => Duration.FromMinutes(30);

    private static Member[] Members =>
    [
        new(500, 89, Size: 6e-12, RecoveryHours: 2.5),
        new(500, 89, Size: -6e-12, RecoveryHours: 2.5),
        new(800, 98, Size: 6e-12, RecoveryHours: 0.7),
        new(1200, 53, Size: -3e-12, RecoveryHours: 10),
        new(700, 35, Size: 3e-11, RecoveryHours: 1.5),
        new(800, 98, Size: 0, RecoveryHours: 2.5),
        new(1000, 87, Size: 6e-12, RecoveryHours: 4) { HasSteps = true },
        new(550, 70, Size: 1e-11, RecoveryHours: 2.5) { SolutionNoise = 0.1 },
        new(1100, 55, Size: -1e-11, RecoveryHours: 2.5) { SolutionNoise = 1 },
    ];

    public static void AddTo(MarkdownPage page)
    {
        Console.Error.WriteLine("Scoring the simulated oscillators ...");
        var scores = Members.Select(member => (Member: member, Rmse: Rmse(member))).ToList();
        page.Heading(2, "Radiation responses").Paragraph(
            $"**Simulated**: two days at 30 s, {Seeds} seeds, {Horizon} ahead, against the true clock. "
            + "Responses are per 10 min in the anomaly. Simulator and model share a geomagnetic field.");
        page.Table(
            ["Orbit, response, recovery", .. scores[0].Rmse.Keys],
            scores.Select(score => (string[])[score.Member.ToString(), .. score.Rmse.Values.Select(MarkdownPage.Nanoseconds)]));
    }

    private static Dictionary<string, double> Rmse(Member member)
    {
        var runs = Enumerable.Range(1, Seeds).Select(seed => LeoScores.Run(Trials(member, seed))).ToList();
        return runs[0].Keys.ToDictionary(label => label, label => runs.Select(run => LeoScores.Rmse(run[label])[0]).RootMeanSquare());
    }

    private static Dictionary<string, Trial> Trials(Member member, int seed)
    {
        var truth = member.Clock.Generate(seed);
        var random = new Random(seed);
        var noise = () => new ClockOffset(MathNet.Numerics.Distributions.Normal.Sample(random, 0, member.SolutionNoise));
        var solved = truth with { Samples = [.. truth.Samples.Select(sample => sample with { Offset = sample.Offset + noise() })] };
        var blind = solved with { Samples = [.. solved.Samples.Select(sample => sample with { Position = null })] };
        var schedule = Schedule.For(truth, [Horizon], Duration.FromMinutes(2), null);
        var settings = Profiles.Generic with { OrbitPeriod = member.Radiation.OrbitPeriod };

        var trials = new Dictionary<string, Trial> { ["`adaptive`"] = Of(solved, ModelKind.Adaptive), [Blind] = Of(blind, ModelKind.Adaptive) };
        foreach (var model in LeoScores.Compared.Except([ModelKind.Adaptive]))
        {
            trials[$"`{model.Name()}`"] = Of(solved, model);
        }

        return trials;

        Trial Of(ClockSeries clock, ModelKind model) => new(clock, settings with { Model = model }, schedule) { Reference = truth };
    }

    private sealed record Member(double HeightKm, double Inclination, double Size, double RecoveryHours)
    {
        public bool HasSteps { get; init; }

        /// <summary>White, in ns.</summary>
        public double SolutionNoise { get; init; }

        public SimulatedRadiation Radiation => new(HeightKm * 1e3, Inclination, Size) { Recovery = Duration.FromHours(RecoveryHours) };

        public SimulatedClock Clock => new(Duration.FromHours(48), Duration.FromSeconds(30), new PowerLaw(8e-12, 1.2e-12, 1e-13, 1.5e-15))
        {
            FrequencyOffset = 1e-8,
            DriftPerDay = 1e-11,
            Terms = [(Radiation.OrbitPeriod, new ClockOffset(2)), (Radiation.OrbitPeriod / 2, new ClockOffset(0.3))],
            Radiation = Radiation,
            Steps = HasSteps ? [(Duration.FromHours(13), new ClockOffset(1e6)), (Duration.FromHours(31), new ClockOffset(-20))] : [],
        };

        public override string ToString() =>
            $"{HeightKm} km, {Inclination}°, " + (Size == 0 ? "none" : $"{Size:0e0}, {RecoveryHours} h")
            + (HasSteps ? ", two steps" : "")
            + (SolutionNoise > 0 ? $", solved to {SolutionNoise} ns" : "");
    }
}
