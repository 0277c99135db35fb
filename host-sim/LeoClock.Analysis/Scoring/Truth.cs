using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>The values that forecasts are scored against. Nothing is interpolated.</summary>
public sealed class Truth(IReadOnlyList<ClockSample> samples)
{
    // Time columns in days, and receivers' time tags, miss the grid by up to this.
    private static readonly Duration Slack = Duration.FromSeconds(1e-3);

    private readonly long[] _times = [.. samples.Select(sample => sample.Time.Nanoseconds)];

    public IReadOnlyList<ClockSample> Samples => samples;

    /// <summary>How many samples lie at or before that time.</summary>
    public int CountUpTo(GpsInstant time) => Array.BinarySearch(_times, time.Nanoseconds) is var index && index < 0 ? ~index : index + 1;

    /// <summary>The sample at that time, if there is one.</summary>
    public ClockSample? At(GpsInstant time)
    {
        var index = Array.BinarySearch(_times, time.Nanoseconds);
        if (index < 0)
        {
            index = ~index == _times.Length || (~index > 0 && time.Nanoseconds - _times[~index - 1] < _times[~index] - time.Nanoseconds) ? ~index - 1 : ~index;
        }

        return index >= 0 && Math.Abs(_times[index] - time.Nanoseconds) <= Slack.Nanoseconds ? samples[index] : null;
    }
}
