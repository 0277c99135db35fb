using static LeoClock.Prediction.BroadcastMessage;

namespace LeoClock.Prediction;

/// <summary>Fits a message's parabola to the forecast over an interval, and rounds it to a format's bits.</summary>
internal static class MessageFit
{
    public const int NodeCount = 9;

    // An a2 past its range is cut to it where that costs no more than this share of the forecast's sigma.
    // It is so over a short interval, where the curvature is mostly noise, and moves the parabola little.
    private const double SigmasOfACutA2 = 0.5;

    // The Gauss-Lobatto rule on -1 to 1. A least-squares fit at these points is one over the whole interval,
    // and both ends are among them.
    private static ReadOnlySpan<double> Nodes =>
    [
        -1, -0.8997579954114602, -0.6771862795107377, -0.3631174638261782, 0,
        0.3631174638261782, 0.6771862795107377, 0.8997579954114602, 1,
    ];

    // Its weights, scaled to a sum of 1.
    private static ReadOnlySpan<double> Weights =>
    [
        1.0 / 72, 0.08274768078040276, 0.1372693562500809, 0.1732142554865232, 0.1857596371882086,
        0.1732142554865232, 0.1372693562500809, 0.08274768078040276, 1.0 / 72,
    ];

    public static Duration HorizonOf(int node, Duration interval) =>
        node == NodeCount - 1 ? interval : Duration.FromSeconds(interval.Seconds * (1 + Nodes[node]) / 2);

    /// <param name="forecasts">One for each node, at <see cref="HorizonOf"/>.</param>
    public static BroadcastMessage Of(ReadOnlySpan<Forecast> forecasts, MessageFormat format)
    {
        var origin = forecasts[0].Target;
        var interval = forecasts[^1].Target - origin;
        var reference = origin - new Duration(origin.TimeOfDay.Nanoseconds % 1_000_000_000);
        var none = None(reference, interval, format);
        var parabola = Parabola.Through(forecasts);

        // Each lower coefficient makes up for what the higher ones lost.
        var layout = MessageLayout.Of(format);
        var half = interval.Seconds / 2;
        var middle = (origin - reference).Seconds + half;
        var wantedA2 = Math.Round(1.5 * parabola.C2 / (half * half) / UnitOfA2);
        var a2 = Math.Clamp(wantedA2, -layout.LargestA2, layout.LargestA2);
        var a1 = Math.Round((parabola.C1 / half - 2 * a2 * UnitOfA2 * middle) / UnitOfA1);
        var meanOfHigherTerms = a1 * UnitOfA1 * middle + a2 * UnitOfA2 * (middle * middle + half * half / 3);
        var a0 = Math.Round((parabola.C0 - meanOfHigherTerms) / UnitOfA0);
        if (!layout.Holds(a0, a1, a2))
        {
            return none;
        }

        var message = none with { A0 = (long)a0, A1 = (long)a1, A2 = (long)a2, State = forecasts[^1].State };
        var (fitVariance, roundingVariance, forecastVariance) = (0.0, 0.0, 0.0);
        for (var node = 0; node < NodeCount; node++)
        {
            var forecast = forecasts[node];
            var fitted = parabola.At(Nodes[node]);
            fitVariance += Weights[node] * Square(fitted - forecast.Offset.Nanoseconds);
            roundingVariance += Weights[node] * Square(message.At(forecast.Target).Nanoseconds - fitted);
            forecastVariance += Weights[node] * Square(forecast.Sigma.Nanoseconds);
        }

        var needsMoreA2 = a2 != wantedA2 && roundingVariance > Square(SigmasOfACutA2) * forecastVariance;
        message = message with
        {
            FitError = new ClockOffset(Math.Sqrt(fitVariance)),
            QuantisationError = new ClockOffset(Math.Sqrt(roundingVariance)),
        };
        return needsMoreA2 ? none : MessageBound.AddTo(message, forecasts);
    }

    private static double Square(double value) => value * value;

    /// <summary>Legendre coefficients in ns, with u from -1 to 1 over the interval.</summary>
    private readonly record struct Parabola(double C0, double C1, double C2)
    {
        public static Parabola Through(ReadOnlySpan<Forecast> forecasts)
        {
            // The sums are taken about the first offset, which may be a second where picoseconds count.
            var level = forecasts[0].Offset.Nanoseconds;
            var (c0, c1, c2) = (0.0, 0.0, 0.0);
            for (var node = 0; node < NodeCount; node++)
            {
                var weighted = Weights[node] * (forecasts[node].Offset.Nanoseconds - level);
                c0 += weighted;
                c1 += 3 * weighted * Nodes[node];
                c2 += 5 * weighted * Legendre2(Nodes[node]);
            }

            return new Parabola(level + c0, c1, c2);
        }

        public double At(double u) => C0 + C1 * u + C2 * Legendre2(u);

        private static double Legendre2(double u) => 1.5 * u * u - 0.5;
    }
}
