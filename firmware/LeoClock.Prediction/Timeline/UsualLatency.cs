using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>
/// How old solutions usually are when they arrive. Data of that age is fresh, and no reason for holdover.
/// </summary>
internal struct UsualLatency
{
    private InlineArray8<Duration> _latest;
    private Duration _value;

    /// <summary>Solutions older than this are too late to count as tracking.</summary>
    public static Duration Longest => Duration.FromMinutes(5);

    /// <summary>The second longest of the last eight, which allows for jitter and ignores one straggler.</summary>
    public readonly Duration Value => _value;

    public void Add(Duration latency)
    {
        Span<Duration> latest = _latest;
        latest[1..].CopyTo(latest);
        latest[^1] = Duration.Min(latency, Longest);

        var longest = Duration.Zero;
        _value = Duration.Zero;
        foreach (var seen in latest)
        {
            _value = Duration.Max(_value, Duration.Min(seen, longest));
            longest = Duration.Max(longest, seen);
        }
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Values(_latest);
        codec.Value(ref _value);
    }
}
