using System.Text.Json.Nodes;
using LeoClock.Analysis;

namespace LeoClock.Reports;

/// <summary>What <c>analyze</c> writes for programs. Columns and keys may be added in a later release, but none is removed or renamed.</summary>
public static class AnalysisFiles
{
    public static void WriteStability(TextWriter writer, ClockAnalysis analysis)
    {
        writer.WriteLine("statistic,tau_s,value,lower,upper,count,alpha,alpha_assumed,edf,bias_factor");
        foreach (var point in analysis.Stability)
        {
            var known = point.Uncertainty;
            var assumed = known is null ? "" : known.IsNoiseAssumed ? "true" : "false";
            writer.WriteLine($"{point.Statistic.Name()},{point.TauSeconds},{point.Value:G10},{known?.Lower:G7},{known?.Upper:G7},{point.Count},{(int?)known?.Noise},{assumed},{known?.Freedom:G7},{known?.BiasFactor:G7}");
        }
    }

    public static void WriteSpectrum(TextWriter writer, Spectrum spectrum)
    {
        writer.WriteLine("frequency_hz,period_s,amplitude_ns");
        foreach (var (hertz, amplitude) in spectrum.Rows)
        {
            writer.WriteLine($"{hertz:G9},{1 / hertz:G9},{amplitude.Nanoseconds:G7}");
        }
    }

    public static JsonObject Summary(Subject subject, ClockAnalysis analysis, IEnumerable<string> caveats) => subject.Summary(caveats, new()
    {
        ["samples"] = analysis.Series.Values.Count(double.IsFinite),
        ["interval_s"] = analysis.Series.Interval.Seconds,
        ["span_s"] = analysis.Series.Span.Seconds,
        ["cleaned"] = analysis.IsCleaned,
        ["confidence"] = analysis.Run.Level,
        ["frequency_accuracy"] = Figures.Json(analysis.Frequency.Accuracy),
        ["drift_per_day"] = Figures.Json(analysis.Frequency.DriftPerDay),
        ["orbit_period_s"] = analysis.Spectrum.OrbitPeriod.Seconds is > 0 and var period ? period : null,
        ["peaks"] = new JsonArray([.. analysis.Spectrum.Peaks.Select(peak => new JsonObject
        {
            ["name"] = peak.Name,
            ["period_s"] = peak.Period.Seconds,
            ["amplitude_ns"] = Figures.Json(peak.Amplitude.Nanoseconds),
            ["phase_rad"] = Figures.Json(peak.PhaseRadians),
            ["noise_ns"] = Figures.Json(peak.Noise.Nanoseconds),
            ["tentative"] = peak.IsTentative,
        })]),
        ["anomalies"] = new JsonArray([.. analysis.Anomalies.Select(anomaly => new JsonObject
        {
            ["kind"] = Figures.Name(anomaly.Kind),
            ["time"] = (analysis.Series.Start + analysis.Series.Interval * anomaly.Index)?.ToString(),
            ["elapsed_s"] = (analysis.Series.Interval * anomaly.Index).Seconds,
            ["size"] = Figures.Json(anomaly.Size),
            ["unit"] = anomaly.Kind is AnomalyKind.FrequencyStep or AnomalyKind.FrequencyOutlier ? "s/s" : "s",
        })]),
    });
}
