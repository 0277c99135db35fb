using CsCheck;
using LeoClock.Analysis;
using LeoClock.Prediction;
using LeoClock.Simulation;
using static LeoClock.Ground.Tests.Timing.Clocks;

namespace LeoClock.Ground.Tests.Timing;

public sealed class StabilityTests
{
    public static TheoryData<double, double, double, double, NoiseType> Noises => new()
    {
        { 1e-11, 0, 0, 0, NoiseType.WhitePm },
        { 0, 1e-12, 0, 0, NoiseType.WhiteFm },
        { 0, 0, 1e-13, 0, NoiseType.FlickerFm },
        { 0, 0, 0, 1e-14, NoiseType.RandomWalkFm },
    };

    [Fact]
    public void The_fast_sums_equal_the_definitions_with_and_without_gaps() => Gen.Select(Gen.Int[40, 5000], Gen.Int[1, 13], Gen.Int[0, 3], Gen.Int[0, 9999]).Sample((length, m, gaps, seed) =>
    {
        var random = new Random(seed);
        double[] x = [.. Enumerable.Range(0, length).Select(_ => random.NextDouble())];
        Enumerable.Range(0, gaps).ToList().ForEach(_ => x[random.Next(1, length - 1)] = double.NaN);
        double Bend(int i) => x[i + 2 * m] - 2 * x[i + m] + x[i];
        double Mirrored(int i) => i < 0 ? 2 * x[0] - x[-i] : i >= length ? 2 * x[^1] - x[2 * length - 2 - i] : x[i];
        IEnumerable<double> Each(int count, Func<int, double> term) => Enumerable.Range(0, count).Select(term).Where(double.IsFinite).DefaultIfEmpty(double.NaN);
        double Rms(int count, Func<int, double> term) => Math.Sqrt(Each(count, term).Average(value => value * value));
        double Ours(Statistic statistic) => Deviations.Of(statistic, new PhaseSeries(x, Second), [m, 2 * m, 4 * m, 8 * m])[0].Value;

        Assert.Equal(Rms(length - 2 * m, Bend) / Math.Sqrt(2) / m, Ours(Statistic.Oadev), 1e-12);
        Assert.Equal(Rms(length - 3 * m, i => Bend(i + m) - Bend(i)) / Math.Sqrt(6) / m, Ours(Statistic.Ohdev), 1e-12);
        Assert.Equal(Rms(length - 3 * m + 1, i => Enumerable.Range(i, m).Average(Bend)) / Math.Sqrt(2) / m, Ours(Statistic.Mdev), 1e-12);
        Assert.Equal(Rms(length - 2, i => Mirrored(i + 1 - m) - 2 * x[i + 1] + Mirrored(i + 1 + m)) / Math.Sqrt(2) / m, Ours(Statistic.Totdev), 1e-12);
        Assert.Equal(Each(length - m, i => x[i..(i + m + 1)].Where(double.IsFinite).ToList() is [_, ..] window ? window.Max() - window.Min() : 0).Max(), Ours(Statistic.Mtie), 1e-12);
        Assert.All([Statistic.Oadev, Statistic.Mdev], statistic =>
            Assert.Equal(Deviations.Of(statistic, new PhaseSeries(x, Second), [8 * m], Cancel)[0].Value, Deviations.Of(statistic, new PhaseSeries(x, Second), [m, 2 * m, 4 * m, 8 * m], Cancel)[3].Value, 1e-12));
    }, seed: "0000000000001", iter: 40, threads: 1);

    [Theory]
    [MemberData(nameof(Noises))]
    public void Simulated_noise_follows_its_law_and_is_identified(double whitePm, double whiteFm, double flickerFm, double walkFm, NoiseType noise)
    {
        var law = new PowerLaw(whitePm, whiteFm, flickerFm, walkFm);

        var points = new StabilityRun([Statistic.Oadev], [1, 8, 64]).On(Noise(law, 60_000), Cancel);

        Assert.All(points, point => Near(law.AllanDeviation(point.TauSeconds), point.Value, point.Factor < 64 ? 0.025 : 0.07));
        Assert.Equal(noise, points[1].Uncertainty.Noise);
    }

    [Theory]
    [MemberData(nameof(Noises))]
    public void One_sigma_intervals_hold_the_true_deviation_two_times_in_three(double whitePm, double whiteFm, double flickerFm, double walkFm, NoiseType noise)
    {
        var law = new PowerLaw(whitePm, whiteFm, flickerFm, walkFm);
        var run = new StabilityRun([Statistic.Oadev], [16]) { Noise = noise };

        var held = Enumerable.Range(0, 300).Select(seed => run.On(Noise(law, 500, seed), Cancel)[0].Uncertainty).Count(ends => ends.Lower < law.AllanDeviation(16) && law.AllanDeviation(16) < ends.Upper);

        Assert.InRange(held / 300.0, 0.6, 0.77);
    }

    [Fact]
    public void A_mix_is_recovered_from_its_Allan_deviations_and_one_point_means_white_FM()
    {
        var law = new PowerLaw(2e-11, 3e-12, 2e-13, 4e-15);

        var fitted = PowerLaw.Fit([.. new[] { 1.0, 10, 100, 1e3, 1e4, 1e5 }.Select(tau => (tau, law.AllanDeviation(tau)))]);

        Assert.All(new[] { 3.0, 500, 1e6 }, tau => Near(law.AllanDeviation(tau), fitted.AllanDeviation(tau), 1e-6));
        Near(1e-12, PowerLaw.Fit([(100, 1e-13)]).WhiteFm, 1e-9);
    }

    [Fact]
    public void A_missing_frequency_reading_is_not_bridged()
    {
        // Bridged, the change of level would show as one large second difference.
        double[] readings = [.. Enumerable.Repeat(1e-9, 50), double.NaN, .. Enumerable.Repeat(5e-9, 50)];

        var estimate = Deviations.Of(Statistic.Oadev, PhaseSeries.FromFrequency(readings, Second), [4], Cancel)[0];

        Assert.Equal((0, 2 * (51 - 8)), (Math.Round(estimate.Value * 1e20), estimate.Count));
    }

    [Fact]
    public void Faults_drift_and_frequency_offset_are_found_as_they_were_simulated()
    {
        var clock = new SimulatedClock(Seconds(40_000), Seconds(10), new PowerLaw(WhiteFm: 1e-12))
        {
            FrequencyOffset = 3e-9,
            DriftPerDay = 2e-10,
            Outliers = [(Seconds(5000), new ClockOffset(2))],
            Steps = [(Seconds(12_000), new ClockOffset(-1))],
            Gaps = [(Seconds(20_000), Seconds(300))],
        };

        var search = new AnomalySearch(PhaseSeries.FromClock(clock.Generate(3)));
        var stepped = new AnomalySearch(PhaseSeries.FromClock((clock with { FrequencySteps = [(Seconds(30_000), 1e-11)] }).Generate(3))).Found[^1];

        Assert.Equal([(AnomalyKind.Outlier, 500, 2.0), (AnomalyKind.PhaseStep, 1200, -1), (AnomalyKind.Gap, 2000, 300e9)], search.Found.Select(found => (found.Kind, found.Index, Math.Round(found.Size * 1e9, 1))));
        Near(2e-10, FrequencyFigures.Of(search.Repaired).DriftPerDay, 0.01);
        Near(3e-9 + 2e-10 * 20_000 / 86400, FrequencyFigures.Of(search.Repaired).Accuracy, 1e-4);
        Assert.Equal((AnomalyKind.FrequencyStep, 3000), (stepped.Kind, stepped.Index));
        Near(1e-11, stepped.Size, 0.1);
    }
}
