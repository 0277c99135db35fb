using LeoClock.Analysis;
using static LeoClock.Reports.Wording;

namespace LeoClock.Reports;

public static class AnalysisTables
{
    private const int BriefRows = 24;
    private const int MostColumns = 8;
    private const int BriefAnomalies = 8;

    /// <summary>What fits a terminal.</summary>
    public static IEnumerable<Table> Brief(ClockAnalysis analysis) =>
        new[] { Stability(analysis, BriefRows), Peaks(analysis.Spectrum), Anomalies(analysis, BriefAnomalies) }.Where(table => table.Rows.Count > 0);

    /// <summary>A column for each statistic, or of many, for the usual ones. Of more averaging times than <paramref name="mostRows"/>, an even choice.</summary>
    public static Table Stability(ClockAnalysis analysis, int mostRows)
    {
        var statistics = analysis.Run.Statistics.Count <= MostColumns ? analysis.Run.Statistics : [.. analysis.Run.Statistics.Intersect([Statistic.Oadev, Statistic.Mdev, Statistic.Ohdev, Statistic.Tdev, Statistic.Mtie])];
        var rows = analysis.Stability.Where(point => statistics.Contains(point.Statistic)).GroupBy(point => point.TauSeconds).OrderBy(row => row.Key).ToList();
        return new Table(
            ["tau (s)", .. statistics.Select(statistic => statistic.Name() + (statistic.IsTime() ? " (s)" : "")), "noise"],
            [
                .. rows.Where((_, i) => i % ((rows.Count + mostRows - 1) / mostRows) == 0).Select(row => (string[])
                [
                    $"{row.Key}",
                    .. statistics.Select(statistic => Scientific(row.FirstOrDefault(point => point.Statistic == statistic)?.Value ?? double.NaN)),
                    row.Select(point => point.Uncertainty).OfType<Uncertainty>().Select(known => known.IsNoiseAssumed ? $"({Name(known.Noise)})" : Name(known.Noise)).FirstOrDefault("-"),
                ]),
            ]);
    }

    public static Table Peaks(Spectrum spectrum) => new(
        ["term", "period", "amplitude (ns)", "noise there (ns)"],
        [.. spectrum.Peaks.Select(peak => new[] { $"{peak.Name}{(peak.IsTentative ? " (may be noise)" : "")}".Trim(), Time(peak.Period), Digits(peak.Amplitude.Nanoseconds), Digits(peak.Noise.Nanoseconds) })]);

    public static Table Anomalies(ClockAnalysis analysis, int mostRows) => new(
        ["found", analysis.Series.Start is null ? "after" : "at (GPS time)", "size"],
        [
            .. analysis.Anomalies.Take(mostRows).Select(anomaly => new[]
            {
                Figures.Name(anomaly.Kind).Replace('-', ' '),
                (analysis.Series.Start + analysis.Series.Interval * anomaly.Index)?.ToString() ?? $"{(analysis.Series.Interval * anomaly.Index).Seconds} s",
                anomaly.Kind switch
                {
                    AnomalyKind.Gap => $"{Digits(anomaly.Size)} s",
                    AnomalyKind.Outlier or AnomalyKind.PhaseStep => $"{Digits(anomaly.Size * 1e9)} ns",
                    _ => Scientific(anomaly.Size),
                },
            }),
            .. analysis.Anomalies.Count > mostRows ? [[$"{analysis.Anomalies.Count - mostRows} more in summary.json", "", ""]] : Array.Empty<string[]>(),
        ]);

    internal static string Name(NoiseType noise) => Figures.Name(noise)[..^3] + (noise > NoiseType.WhiteFm ? " PM" : " FM");
}
