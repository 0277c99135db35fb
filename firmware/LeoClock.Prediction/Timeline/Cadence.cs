using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>The usual time between samples: the median of the last five spacings, so that a gap or two don't count.</summary>
internal struct Cadence
{
    // More than two samples missing.
    private const double IntervalsOfAGap = 3.5;

    private InlineArray5<Duration> _spacings;

    /// <summary>Zero before the second sample.</summary>
    public Duration Interval;

    /// <summary>The longest time between samples that is no gap.</summary>
    public readonly Duration LongestSpacing => new((long)(Interval.Nanoseconds * IntervalsOfAGap));

    public readonly Duration LatestSpacing => _spacings[^1];

    public static Cadence Of(Duration interval)
    {
        var cadence = new Cadence { Interval = interval };
        ((Span<Duration>)cadence._spacings).Fill(interval);
        return cadence;
    }

    public void Add(Duration spacing)
    {
        if (Interval <= Duration.Zero)
        {
            this = Of(spacing);
        }

        (_spacings[0], _spacings[1], _spacings[2], _spacings[3]) =
            (_spacings[1], _spacings[2], _spacings[3], _spacings[4]);
        _spacings[4] = spacing;
        Interval = spacing == Interval ? Interval : Median();
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Values(_spacings);
        codec.Value(ref Interval);
    }

    private readonly Duration Median()
    {
        var median = Interval;
        foreach (var candidate in _spacings)
        {
            var (below, above) = (0, 0);
            foreach (var other in _spacings)
            {
                below += other < candidate ? 1 : 0;
                above += other > candidate ? 1 : 0;
            }

            median = below <= 2 && above <= 2 ? candidate : median;
        }

        return median;
    }
}
