namespace LeoClock.Analysis;

/// <summary>A clock's frequency accuracy and drift, the figures of Li et al. (2022), §4.</summary>
/// <param name="Accuracy">The fractional frequency offset: the slope of a line through the phase.</param>
/// <param name="DriftPerSecond">Its rate of change: twice the leading coefficient of a parabola through the phase.</param>
public sealed record FrequencyFigures(double Accuracy, double DriftPerSecond)
{
    public double DriftPerDay => DriftPerSecond * 86400;

    public static FrequencyFigures Of(PhaseSeries series)
    {
        var interval = series.Interval.Seconds;
        return new(series.Rate + Trend.Of(series.Values, 1).PerSample / interval, Trend.Of(series.Values, 2).PerSampleSquared / (interval * interval));
    }
}
