namespace LeoClock.Prediction;

/// <summary>Finds the age of the data at which two sigmas reach a limit.</summary>
internal static class Validity
{
    // In the variance's logarithm.
    private const double CloseEnough = 1e-6;
    private const int MostTries = 16;

    // Where most clocks' answer lies, and how the variance grows there.
    private const double FirstGuessSeconds = 600;
    private const double UsualGrowth = 2.5;

    /// <summary>The variance is close to a power of the age, so the secant method works on their logarithms.</summary>
    public static Duration Of(in Outlook outlook, in ForecastTable table, in KnownInputs inputs, ClockOffset limit)
    {
        var largest = limit.Nanoseconds * limit.Nanoseconds / 4;
        if (!(VarianceAt(outlook, table, inputs, 0) <= largest))
        {
            return Duration.Zero;
        }

        var (early, late) = (0.0, PredictorSettings.LongestSpan.Seconds);
        var (age, step, lastExcess) = (FirstGuessSeconds, 0.0, 0.0);
        for (var tried = 0; tried < MostTries; tried++)
        {
            var excess = Math.Log(VarianceAt(outlook, table, inputs, age) / largest);
            if (Math.Abs(excess) <= CloseEnough)
            {
                return Duration.FromSeconds(age);
            }

            (early, late) = excess < 0 ? (age, late) : (early, age);
            step = -excess * (tried == 0 ? 1 / UsualGrowth : step / (excess - lastExcess));
            var next = age * Math.Exp(step);
            if (!(next > early && next < late))
            {
                next = early > 0 ? Math.Sqrt(early * late) : late / 8;
                step = Math.Log(next / age);
            }

            (age, lastExcess) = (next, excess);
        }

        return Duration.FromSeconds(early);
    }

    private static double VarianceAt(in Outlook outlook, in ForecastTable table, in KnownInputs inputs, double age)
    {
        var target = outlook.Time + new Duration(double.ConvertToIntegerNative<long>(age * 1e9));
        var lookup = table.Find(target);
        var model = table.Holds(lookup) ? table.At(lookup) : default;
        var variance = outlook.Combine(table, lookup, model, target).Variance;
        return inputs.GainError > 0 ? variance + inputs.PendingAt(target).PhaseVariance : variance;
    }
}
