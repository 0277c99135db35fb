using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>Changes of an oscillator's rate, in time order, and the phase that they add up to.</summary>
public sealed class Corrections
{
    private readonly List<GpsInstant> _times = [];

    // At each time: the phase so far in ns, and the rate from then on in ns/s.
    private readonly List<(double Phase, double Rate)> _sums = [];

    /// <summary>The sum of all the changes, in ns/s.</summary>
    public double Rate => _sums.Count > 0 ? _sums[^1].Rate : 0;

    public static Corrections Of(IEnumerable<(GpsInstant Time, double Change)> changes)
    {
        var corrections = new Corrections();
        foreach (var (time, change) in changes)
        {
            corrections.Add(time, change);
        }

        return corrections;
    }

    /// <param name="time">Not before that of any other.</param>
    /// <param name="change">In ns/s.</param>
    public void Add(GpsInstant time, double change)
    {
        _sums.Add((PhaseAt(time).Nanoseconds, Rate + change));
        _times.Add(time);
    }

    public ClockOffset PhaseAt(GpsInstant time) => PhaseAt(time, knownUpTo: time);

    /// <summary>What the changes after one time add to the phase by another.</summary>
    public ClockOffset PhaseOfThoseAfter(GpsInstant cut, GpsInstant time) =>
        cut >= time ? default : PhaseAt(time) - PhaseAt(time, knownUpTo: cut);

    public ClockSample AddTo(ClockSample sample) => sample with { Offset = sample.Offset + PhaseAt(sample.Time) };

    private ClockOffset PhaseAt(GpsInstant time, GpsInstant knownUpTo)
    {
        var found = _times.BinarySearch(knownUpTo);
        var last = found < 0 ? ~found - 1 : found;
        while (last + 1 < _times.Count && _times[last + 1] == knownUpTo)
        {
            last++;
        }

        return last < 0 ? default : new(_sums[last].Phase + _sums[last].Rate * (time - _times[last]).Seconds);
    }
}
