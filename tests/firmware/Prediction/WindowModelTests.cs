using static LeoClock.Flight.Tests.Clocks;

namespace LeoClock.Flight.Tests;

public class WindowModelTests
{
    [Fact]
    public void Linear_gives_the_published_regression_of_anscombes_first_set()
    {
        // Anscombe (1973): y = 3.000 + 0.500 x, for x from 4 to 14.
        double[] y = [4.26, 5.68, 7.24, 4.82, 6.95, 8.81, 8.04, 8.33, 10.84, 7.58, 9.96];

        var predictor = Settings(ModelKind.Linear).Fed(y.Select((value, i) => Sample(4 + i, value)));

        Assert.Equal(3.0001 + 0.50009 * 20, predictor.Ahead(6).Offset.Nanoseconds, 1e-3);
    }

    [Fact]
    public void Quadratic_extends_a_free_running_clock_past_its_memory_of_single_samples() =>
        Assert.Equal(FreeRunning(16600), Settings(ModelKind.Quadratic).Fed(Series(FreeRunning, 13000, interval: 5, noise: 0)).Ahead(3600).Offset.Nanoseconds, 1e-3);

    [Fact]
    public void A_window_between_two_listed_horizons_lies_between_their_windows()
    {
        Assert.Equal(330, new FitSettings(Profiles.Generic).WindowFor(Duration.FromSeconds(300)).Seconds);
        Assert.Equal(Math.Sqrt(120 * 280), new FitSettings(Profiles.Generic).WindowFor(Duration.FromSeconds(Math.Sqrt(30 * 60))).Seconds, 1e-3);
        Assert.Equal(12500, new FitSettings(Profiles.Generic).WindowFor(Duration.FromHours(9)).Seconds);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Staged_finds_the_papers_five_terms_and_forecasts_with_them(bool freeRunning)
    {
        double Clock(double t) => PaperTerms(t) + (freeRunning ? FreeRunning(t) : 0);

        var predictor = Settings(ModelKind.Staged).Fed(Series(Clock, 25 * 3600, interval: 120));

        var terms = predictor.Terms().OrderByDescending(term => term.Period).ToList();
        Assert.Equal([43200, 28800, 21600, OrbitSeconds, OrbitSeconds / 2], terms.Select(term => term.Period.Seconds));
        Assert.All(terms.Zip([7.2, 1.1, 0.96, 0.75, 0.25]), pair => Assert.Equal(pair.Second, pair.First.Amplitude.Nanoseconds, 0.05 * pair.Second));
        Assert.Equal(Clock(26 * 3600), predictor.Ahead(3600).Offset.Nanoseconds, 0.15);
        Assert.Equal(PredictorState.Tracking, predictor.Ahead(0).State);
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(10, 2)]
    public void Staged_runs_without_the_stages_that_lack_history_and_says_so(int hours, int terms)
    {
        var predictor = Settings(ModelKind.Staged).Fed(Series(PaperTerms, hours * 3600, interval: 120));

        Assert.Equal((terms, PredictorState.WarmingUp), (predictor.Terms().Length, predictor.Ahead(0).State));
    }

    [Fact]
    public void Staged_takes_fixed_periods_in_place_of_a_search()
    {
        var settings = Settings(ModelKind.Staged) with { LongPeriods = [Duration.FromHours(10)] };

        var term = settings.Fed(Series(t => Wave(t, 36000, 3), 25 * 3600, interval: 300)).Terms().MaxBy(term => term.Period);

        Assert.Equal((10, 3), (term.Period.Seconds / 3600, Math.Round(term.Amplitude.Nanoseconds, 1)));
    }

    [Fact]
    public void Weighted_linear_gives_the_weighted_least_squares_line()
    {
        var samples = Series(t => Wave(t, 20000, 1), 7000, interval: 100);
        var line = MathNet.Numerics.Fit.PolynomialWeighted(
            [.. samples.Select((_, i) => 100.0 * i)], [.. samples.Select(sample => sample.Offset.Nanoseconds)], [.. samples.Select((_, i) => 1.0 / (71 - i))], 1);

        Assert.Equal(line[0] + line[1] * 10600, Settings(ModelKind.WeightedLinear).Fed(samples).Ahead(3600).Offset.Nanoseconds, 1e-6);
    }

    [Fact]
    public void Mixed_interval_takes_its_offset_from_minutes_and_its_rate_from_hours()
    {
        // A line through the last 12 h of a parabola has the slope of their middle.
        var predictor = Settings(ModelKind.MixedInterval).Fed(Series(t => 1e-8 * t * t, 86400, interval: 60, noise: 0));

        Assert.Equal(1e-8 * 86400 * 86400 + 2e-8 * 64800 * 3600, predictor.Ahead(3600).Offset.Nanoseconds, 0.05);
    }

    [Fact]
    public void Quadratic_periodic_extends_a_parabola_with_an_orbital_term_for_six_hours()
    {
        static double Clock(double t) => FreeRunning(t) + Wave(t, 46393, 0.5, 1);

        var predictor = (Profiles.For("C30") with { Model = ModelKind.QuadraticPeriodic }).Fed(Series(Clock, 90000, interval: 300, noise: 0));

        Assert.Equal(Clock(90000 + 21600), predictor.Ahead(21600).Offset.Nanoseconds, 0.01);
    }

    [Theory]
    [InlineData("", 0, 0.1)]
    [InlineData("quadratic_periodic_start = fit", 5, 30)]
    public void Quadratic_periodic_starts_from_the_latest_sample_unless_the_papers_form_is_asked_for(string start, double leastError, double largestError)
    {
        static double Clock(double t) => FreeRunning(t) + Wave(t, 30000, 20, 1);
        var settings = Settings(ModelKind.QuadraticPeriodic);
        Assert.Null(ProfileText.Apply(start, ref settings));
        Assert.Equal(start != "", ProfileText.Format(settings).Contains("quadratic_periodic_start", StringComparison.Ordinal));

        var error = settings.Fed(Series(Clock, 90000, interval: 300)).Ahead(10).Offset.Nanoseconds - Clock(90010);

        Assert.InRange(Math.Abs(error), leastError, largestError);
    }

    [Theory]
    [InlineData(ModelKind.Staged)]
    [InlineData(ModelKind.QuadraticPeriodic)]
    public void The_papers_models_take_the_orbital_period_from_positions(ModelKind model)
    {
        var samples = Series(t => FreeRunning(t) + Wave(t, 5700, 2), 6 * 3600, interval: 60).WithPositions(5700);

        var term = (Profiles.Generic with { Model = model }).Fed(samples).Terms().MaxBy(term => term.Amplitude.Nanoseconds);

        Assert.Equal(5700, term.Period.Seconds, 6.0);
        Assert.Equal(2, term.Amplitude.Nanoseconds, 0.1);
    }

    private static double PaperTerms(double t) =>
        Wave(t, 43200, 7.2, 1) + Wave(t, 28800, 1.1, 2) + Wave(t, 21600, 0.96, 3) + Wave(t, OrbitSeconds, 0.75, 4) + Wave(t, OrbitSeconds / 2, 0.25, 5);
}
