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
    [InlineData(2e8, 0)]
    [InlineData(0, 130)]
    public void A_clock_that_does_not_fit_the_bits_gives_an_invalid_message(double offset, double rate) =>
        Assert.Equal(PredictorState.Invalid, Settings(ModelKind.Linear).Fed(Series(t => offset + rate * t, 600)).Broadcast(At(600)).State);
}
