using static LeoClock.Flight.Tests.Clocks;

namespace LeoClock.Flight.Tests;

/// <summary>On simulated clocks. The real arc's figures are held in the ground tests.</summary>
public class AdaptiveModelTests
{
    private static PredictorSettings Generic => Settings(ModelKind.Adaptive);

    [Fact]
    public void Each_filter_agrees_with_the_textbook_one_in_dense_matrices()
    {
        var clock = new IrradiatedClock { Gain = 3e-3, HeightKm = 1336, Inclination = 66, FirstNode = -60 };
        var samples = clock.Samples(hours: 2, interval: 60);
        var bank = new FilterBank(FilterDesigns.For(Profiles.Sentinel6A));
        foreach (var (group, designs) in FilterDesigns.For(Profiles.Sentinel6A).Chunk(LaneMath.Width).Index())
        {
            var fast = bank[group];
            var dense = Array.ConvertAll(designs, design => new DenseFilter(design));
            var environment = new EnvironmentModel(Profiles.Sentinel6A);
            fast.Start();
            environment.Start(Point(At(-60), clock.PositionAt(-60)));
            var latest = 0.0;
            foreach (var (i, sample) in samples.Index())
            {
                var offset = sample.Offset.Nanoseconds - FreeRunning(60 * i);
                var interval = environment.Advance(Point(sample.Time, sample.Position.Value));
                fast.Advance(interval, lasting: 0);
                fast.AddDriftNoise(60);
                fast.AddTermNoise(i % 3, 180, interval.Waves);
                fast.Measure(interval, offset - latest, new NormalPoint { Variance = DenseFilter.TrustedVariance });
                latest = offset;
                foreach (var filter in dense)
                {
                    filter.Advance(interval);
                    filter.AddDriftNoise(60);
                    filter.AddTermNoise(i % 3, 180, interval);
                    filter.Measure(interval, offset);
                }
            }

            var ahead = environment.To(At(7200 + 900));
            var forecasts = fast.Forecast(ahead, out _);
            Assert.All(dense, (filter, lane) => Assert.Equal(filter.ForecastByEvidence(ahead), latest + forecasts[lane], 1e-3));
        }

        static NormalPoint Point(GpsInstant time, EarthFixedPosition place) => new() { Time = time, Temperature = 20, Position = place };
    }

    // White frequency noise alone: no forecast can beat q √τ.
    [Theory]
    [InlineData(1, 30)]
    [InlineData(30, 300)]
    [InlineData(900, 3600)]
    public void An_atomic_clock_is_forecast_near_the_theoretical_limit_at_any_sampling(double interval, double horizon)
    {
        var (random, phase) = (new Random(4), 0.0);
        var samples = Series(t => 0.01 * t + (phase += 3e-3 * Math.Sqrt(interval) * random.NextGaussian()), 6000 * interval, interval, noise: 0);

        var (rmse, within) = Score(Profiles.Gnss, samples, horizon);

        Assert.InRange(rmse / (3e-3 * Math.Sqrt(horizon)), 0.85, 1.2);
        Assert.InRange(within, 0.9, 0.99);
    }

    [Fact]
    public void A_code_only_solution_with_correlated_noise_is_forecast_closer_to_the_clock_than_its_own_samples_are()
    {
        var (random, wander) = (new Random(2), 0.0);
        var truth = Series(t => FreeRunning(t) + Wave(t, OrbitSeconds, 1), 86400, noise: 0);
        var samples = truth.ConvertAll(sample => sample with { Offset = sample.Offset + new ClockOffset((wander = 0.9 * wander + 0.8 * random.NextGaussian()) + 0.8 * random.NextGaussian()) });

        Assert.InRange(Score(Generic, samples, 300, truth).Rmse, 0, 1);
    }

    [Fact]
    public void Stated_sigmas_keep_poor_samples_from_spoiling_the_forecast()
    {
        var random = new Random(6);
        var truth = Series(t => Wave(t, OrbitSeconds, 1), 43200, noise: 0);
        var samples = truth.Select((sample, i) => (i / 20 % 2 == 0 ? 0.02 : 0.3) is var sigma
            ? sample with { Offset = sample.Offset + new ClockOffset(sigma * random.NextGaussian()), Sigma = new ClockOffset(sigma) }
            : default).ToList();

        Assert.InRange(Score(Generic, samples, 60, truth).Rmse / Score(Generic, samples.ConvertAll(sample => sample with { Sigma = null }), 60, truth).Rmse, 0, 0.7);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6746)]
    public void The_orbital_period_is_learned_from_positions_even_against_a_wrong_setting(double stated)
    {
        var predictor = (Generic with { OrbitPeriod = Duration.FromSeconds(stated) }).Fed(Series(t => Wave(t, 5700, 2), 40000, interval: 30).WithPositions(5700));

        Assert.Equal(5700, predictor.Terms()[0].Period.Seconds, 6.0);
        Assert.Equal(2, predictor.Terms()[0].Amplitude.Nanoseconds, 0.2);
    }

    [Fact]
    public void A_clock_that_answers_the_anomaly_is_forecast_better_with_positions()
    {
        var (frequency, phase) = (0.0, 0.0);
        var samples = Series(t => phase += 30 * (frequency += 30 * 3e-6 * Dose(Orbit.At(t))), 2 * 86400, interval: 30);

        Assert.InRange(Score(Generic, samples.WithPositions(), 1800).Rmse / Score(Generic, samples, 1800).Rmse, 0, 0.6);

        // Not the model's own patch: further west and south, and narrower.
        static double Dose(EarthFixedPosition p) => Math.Exp(-Math.Pow((double.RadiansToDegrees(Math.Atan2(p.Z, double.Hypot(p.X, p.Y))) + 20) / 15, 2) / 2
            - Math.Pow((double.RadiansToDegrees(Math.Atan2(p.Y, p.X)) + 60) / 30, 2) / 2);
    }

    [Fact]
    public void A_clock_that_follows_its_temperature_is_forecast_better_with_readings()
    {
        var (random, kelvin, phase) = (new Random(8), 0.0, 0.0);
        var samples = Series(_ => 0, 43200, noise: 0.05).ConvertAll(sample =>
        {
            var before = kelvin;
            kelvin += 0.02 * random.NextGaussian();
            return sample with { Offset = sample.Offset + new ClockOffset(phase += 10 * 0.01 * (before + kelvin) / 2), TemperatureCelsius = 35 + kelvin };
        });

        Assert.InRange(Score(Generic, samples, 60).Rmse / Score(Generic, samples.ConvertAll(sample => sample with { TemperatureCelsius = null }), 60).Rmse, 0, 0.85);
    }

    // Over the last two thirds.
    private static (double Rmse, double WithinTwoSigma) Score(PredictorSettings settings, List<ClockSample> samples, double horizon, List<ClockSample> truth = null)
    {
        var (predictor, ahead, rows) = (new ClockPredictor(settings), (int)(horizon / (samples[1].Time - samples[0].Time).Seconds), new List<(double Error, double Sigma)>());
        for (var i = 0; i + ahead < samples.Count; i++)
        {
            predictor.Add(samples[i]);
            if (i > samples.Count / 3)
            {
                var forecast = predictor.Ahead(horizon);
                rows.Add((((truth ?? samples)[i + ahead].Offset - forecast.Offset).Nanoseconds, forecast.Sigma.Nanoseconds));
            }
        }

        return (Math.Sqrt(rows.Average(row => row.Error * row.Error)), rows.Average(row => Math.Abs(row.Error) <= 2 * row.Sigma ? 1.0 : 0));
    }
}
