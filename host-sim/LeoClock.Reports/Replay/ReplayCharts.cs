using LeoClock.Analysis;
using LeoClock.Formats;
using LeoClock.Prediction;

namespace LeoClock.Reports;

public static class ReplayCharts
{
    // A line this many times larger than all else in the clock would leave nothing else to see.
    private const double TrendThatHides = 30;

    public static Chart ErrorAgainstHorizon(ReplayOutcome outcome)
    {
        double[] horizons = [.. outcome.Horizons.Select(horizon => horizon.Seconds)];
        List<Series> series =
        [
            .. outcome.Models.Select(model => new Series(model.Label, horizons, model.MedianRmse, SeriesStyle.LineAndMarkers)),
            .. outcome.Baselines.Select(model => new Series(model.Label, horizons, model.MedianRmse, SeriesStyle.Dashed)),
        ];
        if (outcome.IsSentinel6A)
        {
            series.Add(new Series(ReplayTables.PaperLabel, [.. Wang2024.Horizons.Select(horizon => horizon.Seconds)], Wang2024.RmseNanoseconds, SeriesStyle.Dashed));
        }

        return new Chart(
            outcome.HasManyClocks ? "The median clock's error against horizon" : "Error against horizon",
            new Axis("Horizon (s)", Logarithmic: true) { Ticks = horizons },
            new Axis("RMSE (ns)", Logarithmic: true),
            series);
    }

    /// <summary>The clock over time, with a break at each gap.</summary>
    public static Chart Clock(ClockSeries clock)
    {
        var start = clock.Samples[0].Time;
        double[] hours = [.. clock.Samples.Select(sample => Hours(sample.Time - start))];
        double[] offsets = [.. clock.Samples.Select(sample => sample.Offset.Nanoseconds)];
        var (level, slope) = hours.Length > 2 ? MathNet.Numerics.Fit.Line(hours, offsets) : (0, 0);
        double[] rest = [.. hours.Zip(offsets, (hour, offset) => offset - level - slope * hour)];
        var hidden = Math.Abs(slope * hours[^1]) > TrendThatHides * (rest.Max() - rest.Min());
        var longestStep = 1.5 * Hours(Sampling.Of(clock.Samples.Select(sample => sample.Time)).Interval);
        var points = (hidden ? rest : offsets)
            .SelectMany((value, i) => i > 0 && hours[i] - hours[i - 1] > 2 * longestStep ? [(hours[i], double.NaN), (hours[i], value)] : new[] { (hours[i], value) })
            .ToList();
        return new Chart(
            $"Clock {clock.Id}" + (hidden ? $", less a line of {level:0.###} ns and {slope / 3600e9:0.###e0} s/s" : ""),
            TimeAxis(start),
            new Axis("Offset (ns)"),
            [new Series(clock.Id, [.. points.Select(point => point.Item1)], [.. points.Select(point => point.Item2)])]);
    }

    /// <summary>The errors at one horizon, inside the two sigmas that the firmware gave.</summary>
    public static Chart ErrorOverTime(TrialResult result, Duration horizon)
    {
        var start = result.Trial.Clock.Samples[0].Time;
        var rows = result.At(horizon).ToList();
        double[] hours = [.. rows.Select(row => Hours(row.Origin - start))];
        double[] bound = [.. rows.Select(row => 2 * row.Forecast.Sigma.Nanoseconds)];
        return new Chart(
            $"Error {horizon} ahead, by origin",
            TimeAxis(start),
            new Axis("Actual minus forecast (ns)"),
            [
                new Series("error", hours, [.. rows.Select(row => row.Error ?? double.NaN)]),
                new Series("±2 sigma", [.. hours, hours[^1], .. hours], [.. bound, double.NaN, .. bound.Select(value => -value)]),
            ]);
    }

    private static Axis TimeAxis(GpsInstant start) => new($"Hours from {start} (GPS time)");

    private static double Hours(Duration duration) => duration.Seconds / 3600;
}
