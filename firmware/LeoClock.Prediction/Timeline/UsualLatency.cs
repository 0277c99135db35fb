using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>
/// How old solutions usually are when they arrive. Data of that age is fresh, and no reason for holdover.
/// </summary>
internal struct UsualLatency
{
    // The longest and the shortest latency of late are forgotten by this share at each sample.
    private const int Memory = 256;

    private InlineArray8<Duration> _latest;
    private Duration _value;
    private Duration _shortest;

    /// <summary>Solutions older than this are too late to count as tracking.</summary>
    public static Duration Longest => Duration.FromMinutes(5);

    /// <summary>The longest that two of eight solutions have shown, and half as much again of their jitter.</summary>
    public readonly Duration Value => _value + (_value - _shortest) / 2;

    public void Add(Duration latency)
    {
        Span<Duration> latest = _latest;
        latest[1..].CopyTo(latest);
        latest[^1] = Duration.Min(latency, Longest);

        var (longest, secondLongest, shortest) = (Duration.Zero, Duration.Zero, Longest);
        foreach (var seen in latest)
        {
            secondLongest = Duration.Max(secondLongest, Duration.Min(seen, longest));
            longest = Duration.Max(longest, seen);
            shortest = seen > Duration.Zero ? Duration.Min(shortest, seen) : shortest;
        }

        _value = Duration.Max(secondLongest, _value - (_value - secondLongest) / Memory);
        var remembered = _shortest > Duration.Zero ? _shortest + (shortest - _shortest) / Memory : shortest;
        _shortest = Duration.Min(Duration.Min(shortest, remembered), _value);
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Values(_latest);
        codec.Value(ref _value);
        codec.Value(ref _shortest);
    }
}
