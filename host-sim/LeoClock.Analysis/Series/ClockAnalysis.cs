using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>What a clock is like. The spectrum, the noise types and the frequency figures always come from the series with its outliers and phase steps repaired.</summary>
/// <param name="IsCleaned">Whether the stability statistics do too.</param>
public sealed record ClockAnalysis(
    PhaseSeries Series,
    bool IsCleaned,
    StabilityRun Run,
    IReadOnlyList<StabilityPoint> Stability,
    IReadOnlyList<Anomaly> Anomalies,
    FrequencyFigures Frequency,
    Spectrum Spectrum)
{
    /// <param name="orbitPeriod">Zero where unknown.</param>
    public static ClockAnalysis Of(PhaseSeries series, StabilityRun run, Duration orbitPeriod, bool clean, CancellationToken cancel)
    {
        var search = new AnomalySearch(series);
        var spectrum = Task.Run(() => new Spectrum(search.Repaired, orbitPeriod), cancel);
        var stability = (run with { Repaired = search.Repaired }).On(clean ? search.Repaired : series, cancel);
        return new ClockAnalysis(series, clean, run, stability, search.Found, FrequencyFigures.Of(search.Repaired), spectrum.WaitAsync(cancel).GetAwaiter().GetResult());
    }

    /// <summary>The phase less a fitted parabola, in seconds.</summary>
    public double[] Detrended() => Trend.Removed(Series.Values);
}
