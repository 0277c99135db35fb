using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>Joins all stations' values into one clock.</summary>
public static class TwoWayClock
{
    /// <summary>The values less their stations' biases.</summary>
    public static IEnumerable<ClockPoint> Aligned(IEnumerable<ClockPoint> points, StationBiases biases) =>
        points.Select(point => point with { Value = point.Value - biases.Nanoseconds.GetValueOrDefault(point.Station) });

    /// <summary>Each time tag's mean, or with an interval its normal points: at each multiple, a line through the values within half of it.</summary>
    /// <param name="points">In time order.</param>
    public static List<ClockSample> Samples(IEnumerable<ClockPoint> points, Duration? interval, IEphemeris orbit) =>
    [
        .. points.GroupBy(point => interval is { Nanoseconds: var step } ? new GpsInstant((point.Time.Nanoseconds + step / 2) / step * step) : point.Time)
            .Where(bin => bin.First().Time <= bin.Key && bin.Key <= bin.Last().Time)
            .Select(bin => Sample(bin.Key, [.. bin]) with { Position = orbit.At(bin.Key)?.Position.ToPosition() }),
    ];

    private static ClockSample Sample(GpsInstant time, List<ClockPoint> points)
    {
        if (points[0].Time == points[^1].Time)
        {
            return new ClockSample(time, new ClockOffset(points.Average(point => point.Value)));
        }

        var fit = new ClockFit(points, time, 1, []);
        return new ClockSample(time, new ClockOffset(fit.At(time)), fit.Used > 4 ? new ClockOffset(fit.Sigma) : null);
    }
}
