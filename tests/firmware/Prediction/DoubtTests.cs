using static LeoClock.Flight.Tests.Clocks;

namespace LeoClock.Flight.Tests;

/// <summary>What the open hypotheses cover and how they settle, on clocks without noise, where the gate is under 0.01 ns.</summary>
public class DoubtTests
{
    private readonly ClockPredictor _predictor = new(Settings(ModelKind.Linear) with
    {
        WindowHorizons = [Duration.FromSeconds(1)],
        Windows = [Duration.FromMinutes(5)],
    });

    private double SigmaInAnHour => _predictor.Ahead(3600).Sigma.Nanoseconds;

    [Fact]
    public void After_two_misses_one_hit_closes_no_doubt()
    {
        Feed(t => t == 1010 ? 9 : t == 1020 ? -9 : 0, 1030);

        Assert.True(_predictor.IsInDoubt);
    }

    [Fact]
    public void A_step_just_over_the_gate_does_not_slip_in_with_its_second_sample() =>
        Assert.Equal(Findings.PhaseStep, Feed(t => t > 1000 ? 0.02 : 0, 1030));

    [Fact]
    public void A_sample_that_barely_fits_widens_the_sigma_for_a_while_and_opens_no_doubt()
    {
        Feed(t => t == 5000 ? 0.006 : 0, 5000);

        Assert.False(_predictor.IsInDoubt);
        Assert.InRange(SigmaInAnHour, 0.006 / 10 * 3600 / 8, 1);
    }

    [Fact]
    public void A_gap_of_years_counts_as_a_day()
    {
        const double Later = 1e9;
        var predictor = Settings(ModelKind.Hold).Fed(Exact(t => t, 1000));

        var reports = predictor.Feed(
            Exact(t => t, 300).Select(s => s with { Time = s.Time + Duration.FromSeconds(Later) }));

        Assert.Contains(reports, report => report.Findings.HasFlag(Findings.TimeStep));
    }

    [Fact]
    public void A_sample_that_is_held_after_a_missing_one_is_covered_however_small_its_miss()
    {
        _predictor.Feed([.. Exact(_ => 0, 5000), Sample(5020, 0.03)]);

        Assert.True(SigmaInAnHour >= 0.03 / 10 * 3600);
    }

    [Fact]
    public void What_a_gap_explains_stays_within_ten_sigmas_for_the_length_of_a_probation()
    {
        var clock = Oscillator.Ocxo.Run(9300, seed: 1);
        var samples = Series(t => clock[(int)t] + (t > 8000 ? 15 : 0), 9300);

        _predictor.Feed([.. samples[..801], .. samples[898..901]]);
        Assert.False(_predictor.IsInDoubt);
        Assert.InRange(_predictor.Ahead(0).Sigma.Nanoseconds, 1, 5);

        _predictor.Feed(samples[901..]);
        Assert.InRange(_predictor.Ahead(0).Sigma.Nanoseconds, 0, 1);
    }

    // The rate changes by 1 ns/s: before the second suspect, throughout a probation, and behind an outlier in one.
    [Theory]
    [InlineData(1010, 1020, 0)]
    [InlineData(1000, 1100, 0)]
    [InlineData(1000, 1100, 0.5)]
    public void The_sigma_covers_an_open_change_of_rate_an_hour_ahead(double from, double until, double lastError)
    {
        Feed(t => Math.Max(t - from, 0) + (t > 1000 ? 0.1 : 0) + (t == until ? lastError : 0), until);

        Assert.True(SigmaInAnHour >= 3590);
    }

    [Fact]
    public void A_value_that_sticks_after_two_suspects_does_not_refute_their_rate()
    {
        Feed(t => Math.Clamp(t - 1000, 0, 20), 1030);

        Assert.True(SigmaInAnHour >= 3590);
    }

    [Fact]
    public void A_level_that_replaces_another_on_probation_does_not_refute_it()
    {
        Feed(t => t <= 1100 ? Math.Max(t - 1000, 0) : 500 + t / 1e6, 1130);

        Assert.True(SigmaInAnHour >= 3590);
    }

    [Fact]
    public void At_coarse_sampling_forecasts_follow_a_suspect_until_suspects_have_proved_to_be_outliers()
    {
        var samples = Series(t => t is 9000 or 12000 ? 50 : 0, 12000, interval: 300);

        _predictor.Feed(samples[..31]);
        Assert.Equal(50, _predictor.Ahead(0).Offset.Nanoseconds, 0.1);

        _predictor.Feed(samples[31..]);
        Assert.Equal(0, _predictor.Ahead(0).Offset.Nanoseconds, 0.1);
    }

    [Fact]
    public void A_probation_that_a_gap_breaks_goes_on_where_it_was_with_no_second_event()
    {
        var reports = _predictor.Feed(Exact(t => t > 1000 ? 50 : 0, 1420).Where((_, i) => i is < 120 or > 135));

        Assert.Single(reports, report => report.Findings.HasFlag(Findings.PhaseStep));
        Assert.False(_predictor.IsInDoubt);
    }

    [Fact]
    public void Samples_between_outliers_serve_no_probation()
    {
        Feed(t => t <= 1000 ? 0 : t <= 1030 || t % 20 == 10 ? 50 : -50, 1310);

        Assert.True(_predictor.IsInDoubt);
    }

    [Fact]
    public void After_a_step_in_frequency_the_model_has_both_ends_of_the_probation()
    {
        var predictor = Settings(ModelKind.Adaptive).Fed(Series(t => Math.Max(t - 9000, 0), 9260));

        Assert.False(predictor.IsInDoubt);
        Assert.Equal(260 + 600, predictor.Ahead(600).Offset.Nanoseconds, 0.3);
    }

    [Fact]
    public void A_rough_sample_that_is_further_off_than_its_sigma_allows_never_reaches_the_model()
    {
        var predictor = Settings(ModelKind.Hold).Fed(Stated(Exact(t => t > 1000 ? 1e6 : 0, 1010), rough: 1));

        Assert.Equal(0, predictor.Ahead(0).Offset.Nanoseconds);
        Assert.InRange(predictor.Ahead(0).Sigma.Nanoseconds, 1e6, 2e6);
    }

    [Fact]
    public void A_change_of_rate_long_into_rough_samples_is_within_ten_sigmas_at_once()
    {
        _predictor.Feed(Stated(Exact(t => Math.Max(t - 1500, 0), 1510), rough: 1000));

        Assert.InRange(SigmaInAnHour, 360, 3600);
    }

    [Fact]
    public void Samples_regain_their_weight_as_soon_as_a_jump_has_died_away()
    {
        Feed(t => t is > 1000 and <= 1030 ? 100 - (t - 1010) : 0, 1090);

        Assert.False(_predictor.IsInDoubt);
        Assert.Equal(Findings.Outlier, _predictor.Feed([Sample(1100, 5), Sample(1110, 0)]).Single().Findings);
    }

    [Fact]
    public void A_millisecond_that_dies_away_is_no_reconvergence() =>
        Assert.True(Feed(t => t > 1000 ? 1e6 - 5000 * (t - 1010) : 0, 1030).HasFlag(Findings.PhaseStep));

    [Fact]
    public void A_true_sample_ends_the_probation_of_samples_that_were_tagged_ahead()
    {
        var samples = Exact(t => 15 * t, 1070);
        var ahead = samples[101..105].Select(sample => sample with { Time = sample.Time + Duration.FromSeconds(200) });

        _predictor.Feed([.. samples[..101], .. ahead, .. samples[105..]]);

        Assert.Equal((PredictorState.Tracking, false), (_predictor.StateAt(At(1070)), _predictor.IsInDoubt));
    }

    [Fact]
    public void Positions_show_that_a_gap_is_real_where_the_offsets_can_not()
    {
        _predictor.Feed(Exact(_ => 0, 2830).WithPositions().Where((_, i) => i is <= 100 or > 280));

        Assert.Equal(PredictorState.Tracking, _predictor.StateAt(At(2830)));
    }

    [Fact]
    public void One_late_sample_whose_offset_is_plainly_the_next_one_puts_the_time_in_doubt()
    {
        _predictor.Feed([.. Exact(t => 15 * t, 1000), Sample(910, 15 * 1010)]);

        Assert.Equal(PredictorState.Invalid, _predictor.StateAt(At(1010)));
    }

    [Fact]
    public void After_a_gap_a_miss_that_the_track_allows_but_the_model_does_not_is_a_step()
    {
        var reports = _predictor.Feed(Series(t => t > 5000 ? 50 : 0, 6830).Where((_, i) => i is <= 500 or > 680));

        Assert.Contains(reports, report => report.Findings.HasFlag(Findings.PhaseStep));
    }

    private static List<ClockSample> Exact(Func<double, double> clock, double until) => Series(clock, until, noise: 0);

    private static List<ClockSample> Stated(List<ClockSample> samples, double rough) =>
        samples.ConvertAll(sample => sample with { Sigma = new ClockOffset(sample.Time > At(1000) ? rough : 0.01) });

    private Findings Feed(Func<double, double> clock, double until) =>
        _predictor.Feed(Exact(clock, until)).Aggregate(Findings.None, (all, report) => all | report.Findings);
}
