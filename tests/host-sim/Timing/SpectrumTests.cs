using LeoClock.Analysis;
using LeoClock.Ground.Tests.Replay;
using LeoClock.Simulation;
using static LeoClock.Ground.Tests.Timing.Clocks;

namespace LeoClock.Ground.Tests.Timing;

public sealed class SpectrumTests(ITestOutputHelper output)
{
    [Fact]
    public void The_Sentinel_arc_has_its_long_period_its_orbital_terms_and_its_two_faults()
    {
        var clock = ReplayRun.Sentinel;
        var search = new AnomalySearch(PhaseSeries.FromClock(clock));

        var peaks = new Spectrum(search.Repaired, OrbitPeriods.Of(clock)).Peaks;

        Assert.InRange(peaks.Where(peak => peak.IsLong).MaxBy(peak => peak.Amplitude.Nanoseconds).Period.Seconds / 3600, 11.5, 13.5);
        Near(6746, peaks.Single(peak => peak.Name == "1/rev").Period.Seconds, 0.025);
        Near(3373, peaks.Single(peak => peak.Name == "2/rev").Period.Seconds, 0.01);
        Assert.Contains(search.Found, found => found is { Kind: AnomalyKind.PhaseStep, Index: 720, Size: > -0.52e-9 and < -0.43e-9 });
        Assert.Contains(search.Found, found => found is { Kind: AnomalyKind.Outlier, Index: 9354, Size: > -4.63e-9 and < -4.52e-9 });
    }

    // Within one day the 12 h, 8 h and 6 h terms lie a single cycle apart, and can be told apart only under little noise.
    [Theory]
    [InlineData(26, 0.1, false)]
    [InlineData(120, 1, false)]
    [InlineData(120, 1, true)]
    public void The_papers_five_amplitudes_come_back_within_5_percent(int hours, double noise, bool hasGaps)
    {
        var clock = SimulatedClock.LikeSentinel6A with
        {
            Span = Seconds(hours * 3600),
            Noise = new PowerLaw(WhitePm: 1.35e-11, WhiteFm: noise * 2e-12),
            DriftPerDay = 1e-11,
            Gaps = hasGaps ? [.. Enumerable.Range(1, 8).Select(k => (Seconds(k * 47_000), Seconds(k * 1500)))] : [],
        };
        var misses = Enumerable.Range(1, 3).SelectMany(seed =>
        {
            var peaks = new Spectrum(PhaseSeries.FromClock(clock.Generate(seed)), Seconds(6746)).Peaks;
            Assert.Equal(["1/rev", "2/rev"], peaks.Where(peak => peak.Harmonic is not null).Select(peak => peak.Name));
            return clock.Terms.Select(term => Math.Abs(peaks.MinBy(peak => Math.Abs(peak.Period / term.Period - 1)).Amplitude.Nanoseconds / term.Amplitude.Nanoseconds - 1));
        }).ToList();

        output.WriteLine($"worst {misses.Max():P1}");
        Assert.InRange(misses.Max(), 0, 0.05);
    }

    [Fact]
    public void A_fast_term_of_a_long_series_with_a_gap_has_its_period_amplitude_and_phase()
    {
        var noise = Noise(new PowerLaw(WhiteFm: 1e-11), 30_000);
        double[] values = [.. noise.Values.Select((value, i) => i is > 9000 and < 12_000 ? double.NaN : value + 1e-10 * Math.Sin(Math.Tau * i / 7.31 + 0.8))];

        var peak = new Spectrum(noise with { Values = values }, default).Peaks.Single(peak => !peak.IsTentative);

        Near(7.31, peak.Period.Seconds, 1e-6);
        Near(0.1, peak.Amplitude.Nanoseconds, 0.01);
        Assert.Equal(0.8, peak.PhaseRadians, 0.02);
    }

    [Fact]
    public void Noise_alone_gives_no_clear_term() => Assert.All(
        [new PowerLaw(WhitePm: 1e-11), new PowerLaw(WhiteFm: 1e-12), new PowerLaw(FlickerFm: 1e-13), new PowerLaw(RandomWalkFm: 1e-14)],
        law => Assert.DoesNotContain(new Spectrum(Noise(law, 5000), default).Peaks, peak => !peak.IsTentative));
}
