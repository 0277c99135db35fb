using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>One satellite's corrected values, from all stations.</summary>
/// <param name="Epochs">In time order.</param>
/// <param name="LeftOut">How many records were left out for each cause.</param>
public sealed record TwoWayClock(TwoWayLink Link, IReadOnlyList<TwoWayEpoch> Epochs, IReadOnlyDictionary<string, int> LeftOut)
{
    /// <summary>With the stations' biases in them.</summary>
    public IEnumerable<ClockPoint> Points => Epochs.Select(epoch => epoch.Clock);

    public IEnumerable<ClockPoint> Aligned(StationBiases biases) => Points.Select(point => point with { Value = point.Value - biases.Nanoseconds.GetValueOrDefault(point.Station) });

    /// <summary>Each time tag's mean, or with an interval the normal points: at each multiple, a line through the values within half of it.</summary>
    public List<ClockSample> Samples(StationBiases biases, Duration? interval) =>
    [
        .. Aligned(biases).GroupBy(point => interval is { Nanoseconds: var step } ? new GpsInstant((point.Time.Nanoseconds + step / 2) / step * step) : point.Time)
            .Where(bin => bin.First().Time <= bin.Key && bin.Key <= bin.Last().Time)
            .Select(bin => Sample(bin.Key, [.. bin]) with { Position = Link.Orbit.At(bin.Key)?.Position.ToPosition() }),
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
