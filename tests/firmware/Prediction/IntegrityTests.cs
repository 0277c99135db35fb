using static LeoClock.Flight.Tests.Clocks;

namespace LeoClock.Flight.Tests;

/// <summary>
/// The integrity rule, through the library. The linear model with a short window is warm after five minutes.
/// </summary>
public class IntegrityTests
{
    private const double Week = 604800;

    private static readonly PredictorSettings Quick = Settings(ModelKind.Linear) with
    {
        WindowHorizons = [Duration.FromSeconds(1)],
        Windows = [Duration.FromMinutes(5)],
    };

    private readonly ClockPredictor _predictor = new(Quick);

    public static TheoryData<double> Rates => [0, 0.003, 15];

    [Theory]
    [InlineData(0, 1)]
    [InlineData(5, 1)]
    [InlineData(11, 1)]
    [InlineData(0, -1)]
    [InlineData(5, -1)]
    public void One_of_the_first_samples_tagged_a_year_off_is_outlived_and_is_no_warm_up(int index, int sign)
    {
        var samples = Mistagged(Series(t => t, 900), index, 1, sign * 52 * Week);

        _predictor.Feed(samples[..20]);
        Assert.Equal(PredictorState.WarmingUp, _predictor.StateAt(At(190)));

        _predictor.Feed(samples[20..]);
        AssertTracks(t => t, 900);
    }

    [Theory]
    [MemberData(nameof(Rates))]
    public void Three_tags_a_week_ahead_make_forecasts_invalid_until_true_ones_return(double rate)
    {
        var samples = Mistagged(Series(t => rate * t, 1100), 101, 3, Week);

        var reports = _predictor.Feed(samples[..104]);
        Assert.All(reports, report => Assert.Equal(Findings.WrongTime, report.Findings));
        Assert.Equal(
            (3, PredictorState.Invalid, true), (reports.Count, _predictor.StateAt(At(1030)), _predictor.IsInDoubt));

        _predictor.Feed(samples[104..]);
        AssertTracks(t => rate * t, 1100);
    }

    [Theory]
    [InlineData(Week, 0.003)]
    [InlineData(Week, 15)]
    [InlineData(3600, 15)]
    [InlineData(-3600, 15)]
    [InlineData(-Week, 0.003)]
    public void A_false_timeline_that_was_believed_and_saved_is_left_within_three_true_samples_with_nothing_lost(
        double by, double rate)
    {
        var samples = Mistagged(Series(t => rate * t, 1650), 101, 60, by);
        var state = new byte[ClockPredictor.MostStateBytes];

        Assert.Contains(_predictor.Feed(samples[..161]), report => report.Findings.HasFlag(Findings.TimeStep));
        Assert.Equal(rate * 1630, _predictor.Predict(At(1600 + by), Duration.FromSeconds(30)).Offset.Nanoseconds, 0.1);
        Assert.Equal(PredictorState.Invalid, _predictor.StateAt(At(1600)));
        Assert.True(ClockPredictor.TryRestore(Quick, state.AsSpan(0, _predictor.Save(state)), out var restored));

        var findings = restored.Feed(samples[161..]).Aggregate(Findings.None, (all, report) => all | report.Findings);

        Assert.Equal(Findings.TimeStep, findings & (Findings.TimeStep | Findings.PhaseStep | Findings.FrequencyStep));
        Assert.Equal((PredictorState.Tracking, false), (restored.StateAt(At(1650)), restored.IsInDoubt));
        Assert.Equal(rate * 1680, restored.Ahead(30).Offset.Nanoseconds, 0.1);
    }

    [Theory]
    [InlineData(3600, 0)]
    [InlineData(3600, 0.003)]
    [InlineData(100, 0)]
    [InlineData(100, 15)]
    public void One_sample_tagged_ahead_is_dropped_and_no_true_one_is_lost(double by, double rate)
    {
        var reports = _predictor.Feed(Mistagged(Series(t => rate * t, 1020), 101, 1, by));

        Assert.Contains(reports, report => report.Findings.HasFlag(Findings.WrongTime));
        Assert.DoesNotContain(reports, report => report.Findings.HasFlag(Findings.Late));
        AssertTracks(t => rate * t, 1020);
    }

    [Fact]
    public void Samples_that_stop_in_the_warm_up_give_no_holdover()
    {
        _predictor.Feed(Series(_ => 0, 20));

        Assert.Equal(PredictorState.Invalid, _predictor.StateAt(At(60)));
    }

    [Fact]
    public void A_gap_is_no_warm_up()
    {
        _predictor.Feed(Series(t => t, 3050).Where((_, i) => i is < 15 or > 300));

        Assert.Equal(PredictorState.WarmingUp, _predictor.StateAt(At(3050)));
    }

    [Theory]
    [InlineData(10, 25)]
    [InlineData(1, 241)]
    [InlineData(300, 7)]
    public void The_sigma_covers_both_levels_from_a_steps_first_sample_to_the_end_of_its_probation(
        double interval, int samplesOfProbation)
    {
        var samples = Series(t => t >= 400 * interval ? 1e6 : 0, (399 + samplesOfProbation) * interval, interval);
        _predictor.Feed(samples[..400]);

        foreach (var sample in samples[400..^1])
        {
            _predictor.Add(sample);
            AssertCovers(0, 1e6);
            Assert.Equal((true, Duration.Zero), (_predictor.IsInDoubt, _predictor.ValidFor(sample.Time)));
        }

        _predictor.Add(samples[^1]);
        AssertTracks(_ => 1e6, (samples[^1].Time - Start).Seconds);
    }

    [Fact]
    public void One_odd_sample_may_be_a_step_in_frequency_and_the_sigma_covers_that_too()
    {
        _predictor.Feed(Series(t => Math.Max(t - 1000, 0), 1010));

        AssertCovers(0, 40);
    }

    [Fact]
    public void An_outage_does_not_serve_a_probation()
    {
        _predictor.Feed(Series(t => t > 1000 ? 200 : 0, 1630).Where((_, i) => i is < 105 or > 160));

        AssertCovers(0, 200);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(300)]
    public void A_false_level_of_five_samples_is_covered_throughout_and_never_reaches_the_model(double interval)
    {
        var truth = Series(_ => 0, 110 * interval, interval);
        _predictor.Feed(truth[..100]);
        foreach (var sample in truth[100..105])
        {
            _predictor.Add(sample with { Offset = sample.Offset + new ClockOffset(200) });
            AssertCovers(0, 200);
        }

        var findings = _predictor.Feed(truth[105..]).Select(report => report.Findings);

        Assert.Contains(Findings.FalseStep, findings);
        AssertTracks(_ => 0, 110 * interval);
    }

    [Fact]
    public void A_line_that_a_sample_from_before_a_gap_forms_with_two_after_it_stays_in_doubt()
    {
        _predictor.Feed([.. Series(_ => 0, 1000), Sample(1010, 5), Sample(1200, 0), Sample(1210, -0.26)]);

        Assert.True(_predictor.IsInDoubt);
        AssertCovers(0, -0.26 * 4);
    }

    [Fact]
    public void A_step_behind_a_high_stated_sigma_is_covered_and_then_followed()
    {
        var samples = Series(t => Math.Max(t - 1000, 0), 1400)
            .ConvertAll(sample =>
                sample with
                {
                    Sigma = new ClockOffset(sample.Time > At(1000) && sample.Time <= At(1100) ? 1000 : 0.01),
                });

        _predictor.Feed(samples[..111]);
        AssertCovers(130);

        _predictor.Feed(samples[111..]);
        AssertTracks(t => t - 1000, 1400);
    }

    [Fact]
    public void A_gap_of_years_is_outlived()
    {
        const double Later = 1024 * Week;
        var predictor = Settings(ModelKind.Adaptive)
            .Fed(Series(t => 15 * t + Wave(t, OrbitSeconds, 1), 9000, interval: 60));

        predictor.Feed(
            Series(t => 5e5 + 15 * t, 1200, interval: 60)
                .Select(sample => sample with { Time = sample.Time + Duration.FromSeconds(Later) }));

        Assert.Equal((PredictorState.Tracking, false), (predictor.Ahead(60).State, predictor.IsInDoubt));
        Assert.Equal(5e5 + 15 * 1260, predictor.Ahead(60).Offset.Nanoseconds, 0.2);
    }

    [Fact]
    public void An_outlier_just_after_a_gap_never_reaches_the_model()
    {
        var settings = Settings(ModelKind.Adaptive);
        var samples = Series(t => Wave(t, OrbitSeconds, 1), 12000, interval: 30);
        var outlier = samples[360] with { Offset = samples[360].Offset + new ClockOffset(5) };

        var (spared, struck) = (
            settings.Fed([.. samples[..300], .. samples[361..]]),
            settings.Fed([.. samples[..300], outlier, .. samples[361..]]));

        Assert.Equal(spared.Ahead(1800).Offset.Nanoseconds, struck.Ahead(1800).Offset.Nanoseconds, 1e-3);
    }

    [Theory]
    [InlineData(1e-300)]
    [InlineData(1e-9)]
    public void Tiny_stated_sigmas_do_no_lasting_harm(double sigma)
    {
        var samples = Series(t => Wave(t, OrbitSeconds, 1), 12000, interval: 30)
            .Select(
                (sample, i) => sample with { Sigma = new ClockOffset(i is < 3 or (>= 300 and < 310) ? sigma : 0.01) });

        var predictor = Settings(ModelKind.Adaptive).Fed(samples);

        Assert.Equal((PredictorState.Tracking, 0), (predictor.StateAt(At(12000)), predictor.Upsets));
        Assert.Equal(Wave(12060, OrbitSeconds, 1), predictor.Ahead(60).Offset.Nanoseconds, 0.1);
    }

    [Theory]
    [InlineData(0.003)]
    [InlineData(15)]
    public void A_frozen_solution_means_holdover_on_the_clocks_own_track(double rate)
    {
        var samples = Series(t => rate * t, 1600);

        var reports = _predictor.Feed([
            .. samples[..101],
            .. samples[101..].Select(sample => sample with { Offset = samples[100].Offset }),
        ]);

        var forecast = _predictor.Ahead(0);
        Assert.All(reports, report => Assert.Equal(Findings.Frozen, report.Findings));
        Assert.Equal(PredictorState.Holdover, forecast.State);
        Assert.Equal(rate * 1600, forecast.Offset.Nanoseconds, 0.3);
    }

    [Fact]
    public void A_coarsely_rounded_solution_is_not_frozen()
    {
        var samples = Series(t => 0.02 * t, 3000, noise: 0.3)
            .Select(sample => sample with { Offset = new ClockOffset(Math.Round(sample.Offset.Nanoseconds)) });

        Assert.DoesNotContain(_predictor.Feed(samples), report => report.Findings.HasFlag(Findings.Frozen));
    }

    [Fact]
    public void A_long_burst_of_outliers_leaves_the_screen_as_sharp_as_it_was()
    {
        _predictor.Feed(Series(t => t is > 1000 and <= 2000 ? (t % 20 == 0 ? 200 : -200) : 0, 2300));

        Assert.False(_predictor.IsInDoubt);
        Assert.Equal(Findings.Outlier, Assert.Single(_predictor.Feed([Sample(2310, 2), Sample(2320, 0)])).Findings);
    }

    [Fact]
    public void A_solution_that_stays_noisy_is_learned_anew()
    {
        _predictor.Feed([.. Series(_ => 0, 1000), .. Series(_ => 0, 6000, noise: 5)[101..]]);

        Assert.Equal((PredictorState.Tracking, false), (_predictor.StateAt(At(6000)), _predictor.IsInDoubt));
        Assert.InRange(_predictor.Ahead(30).Sigma.Nanoseconds, 3, 10);
    }

    [Theory]
    [InlineData(true, 1010)]
    [InlineData(false, 1030)]
    public void An_announced_step_needs_no_probation(bool hasKnownSize, double trackingFrom)
    {
        var samples = Series(t => t > 1000 ? 1e6 : 0, trackingFrom);
        _predictor.Feed(samples[..101]);

        _predictor.AnnounceStep(hasKnownSize ? new ClockOffset(1e6) : null);
        _predictor.Feed(samples[101..]);

        AssertTracks(_ => 1e6, trackingFrom);
    }

    [Fact]
    public void An_announcement_that_no_step_follows_lapses()
    {
        var samples = Series(t => t > 1100 ? 1e6 : 0, 1130);
        _predictor.Feed(samples[..101]);

        _predictor.AnnounceStep(null);
        _predictor.Feed(samples[101..]);

        AssertCovers(0, 1e6);
    }

    [Fact]
    public void Solutions_that_always_come_a_minute_late_are_tracking_until_they_stop()
    {
        foreach (var sample in Series(_ => 0, 1000))
        {
            _predictor.Add(sample, new SampleArrival { NotBefore = sample.Time + Duration.FromSeconds(60) });
        }

        Assert.Equal(
            (PredictorState.Tracking, PredictorState.Holdover),
            (_predictor.StateAt(At(1090)), _predictor.StateAt(At(1091))));
    }

    [Fact]
    public void One_straggler_is_no_latency()
    {
        _predictor.Feed(Series(_ => 0, 1000));

        _predictor.Add(Sample(1010, 0), new SampleArrival { NotBefore = At(1200) });

        Assert.Equal(PredictorState.Holdover, _predictor.StateAt(At(1041)));
    }

    private static List<ClockSample> Mistagged(List<ClockSample> samples, int first, int count, double by) =>
        [
            .. samples.Select(
                (sample, i) =>
                    i >= first && i < first + count
                        ? sample with
                        {
                            Time = sample.Time + Duration.FromSeconds(by),
                        }
                        : sample),
        ];

    private void AssertTracks(Func<double, double> clock, double now)
    {
        var forecast = _predictor.Predict(At(now), Duration.FromSeconds(30));
        Assert.Equal((PredictorState.Tracking, false), (forecast.State, _predictor.IsInDoubt));
        Assert.Equal(clock(now + 30), forecast.Offset.Nanoseconds, 0.1);
        Assert.InRange(forecast.Sigma.Nanoseconds, 0, 0.1);
    }

    // The forecast and the broadcast message, 30 s ahead.
    private void AssertCovers(params double[] readings)
    {
        var (forecast, message) = (_predictor.Ahead(30), _predictor.Broadcast(_predictor.LatestSampleTime.Value));
        foreach (var reading in readings)
        {
            Assert.InRange(Math.Abs(reading - forecast.Offset.Nanoseconds), 0, 1.01 * forecast.Sigma.Nanoseconds);
            var isBounded =
                Math.Abs(reading - message.At(forecast.Target).Nanoseconds)
                <= message.BoundAt(forecast.Target).Nanoseconds;
            Assert.True(isBounded || message.State == PredictorState.Invalid);
        }
    }
}
