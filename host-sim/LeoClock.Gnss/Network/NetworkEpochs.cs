using LeoClock.Prediction;

namespace LeoClock.Gnss;

internal static class NetworkEpochs
{
    /// <summary>Streams all the passes side by side. Each step has every station's epoch on one multiple of the interval, or null where it has none.</summary>
    public static IEnumerable<(GpsInstant Time, TrackedEpoch?[] Epochs)> Merge(IReadOnlyList<ReceiverPass> passes, Duration interval)
    {
        var streams = passes.Select(pass => pass.Epochs().GetEnumerator()).ToList();
        GpsInstant? Advance(int station, GpsInstant? past)
        {
            while (streams[station].MoveNext())
            {
                if (streams[station].Current.OnGrid(interval) is { } time && !(time <= past))
                {
                    return time;
                }
            }

            return null;
        }

        try
        {
            var next = streams.Select((_, station) => Advance(station, null)).ToArray();
            while (next.Min() is { } time)
            {
                yield return (time, [.. streams.Select((stream, station) => next[station] == time ? stream.Current : null)]);
                next = [.. next.Select((due, station) => due == time ? Advance(station, time) : due)];
            }
        }
        finally
        {
            streams.ForEach(stream => stream.Dispose());
        }
    }
}
