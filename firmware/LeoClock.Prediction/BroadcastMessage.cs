namespace LeoClock.Prediction;

/// <summary>
/// The clock as a navigation message carries it, in 104 bits: a0 + a1 t + a2 t², with t counted from <paramref name="Reference"/>.
/// The coefficients are the signed integers that are sent.
/// </summary>
/// <param name="Reference">A whole second, sent as 20 bits of second of week.</param>
/// <param name="Interval">How long after the reference the message was fitted for.</param>
/// <param name="A0">36 bits, in units of 2⁻³⁸ s.</param>
/// <param name="A1">28 bits, in units of 2⁻⁵⁰ s/s.</param>
/// <param name="A2">20 bits, in units of 2⁻⁶⁰ s/s².</param>
/// <param name="FitError">The RMS of the unrounded parabola minus the forecast, over the interval.</param>
/// <param name="QuantisationError">The RMS that rounding to these bits adds.</param>
/// <param name="State">Invalid also where a coefficient does not fit its bits.</param>
public readonly record struct BroadcastMessage(
    GpsInstant Reference, Duration Interval, long A0, long A1, long A2, ClockOffset FitError, ClockOffset QuantisationError, PredictorState State)
{
    // In ns, ns/s and ns/s².
    private const double UnitOfA0 = 1e9 / (1L << 38);
    private const double UnitOfA1 = 1e9 / (1L << 50);
    private const double UnitOfA2 = 1e9 / (1L << 60);

    // The five-point Gauss-Legendre rule on -1 to 1: a least-squares fit at these points is one over the whole interval.
    private static ReadOnlySpan<double> Nodes => [-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664];

    private static ReadOnlySpan<double> Weights => [0.23692688505618908, 0.47862867049936647, 0.5688888888888889, 0.47862867049936647, 0.23692688505618908];

    /// <summary>The offset that a user of the message computes.</summary>
    public ClockOffset At(GpsInstant time)
    {
        var t = (time - Reference).Seconds;
        return new ClockOffset(A0 * UnitOfA0 + t * (A1 * UnitOfA1 + t * A2 * UnitOfA2));
    }

    internal static BroadcastMessage None(GpsInstant origin, Duration interval) => new(origin, interval, 0, 0, 0, default, default, PredictorState.Invalid);

    internal static BroadcastMessage Fit(ScoredModel model, GpsInstant origin, Duration interval, PredictorState state)
    {
        var reference = origin - new Duration(origin.TimeOfDay.Nanoseconds % 1_000_000_000);
        var half = interval.Seconds / 2;

        // Legendre coefficients, with u from -1 to 1 over the interval.
        Span<double> values = stackalloc double[Nodes.Length];
        var level = model.Predict(origin);
        var (c0, c1, c2) = (0.0, 0.0, 0.0);
        for (var i = 0; i < values.Length; i++)
        {
            var u = Nodes[i];
            values[i] = model.Predict(origin + Duration.FromSeconds(half * (1 + u))) - level;
            (c0, c1, c2) = (c0 + Weights[i] * values[i] / 2, c1 + 1.5 * Weights[i] * values[i] * u, c2 + 2.5 * Weights[i] * values[i] * Legendre2(u));
        }

        // Each lower coefficient makes up for the rounding of the higher ones.
        var middle = (origin - reference).Seconds + half;
        var a2 = Math.Round(1.5 * c2 / (half * half) / UnitOfA2);
        var a1 = Math.Round((c1 / half - 2 * a2 * UnitOfA2 * middle) / UnitOfA1);
        var a0 = Math.Round((level + c0 - a1 * UnitOfA1 * middle - a2 * UnitOfA2 * (middle * middle + half * half / 3)) / UnitOfA0);
        if (!(Math.Abs(a0) < 1L << 35 && Math.Abs(a1) < 1 << 27 && Math.Abs(a2) < 1 << 19))
        {
            return None(reference, interval);
        }

        var message = new BroadcastMessage(reference, interval, (long)a0, (long)a1, (long)a2, default, default, state);
        var (fit, rounding) = (0.0, 0.0);
        for (var i = 0; i < values.Length; i++)
        {
            var parabola = c0 + c1 * Nodes[i] + c2 * Legendre2(Nodes[i]);
            fit += Weights[i] / 2 * Math.Pow(parabola - values[i], 2);
            rounding += Weights[i] / 2 * Math.Pow(message.At(origin + Duration.FromSeconds(half * (1 + Nodes[i]))).Nanoseconds - level - parabola, 2);
        }

        return message with { FitError = new ClockOffset(Math.Sqrt(fit)), QuantisationError = new ClockOffset(Math.Sqrt(rounding)) };
    }

    private static double Legendre2(double u) => 1.5 * u * u - 0.5;
}
