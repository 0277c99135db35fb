namespace LeoClock.Prediction;

/// <summary>
/// Gong (2018), §3.4, and Li et al. (2022): a parabola and the orbit's periodic terms, fitted together to a day.
/// A quartz clock strays from such a fit by many nanoseconds, so by default the curve is moved onto the latest sample.
/// </summary>
internal struct QuadraticPeriodicFit
{
    // Fewer points leave the waves free to swing between them.
    private const int PointsPerTerm = 8;

    // Less than a cycle of a wave can't be told from the parabola.
    private const double LeastCycles = 0.95;

    public Curve Fitted;
    public bool IsCurrent;

    public void Refit(ref History history, in FitSettings settings, Duration orbitPeriod)
    {
        // One more sample hardly moves a fit to a day, so once there is an hour it is made anew only with each bin.
        var newest = history.Newest;
        if (!IsCurrent || history.OpenedBin || history.Age < Duration.FromHours(1))
        {
            var periods = settings.LongPeriodCount > 0 ? settings.LongPeriods[..settings.LongPeriodCount] : [orbitPeriod];
            Fit(history.Thinned(settings.LongSpan, 3), newest.Time, periods);
        }

        Fitted.A0 += settings.StartsFromFit ? 0 : newest.Offset - Fitted.At(newest.Time);
    }

    private void Fit(scoped HistoryWindow points, GpsInstant epoch, scoped ReadOnlySpan<Duration> periods)
    {
        Fitted.Clear(epoch);
        foreach (var period in periods)
        {
            var hasCycles = period > Duration.Zero && points.Span / period > LeastCycles;
            if (hasCycles && points.Count >= PointsPerTerm * (Fitted.Terms.Length + 1))
            {
                Fitted.AddPeriod(period);
            }
        }

        CurveFit.Fit(ref Fitted, 2, points);
        IsCurrent = true;
    }
}
