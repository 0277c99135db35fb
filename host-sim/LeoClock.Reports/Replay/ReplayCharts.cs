using LeoClock.Analysis;
using LeoClock.Prediction;
using MathNet.Numerics.Statistics;

namespace LeoClock.Reports;

public static class ReplayCharts
{
    // What is this many times larger than all else in a chart would leave nothing else to see.
    private const double TimesThatHide = 30;

    public static Chart ErrorAgainstHorizon(ReplayOutcome outcome)
    {
        double[] horizons = [.. outcome.Horizons.Select(horizon => horizon.Seconds)];
        List<Series> series =
        [
            .. outcome.Models.Select(model => Line(model, SeriesStyle.LineAndMarkers)),
            .. outcome.Baselines.Select(model => Line(model, SeriesStyle.Dashed)),
        ];
        if (outcome.IsSentinel6A)
        {
            double[] published = [.. Wang2024.Horizons.Select(horizon => horizon.Seconds)];
            series.Add(new Series(ReplayTables.PaperLabel, published, Wang2024.RmseNanoseconds, SeriesStyle.Dashed));
        }

        return new Chart(
            outcome.HasManyClocks ? "The median clock's error against horizon" : "Error against horizon",
            new Axis("Horizon (s)", Logarithmic: true) { Ticks = horizons },
            new Axis(outcome.HasSteps ? "RMSE without steps (ns)" : "RMSE (ns)", Logarithmic: true),
            series);

        Series Line(ModelOutcome model, SeriesStyle style) =>
            new(model.Label, horizons, model.StepFreeMedianRmse, style);
    }

    /// <summary>
    /// The clock over time, with a break at each gap. Steps and a trend that would hide all else are taken off.
    /// </summary>
    public static Chart Clock(ClockSeries clock)
    {
        var start = clock.Samples[0].Time;
        var steps = Truth.Of(clock).Steps.All;
        var samples = clock.Samples.WithoutSteps(steps);
        var (level, slope) = samples.Count > 2 ? TrendLine(samples) : (0, 0);
        var range = samples.Max(Detrended) - samples.Min(Detrended);
        var trendHides = Math.Abs(slope * Hours(clock.Span)) > TimesThatHide * range;
        var stepsHide = steps.Any(step => Math.Abs(step.Size.Nanoseconds) > range);
        var shown = stepsHide || trendHides ? samples : clock.Samples;
        var title = $"Clock {clock.Id}"
            + (shown == clock.Samples ? "" : $", with its {(steps.Count > 1 ? $"{steps.Count} steps" : "step")} closed")
            + (trendHides ? $", less a line of {level:0.###} ns and {slope / 3600e9:0.###e0} s/s" : "");
        var points = shown.Select(sample => (sample.Time, trendHides ? Detrended(sample) : sample.Offset.Nanoseconds));
        return TimeChart.Of(title, "Offset (ns)", (clock.Id, points));

        double Detrended(ClockSample sample) => sample.Offset.Nanoseconds - level - slope * Hours(sample.Time - start);
    }

    /// <summary>
    /// Each error at one horizon as a colour, where its forecast was made. Empty without positions in low orbit.
    /// </summary>
    public static Chart AlongGroundTrack(TrialResult result, Duration horizon)
    {
        List<double> longitudes = [], latitudes = [], errors = [];
        foreach (var row in result.At(horizon))
        {
            if (row.StepFreeError is { } error
                && GroundTrack.Place(result.Truth.At(row.Origin)) is var (latitude, longitude))
            {
                longitudes.Add(longitude);
                latitudes.Add(latitude);
                errors.Add(error);
            }
        }

        return new Chart(
            $"Error {horizon} ahead, along the ground track",
            new Axis("Longitude of the origin (°)") { Range = (-180, 180) },
            new Axis("Latitude (°)") { Range = (-90, 90) },
            [new Series("error (ns)", longitudes, latitudes, SeriesStyle.Markers) { Colours = errors }]);
    }

    /// <summary>The errors at one horizon, inside the two sigmas that the firmware gave.</summary>
    public static Chart ErrorOverTime(TrialResult result, Duration horizon)
    {
        var start = result.Trial.Clock.Samples[0].Time;
        var count = result.Trial.Schedule.Origins.Count;
        List<double> hours = new(count), errors = new(count), bounds = new(count);
        var hasSteps = false;
        foreach (var row in result.At(horizon))
        {
            hours.Add(Hours(row.Origin - start));
            errors.Add(row.StepFreeError ?? double.NaN);
            bounds.Add(row.SpansStep ? double.NaN : 2 * row.Forecast.Sigma.Nanoseconds);
            hasSteps |= row.SpansStep;
        }

        var drawn = Thinning.Keep(bounds);
        double[] boundHours = [.. drawn.Select(i => hours[i])];
        double[] upper = [.. drawn.Select(i => bounds[i])];
        var reach = Reach(errors, bounds);
        return new Chart(
            $"Error {horizon} ahead, by origin"
                + (hasSteps ? ", without the forecasts that span a step" : "")
                + (reach is null ? "" : ". Some values lie off the scale: double-click to see them"),
            TimeChart.AxisFrom(start),
            new Axis("Actual minus forecast (ns)") { Range = reach is { } half ? (-half, half) : null },
            [
                new Series("error", hours, errors),
                new Series(
                    "±2 sigma",
                    [.. boundHours, hours[^1], .. boundHours],
                    [.. upper, double.NaN, .. upper.Select(value => -value)]),
            ]);
    }

    /// <summary>Half of a scale that shows the usual values, where a few would hide them; else null.</summary>
    private static double? Reach(List<double> errors, List<double> bounds)
    {
        double[] sizes = [.. errors.Concat(bounds).Where(double.IsFinite).Select(Math.Abs)];
        var usual = ArrayStatistics.QuantileInplace(sizes, 0.75);
        return sizes.Any(size => size > TimesThatHide * usual) && usual > 0
            ? 1.1 * sizes.Where(size => size <= TimesThatHide / 5 * usual).Max()
            : null;
    }

    /// <summary>In ns, and ns an hour.</summary>
    private static (double Level, double Slope) TrendLine(IReadOnlyList<ClockSample> samples) =>
        MathNet.Numerics.Fit.Line(
            [.. samples.Select(sample => Hours(sample.Time - samples[0].Time))],
            [.. samples.Select(sample => sample.Offset.Nanoseconds)]);

    private static double Hours(Duration duration) => duration.Seconds / 3600;
}
