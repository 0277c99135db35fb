using LeoClock.Analysis;
using LeoClock.Prediction;

namespace LeoClock.Reports;

internal sealed class SteeringCharts(SteeringResult result)
{
    // An Allan deviation needs a few of its averaging times.
    private const int AveragingTimesInSpan = 8;

    /// <summary>The overlapping Allan deviations of the free clock and under each loop, by their names.</summary>
    public IReadOnlyList<Series> AllanDeviations => field ??=
    [
        AllanDeviation("firmware", result.Firmware.Samples),
        AllanDeviation("PI loop", result.ByPi.Samples),
        AllanDeviation("free", result.Free) with { Style = SeriesStyle.Dashed },
    ];

    public Chart Offsets() => InTime(
        "The true offset",
        "ns",
        ("firmware", result.Firmware.Samples.Nanoseconds()),
        ("PI loop", result.ByPi.Samples.Nanoseconds()));

    public Chart Commands() => InTime(
        "The commands", "Change of fractional frequency", ("firmware", Changes(result.Firmware)),
        ("PI loop", Changes(result.ByPi)));

    public Chart Stability() => new(
        "Allan deviation, free and steered",
        new Axis("Averaging time (s)", Logarithmic: true),
        new Axis("Overlapping Allan deviation", Logarithmic: true),
        AllanDeviations);

    private static IEnumerable<(GpsInstant, double)> Changes(SteeredClock clock) =>
        clock.ScoredCommands.Select(command => (command.Time, command.Applied / 1e9));

    private static Series AllanDeviation(string name, IReadOnlyList<ClockSample> samples)
    {
        var phase = PhaseSeries.FromClock(new ClockSeries(name, samples));
        var factors = AveragingFactors.Octave(phase.Length / AveragingTimesInSpan);
        var estimates = factors is [] ? [] : Deviations.Of(Statistic.Oadev, phase, factors);
        return new Series(
            name,
            [.. factors.Select(factor => (phase.Interval * factor).Seconds)],
            [.. estimates.Select(estimate => estimate.Value)],
            SeriesStyle.LineAndMarkers);
    }

    private Chart InTime(
        string title, string unit, params (string Name, IEnumerable<(GpsInstant Time, double Value)> Points)[] lines)
    {
        var start = result.Job.Start;
        var series = lines.Select(line => new Series(
            line.Name, [.. line.Points.Select(point => Hours(point.Time - start))],
            [.. line.Points.Select(point => point.Value)]));
        return new Chart(title, TimeChart.AxisFrom(start), new Axis(unit), [.. series])
        {
            Bands = [.. result.Job.Outages.Select(one => ("outage", Hours(one.At), Hours(one.At + one.Length)))],
        };

        static double Hours(Duration time) => time.Seconds / 3600;
    }
}
