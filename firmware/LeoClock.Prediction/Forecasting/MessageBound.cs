namespace LeoClock.Prediction;

/// <summary>The bound that a message states: a straight line, sent as two indices.</summary>
internal static class MessageBound
{
    // GPS bounds its error by 4.42 times its URA, which a Gaussian error passes once in 100,000 times.
    private const double Sigmas = 4.42;

    // For the bulge between two nodes. That of a sigma that grows as the root of time is 0.3 %.
    private const double Margin = 1.02;

    // An index counts eighths of a doubling, from 1 ps and from 1 fs/s.
    private const double IndicesPerDoubling = 8;
    private const double UnitOfAccuracy = 1e-3;
    private const double UnitOfGrowth = 1e-6;

    /// <summary>In ns, so many seconds after the reference.</summary>
    public static double At(byte accuracyIndex, byte growthIndex, double seconds) =>
        ValueOf(accuracyIndex, UnitOfAccuracy) + ValueOf(growthIndex, UnitOfGrowth) * seconds;

    /// <summary>
    /// Of all lines above the forecasts' sigmas plus the message's own error, takes the one that is lowest on average.
    /// </summary>
    /// <param name="forecasts">From one end of the interval to the other, with one at its middle.</param>
    public static BroadcastMessage AddTo(in BroadcastMessage message, ReadOnlySpan<Forecast> forecasts)
    {
        // The message's own error changes its sign between the nodes, so its largest stands for all of them.
        var ownError = 0.0;
        foreach (var forecast in forecasts)
        {
            ownError = Math.Max(ownError, Math.Abs((message.At(forecast.Target) - forecast.Offset).Nanoseconds));
        }

        Span<double> seconds = stackalloc double[forecasts.Length];
        Span<double> needed = stackalloc double[forecasts.Length];
        for (var node = 0; node < forecasts.Length; node++)
        {
            seconds[node] = (forecasts[node].Target - message.Reference).Seconds;
            needed[node] = Margin * (Sigmas * forecasts[node].Sigma.Nanoseconds + ownError);
        }

        var growth = SlopeOfHighestChord(seconds, needed);
        var accuracy = needed[0];
        for (var node = 1; node < forecasts.Length; node++)
        {
            accuracy = Math.Max(accuracy, needed[node] - growth * seconds[node]);
        }

        var accuracyIndex = IndexAbove(accuracy, UnitOfAccuracy);
        var growthIndex = IndexAbove(growth, UnitOfGrowth);
        return accuracyIndex <= byte.MaxValue && growthIndex <= byte.MaxValue
            ? message with { AccuracyIndex = (byte)accuracyIndex, GrowthIndex = (byte)growthIndex }
            : message with { State = PredictorState.Invalid };
    }

    // A line's average is its height at the middle, and the chord that is highest there lies above all the points.
    private static double SlopeOfHighestChord(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var firstRight = x.Length / 2 + 1;
        var justPastTheMiddle = (x[firstRight - 1] * 99 + x[firstRight]) / 100;
        var (greatestHeight, bestSlope) = (0.0, 0.0);
        for (var left = 0; left < firstRight; left++)
        {
            for (var right = firstRight; right < x.Length; right++)
            {
                var slope = (y[right] - y[left]) / (x[right] - x[left]);
                var height = y[left] + slope * (justPastTheMiddle - x[left]);
                if (height > greatestHeight)
                {
                    (greatestHeight, bestSlope) = (height, slope);
                }
            }
        }

        return Math.Max(bestSlope, 0);
    }

    private static double IndexAbove(double value, double unit) =>
        Math.Max(Math.Ceiling(IndicesPerDoubling * Math.Log2(value / unit)), 1);

    private static double ValueOf(double index, double unit) => unit * double.Exp2(index / IndicesPerDoubling);
}
