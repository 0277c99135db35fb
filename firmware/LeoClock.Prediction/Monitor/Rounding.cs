namespace LeoClock.Prediction;

/// <summary>
/// Learns how a source rounds, and tells a solution that has stuck from one that repeats because it is rounded.
/// Rounded values often lie exactly on a line, and otherwise miss it by whole ticks.
/// </summary>
internal struct Rounding
{
    /// <summary>No product is finer than 1 ps, in ns.</summary>
    public const double Finest = 1e-3;

    // No receiver counts slower than 10 MHz.
    private const double CoarsestTick = 100;

    // The tick is the bend that most often ends a line (Boyer and Moore's vote). It is known once it leads by two.
    private const int LeastVotes = 2;
    private const int MostVotes = 16;

    // A source that repeats less often than this is not rounded. A run that chance gives once in a million is a freeze.
    private const double RareShare = 0.005;
    private const double ChanceOfAFreeze = 1e-6;

    // A rate that turns about within one tick would have gone on for four.
    private const double TicksOfAFreeze = 4;
    private const int RepeatMemory = 256;

    public double Offset;
    public double RepeatShare;
    public long Seen;

    private double _rate;
    private double _seconds;
    private double _tick;
    private double _candidate;
    private double _lineShare;
    private long _votes;
    private bool _wasOnLine;
    private long _repeats;
    private double _motion;

    /// <summary>The floor under a sample's white noise, in ns².</summary>
    public readonly double Variance => Math.Max(_tick * _tick / 12, Finest * Finest);

    /// <summary>How many samples in a row share one rounding error.</summary>
    public readonly double Dwell => _tick > 0 ? Math.Max(_lineShare / (1 - _lineShare + 1.0 / RepeatMemory), 1) : 1;

    /// <summary>Whether the value has moved enough to show its tick, if it has one.</summary>
    public readonly bool IsKnown => _tick > 0 || RepeatShare < 0.5;

    /// <summary>While the value keeps to one line, its rounding error lasts. A first change may be a tick.</summary>
    public readonly double LastingVariance
    {
        get
        {
            var tick = IsKnown ? _tick : _candidate;
            return tick * tick / 12 * _lineShare * _lineShare;
        }
    }

    /// <summary>Whether a value has stuck. Call <see cref="Add"/> unless it has.</summary>
    /// <param name="innovation">The value's, which says how likely it was to come again by chance.</param>
    /// <param name="motion">How far the clock surely moves in an interval, in ns.</param>
    public bool IsFrozen(double offset, in Innovation innovation, double motion)
    {
        _repeats = offset == Offset ? _repeats + 1 : 0;
        _motion = _repeats == 0 ? motion : _motion;
        if (_repeats == 0 || Seen < Opening.Samples)
        {
            return false;
        }

        var byNoise = Finest / Math.Sqrt(innovation.Variance) * Math.Exp(-innovation.NormalisedSquare / 2);
        var chance = Math.Max(RepeatShare, _tick > 0 ? _lineShare : byNoise);
        var shouldHaveTicked = _tick > 0 && _motion * _repeats > TicksOfAFreeze * _tick;
        var isFrozen = shouldHaveTicked || chance < RareShare || Math.Pow(chance, _repeats) < ChanceOfAFreeze;

        // A first repeat counts either way, or rounding that is fine beside the noise could never be learned.
        RepeatShare += isFrozen && _repeats == 1 ? (1 - RepeatShare) / RepeatMemory : 0;
        return isFrozen;
    }

    /// <summary>Returns the bend: how far the value misses the line through the two before it, in ns.</summary>
    public double Add(double offset, double seconds)
    {
        var change = offset - Offset;
        var bend = Seen < 2 ? 0 : change - _rate * seconds;
        if (Seen >= 2 && Math.Abs(seconds - _seconds) < seconds / 100)
        {
            LearnTick(Math.Abs(bend));
        }

        Seen = Math.Min(Seen + 1, RepeatMemory);
        RepeatShare += ((change == 0 && Seen > 1 ? 1 : 0) - RepeatShare) / Seen;
        _rate = seconds > 0 ? change / seconds : 0;
        _seconds = seconds;
        Offset = offset;
        return bend;
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref Offset);
        codec.Value(ref RepeatShare);
        codec.Value(ref Seen);
        codec.Value(ref _rate);
        codec.Value(ref _seconds);
        codec.Value(ref _tick);
        codec.Value(ref _candidate);
        codec.Value(ref _lineShare);
        codec.Value(ref _votes);
        codec.Value(ref _wasOnLine);
        codec.Value(ref _repeats);
        codec.Value(ref _motion);
    }

    private void LearnTick(double bend)
    {
        var isOnLine = bend < 2.5 * Finest;
        _lineShare += ((isOnLine ? 1 : 0) - _lineShare) / (Seen - 1);
        var endsALine = _wasOnLine && !isOnLine && bend <= CoarsestTick;
        _wasOnLine = isOnLine;
        if (endsALine)
        {
            _candidate = _votes <= 0 ? bend : _candidate;
            _votes = Math.Abs(bend - _candidate) <= _candidate / 100 ? Math.Min(_votes + 1, MostVotes) : _votes - 1;
            _tick = _votes >= LeastVotes ? _candidate : _votes > 0 ? _tick : 0;
        }
    }
}
