using CsCheck;
using static LeoClock.Flight.Tests.Clocks;

namespace LeoClock.Flight.Tests;

public class BroadcastTests
{
    [Fact]
    public void The_integers_are_the_parabola_in_the_stated_units()
    {
        var message = Settings(ModelKind.Quadratic).Fed(Series(t => 1e6 + 10 * (t - 600) + 1e-5 * Math.Pow(t - 600, 2), 600, noise: 0)).Broadcast(At(600));

        Assert.Equal(At(600), message.Reference);
        Assert.Equal(1e-3 * Math.Pow(2, 38), message.A0, 1.0);
        Assert.Equal(1e-8 * Math.Pow(2, 50), message.A1, 1.5);
        Assert.Equal(1e-14 * Math.Pow(2, 60), message.A2, 0.6);
    }

    [Fact]
    public void A_user_sees_the_forecast_to_the_errors_that_the_message_states() =>
        Gen.Select(Gen.Double[-1e8, 1e8], Gen.Double[-100, 100], Gen.Double[0, 0.999]).Sample((offset, rate, fraction) =>
        {
            var predictor = Settings(ModelKind.Adaptive).Fed(Series(t => offset + rate * t + Wave(t, OrbitSeconds / 2, 1), 6000, interval: 120));
            var (origin, message) = (At(6000 + fraction), predictor.Broadcast(At(6000 + fraction)));
            var seen = Math.Sqrt(Enumerable.Range(0, 60).Select(i => predictor.Predict(origin, Duration.FromSeconds(5 + 10 * i))).Average(f => Math.Pow((message.At(f.Target) - f.Offset).Nanoseconds, 2)));

            Assert.Equal(double.Hypot(message.FitError.Nanoseconds, message.QuantisationError.Nanoseconds), seen, 0.1 * seen + 1e-5);
            Assert.InRange(message.QuantisationError.Nanoseconds, 0, 0.002);
        }, seed: "0000000000d1", iter: 20, threads: 1);

    [Theory]
    [InlineData(2e8, 0, 0)]
    [InlineData(0, 130, 0)]
    [InlineData(0, 0, 0.01)]
    [InlineData(3.9e8, 160, 0)]
    [InlineData(-1e9, -5e4, 1)]
    [InlineData(1e9, 5e4, -1)]
    public void A_clock_past_the_compact_bits_gets_a_wide_message_that_is_as_fine(
        double offset, double rate, double curvature)
    {
        double Clock(double t) => offset + rate * (t - 600) + curvature * (t - 600) * (t - 600);
        var predictor = Settings(ModelKind.Quadratic).Fed(Series(Clock, 600, noise: 0));

        var wide = predictor.Broadcast(At(600), MessageFormat.Wide);

        Assert.Equal(PredictorState.Invalid, predictor.Broadcast(At(600)).State);
        Assert.NotEqual(PredictorState.Invalid, wide.State);
        Assert.All([600, 900, 1200], t => Assert.Equal(Clock(t), wide.At(At(t)).Nanoseconds, 0.003));
    }

    [Theory]
    [InlineData(2.1e9, 0)]
    [InlineData(0, 5e5)]
    public void A_clock_past_the_wide_bits_gives_an_invalid_message(double offset, double rate)
    {
        var predictor = Settings(ModelKind.Linear).Fed(Series(t => offset + rate * t, 600));

        Assert.Equal(PredictorState.Invalid, predictor.Broadcast(At(600), MessageFormat.Wide).State);
    }

    [Fact]
    public void Curvature_past_a2_that_is_small_beside_the_sigma_leaves_a_short_message_valid()
    {
        // 2e-12 s/s² is four times a2's range, and bends the clock by 0.015 ns in 10 s.
        var message = Fitted(10, t => 0.002 * t * t, _ => 0.3);

        Assert.Equal(PredictorState.Tracking, message.State);
        Assert.Equal(((1 << 19) - 1, false), (message.A2, message.Fits));
        Assert.All([0, 5, 10], t => Assert.Equal(0.002 * t * t, message.At(At(t)).Nanoseconds, 0.03));
    }

    [Fact]
    public void The_bound_covers_every_second_to_the_very_end_whatever_the_sigmas_shape() =>
        Gen.Select(Gen.Double[0.5, 3], Gen.Double[0.001, 1], Gen.Double[0, 5]).Sample((power, first, wave) =>
        {
            double Sigma(double t) => double.Hypot(first, 2 * Math.Pow(t / 600, power));
            var message = Fitted(600, t => Wave(t, 1500, wave), Sigma, MessageFormat.Wide);

            for (var t = 0; t <= 600; t++)
            {
                var needed = 4.42 * Sigma(t) + Math.Abs(message.At(At(t)).Nanoseconds - Wave(t, 1500, wave));
                Assert.InRange(needed, 0, message.BoundAt(At(t)).Nanoseconds);
            }

            var ownError = 3 * message.FitError.Nanoseconds;
            Assert.InRange(message.BoundAt(At(600)).Nanoseconds, 0, 1.3 * (4.42 * Sigma(600) + ownError));
        }, seed: "0000000000d2", iter: 100, threads: 1);

    [Fact]
    public void A_message_has_the_state_of_the_forecast_at_its_end()
    {
        var forecasts = Forecasts(600, _ => 0, _ => 1);
        forecasts[^1] = forecasts[^1] with { State = PredictorState.WarmingUp };

        Assert.Equal(PredictorState.WarmingUp, MessageFit.Of(forecasts, MessageFormat.Compact).State);
    }

    [Fact]
    public void A_message_gives_the_apparent_clock_so_the_relativistic_correction_of_gps_must_not_be_added()
    {
        // F e sqrt(a) sin E, for an orbit of 7,714 km with an eccentricity of 0.001.
        static double Relativity(double t) => Wave(t, OrbitSeconds, -0.4442807633 * 0.001 * Math.Sqrt(7.714e6));
        static double Apparent(double t) => FreeRunning(t) + Relativity(t);
        const double Origin = 21_600;

        var message = Settings(ModelKind.Adaptive).Fed(Series(Apparent, Origin, interval: 60)).Broadcast(At(Origin));

        Assert.All([Origin, Origin + 300], t =>
        {
            Assert.Equal(Apparent(t), message.At(At(t)).Nanoseconds, 0.15);
            Assert.InRange(Math.Abs(message.At(At(t)).Nanoseconds + Relativity(t) - Apparent(t)), 1, 2);
        });
    }

    [Theory]
    [InlineData(MessageFormat.Compact, "00102" + "FFFFFFFFE" + "0ABCDEF" + "80001" + "21" + "43")]
    [InlineData(MessageFormat.Wide, "00102" + "FFFFFFFFFE" + "0000ABCDEF" + "FFFF80001" + "21" + "43")]
    public void The_bits_stand_in_the_stated_order_and_the_week_is_the_nearest(MessageFormat format, string hex)
    {
        var reference = GpsInstant.FromWeek(2700, Duration.FromSeconds(0x102));
        var message = new BroadcastMessage(
            reference, default, -2, 0xABCDEF, -0x7FFFF, default, default, PredictorState.Tracking)
        {
            Format = format,
            AccuracyIndex = 0x21,
            GrowthIndex = 0x43,
        };
        var bytes = new byte[BroadcastMessage.MostPackedBytes];

        Assert.True(message.TryPack(bytes, out var length));
        Assert.Equal(hex, Convert.ToHexString(bytes, 0, length));
        var inTheWeekBefore = reference - Duration.FromDays(3);
        Assert.True(BroadcastMessage.TryUnpack(bytes.AsSpan(0, length), inTheWeekBefore, out var read));
        Assert.Equal(message, read);
    }

    [Fact]
    public void What_cannot_be_sent_is_not_packed_and_what_was_not_packed_is_not_read()
    {
        var message = Fitted(600, _ => 1, _ => 1);
        var bytes = new byte[BroadcastMessage.MostPackedBytes];

        Assert.False((message with { State = PredictorState.Invalid }).TryPack(bytes, out _));
        Assert.False((message with { A1 = 1 << 27 }).TryPack(bytes, out _));
        Assert.False((message with { Reference = At(0.5) }).TryPack(bytes, out _));
        Assert.False(message.TryPack(bytes.AsSpan(0, 14), out _));
        Assert.False(BroadcastMessage.TryUnpack(bytes.AsSpan(0, 16), Start, out _));
        Assert.False(BroadcastMessage.TryUnpack([0xFF, .. bytes[1..]], Start, out _));
    }

    private static BroadcastMessage Fitted(
        double seconds, Func<double, double> offset, Func<double, double> sigma, MessageFormat format = default) =>
        MessageFit.Of(Forecasts(seconds, offset, sigma), format);

    private static Forecast[] Forecasts(double seconds, Func<double, double> offset, Func<double, double> sigma) =>
    [
        .. Enumerable.Range(0, MessageFit.NodeCount)
            .Select(node => MessageFit.HorizonOf(node, Duration.FromSeconds(seconds)).Seconds)
            .Select(t => new Forecast(At(t), new(offset(t)), new(sigma(t)), PredictorState.Tracking)),
    ];
}
