using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>
/// A receiver's clock from one epoch to the next: its rate, and its resets by whole milliseconds. The clock is observed
/// at the instant of reception, and the rate carries it to the round time beside that.
/// </summary>
internal struct ClockRate
{
    // A change of the clock that lies this close to whole milliseconds is the receiver's own reset.
    private const double JumpToleranceMilliseconds = 0.1;

    // The rate of a receiver's crystal before it has been measured.
    private const double UnknownRate = 5e-6;

    private (GpsInstant Time, ClockOffset Clock)? _last;
    private (double Latest, double Second, double Third)? _rates;
    private bool _isSteady;

    /// <summary>The whole milliseconds that the clock has jumped by since the epoch before.</summary>
    public int MillisecondJump { get; private set; }

    public void Follow(GpsInstant reception, ClockOffset clock)
    {
        var last = _last;
        _last = (reception, clock);
        MillisecondJump = 0;
        if (last is not var (then, before) || reception <= then)
        {
            return;
        }

        var seconds = (reception - then).Seconds;
        var change = (clock - before).Seconds;
        var miss = 1e3 * (change - (_rates?.Latest ?? 0) * seconds);
        var isWhole = Math.Abs(miss - Math.Round(miss)) < JumpToleranceMilliseconds;
        MillisecondJump = isWhole && _isSteady ? (int)Math.Round(miss) : 0;

        // Any other step spoils the rate, which is then no measure of a jump until an epoch has borne it out.
        _isSteady = Math.Abs(miss - MillisecondJump) < JumpToleranceMilliseconds;
        var rate = (change - 1e-3 * MillisecondJump) / seconds;
        _rates = (rate, _rates?.Latest ?? rate, _rates?.Second ?? rate);
    }

    /// <summary>What the clock gains over <paramref name="shift"/>, and the error of that.</summary>
    public readonly (ClockOffset Gain, ClockOffset Sigma) Over(Duration shift)
    {
        if (_rates is not var (a, b, c))
        {
            return (default, ClockOffset.FromSeconds(UnknownRate * Math.Abs(shift.Seconds)));
        }

        // A step spoils one rate, and so leaves the median of three alone.
        var median = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
        return (ClockOffset.FromSeconds(median * shift.Seconds), default);
    }
}
