using static LeoClock.Flight.Tests.Clocks;

namespace LeoClock.Flight.Tests;

public class ScreeningTests
{
    private readonly ClockPredictor _predictor = new(Settings(ModelKind.Linear));

    [Theory]
    [InlineData(0.01, 1.0)]
    [InlineData(2.0, 10.0)]
    [InlineData(0.05, 900.0)]
    public void A_clean_free_running_clock_raises_nothing(double noise, double interval) => Assert.Empty(_predictor.Feed(Series(FreeRunning, 600 * interval, interval, noise)));

    [Theory]
    [InlineData(3)]
    [InlineData(100)]
    public void An_outlier_is_dropped_even_among_the_first_samples(int index)
    {
        var samples = Series(t => 0.1 * t, index * 10 + 90);
        samples[index] = Sample(index * 10, index + 5);

        var report = Assert.Single(_predictor.Feed(samples));

        Assert.Equal((Findings.Outlier, At(index * 10), 5), (report.Findings, report.Time, Math.Round(report.Size.Nanoseconds)));
        Assert.Equal(index + 12, _predictor.Ahead(30).Offset.Nanoseconds, 0.05);
    }

    [Theory]
    [MemberData(nameof(ModelContractTests.Models), MemberType = typeof(ModelContractTests))]
    public void Step_of_one_millisecond_is_followed_within_three_samples(ModelKind model)
    {
        var predictor = new ClockPredictor(Settings(model));

        var report = Assert.Single(predictor.Feed(Series(t => t >= 3000 ? 1e6 : 0, 3020)));

        Assert.Equal((Findings.PhaseStep, At(3000)), (report.Findings, report.Time));
        Assert.Equal(1e6, predictor.Ahead(30).Offset.Nanoseconds, 0.1);
    }

    [Theory]
    [MemberData(nameof(ModelContractTests.Models), MemberType = typeof(ModelContractTests))]
    public void Frequency_step_is_followed_within_three_samples(ModelKind model)
    {
        var predictor = new ClockPredictor(Settings(model));

        var report = Assert.Single(predictor.Feed(Series(t => Math.Max(t - 3000, 0), 3030)));

        Assert.Equal(Findings.FrequencyStep, report.Findings);
        Assert.Equal(model == ModelKind.Hold ? 30 : 60, predictor.Ahead(30).Offset.Nanoseconds, 0.2);
    }

    [Fact]
    public void A_gap_is_reported_and_the_wander_over_it_is_no_step()
    {
        var samples = Series(t => Wave(t, OrbitSeconds, 10), 5000).Where((_, i) => i is < 200 or > 380);

        Assert.Equal(Findings.Gap, Assert.Single(_predictor.Feed(samples)).Findings);
    }

    [Fact]
    public void Repeated_late_and_non_finite_samples_change_nothing()
    {
        _predictor.Feed(Series(t => t, 500));
        var before = _predictor.Ahead(60);

        var reports = _predictor.Feed([Sample(500, 9), Sample(250, 9), Sample(510, double.NaN), new ClockSample(new GpsInstant(long.MaxValue), default)]);

        Assert.Equal([Findings.Repeated, Findings.Late, Findings.NotFinite, Findings.NotFinite], reports.Select(report => report.Findings));
        Assert.Equal(before, _predictor.Ahead(60));
    }

    [Fact]
    public void A_time_far_in_the_future_does_not_make_every_true_sample_late()
    {
        var samples = Series(_ => 0, 1000);

        _predictor.Feed([.. samples[..50], Sample(1e8, 0), .. samples[50..]]);

        Assert.Equal(At(1000), _predictor.LatestSampleTime);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Reconverging_solution_is_reported_and_does_not_pull_the_forecast(bool statesSigma)
    {
        static double Transient(double t) => t < 15000 ? 0 : 8 * Math.Exp(-(t - 15000) / 100);
        var samples = Series(Transient, 15100).Select((sample, i) => statesSigma ? sample with { Sigma = new ClockOffset(0.01 + Transient(i * 10)) } : sample);

        var findings = _predictor.Feed(samples).Select(report => report.Findings);

        Assert.Equal([Findings.Reconvergence], findings);
        Assert.Equal(0, _predictor.Ahead(600).Offset.Nanoseconds, 0.05);
    }

    [Fact]
    public void A_solution_that_stays_a_hundred_times_noisier_is_accepted_again()
    {
        _predictor.Feed([.. Series(_ => 0, 2000), .. Series(_ => 0, 3000, noise: 1)[201..]]);

        Assert.Empty(_predictor.Feed(Series(_ => 0, 5000, noise: 1, seed: 2)[301..]));
    }
}
