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

    // The tick is the least of so many bends.
    private const int BendsPerEstimate = 16;

    // A first estimate comes early. An outlier makes only three bends.
    private const int BendsOfTwoTicks = 4;

    // Products rounded to 1 ps repeat about this often. A run that chance gives once in a million is a freeze.
    private const double LeastRepeatShare = 0.02;
    private const double ChanceOfAFreeze = 1e-6;
    private const int RepeatMemory = 256;

    public double Offset;
    public double RepeatShare;
    public long Seen;

    private double _rate;
    private double _seconds;
    private double _tick;
    private double _leastBend;
    private double _lineShare;
    private long _bends;
    private bool _hasLainOnALine;
    private long _repeats;

    /// <summary>The floor under a sample's white noise, in ns².</summary>
    public readonly double Variance => Math.Max(_tick * _tick / 12, Finest * Finest);

    /// <summary>How many samples in a row share one rounding error.</summary>
    public readonly double Dwell => _tick > 0 ? Math.Max(_lineShare / (1 - _lineShare + 1.0 / RepeatMemory), 1) : 1;

    /// <summary>Whether the value has moved enough to show its tick, if it has one.</summary>
    public readonly bool IsKnown => _bends >= BendsOfTwoTicks || RepeatShare < 0.5;

    /// <summary>While the value keeps to one line, its rounding error lasts. A first change may be a tick.</summary>
    public readonly double LastingVariance
    {
        get
        {
            var tick = IsKnown || _leastBend > CoarsestTick ? _tick : _leastBend;
            return tick * tick / 12 * _lineShare * _lineShare;
        }
    }

    /// <summary>Whether a value has stuck. Call <see cref="Add"/> unless it has.</summary>
    /// <param name="shouldHaveMoved">Whether the clock has surely moved, or may have, as it is in doubt.</param>
    public bool IsFrozen(double offset, bool shouldHaveMoved)
    {
        _repeats = offset == Offset ? _repeats + 1 : 0;
        if (_repeats == 0 || Seen < BendsPerEstimate)
        {
            return false;
        }

        var seldomRepeats = RepeatShare <= LeastRepeatShare;
        var chance = Math.Pow(Math.Max(RepeatShare, LeastRepeatShare), _repeats);
        return (shouldHaveMoved && seldomRepeats) || chance < ChanceOfAFreeze;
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
        codec.Value(ref _leastBend);
        codec.Value(ref _lineShare);
        codec.Value(ref _bends);
        codec.Value(ref _hasLainOnALine);
        codec.Value(ref _repeats);
    }

    private void LearnTick(double bend)
    {
        var isOnLine = bend < 2.5 * Finest;
        _lineShare += ((isOnLine ? 1 : 0) - _lineShare) / (Seen - 1);
        if (isOnLine)
        {
            _hasLainOnALine = true;
            return;
        }

        _leastBend = _bends % BendsPerEstimate == 0 ? bend : _leastBend;
        var ticks = Math.Max(bend, _leastBend) / Math.Min(bend, _leastBend);
        _hasLainOnALine &= _tick > 0 || Math.Abs(ticks - Math.Round(ticks)) < 0.05;
        _leastBend = Math.Min(_leastBend, bend);
        _tick = Math.Min(_tick, bend);

        var isComplete = ++_bends % BendsPerEstimate == 0;
        if (isComplete || _bends == BendsOfTwoTicks)
        {
            _tick = _hasLainOnALine && _leastBend <= CoarsestTick ? _leastBend : 0;
            _hasLainOnALine &= !isComplete;
        }
    }
}
