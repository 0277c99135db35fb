using LeoClock.Gnss;
using LeoClock.Prediction;

namespace LeoClock.Simulation;

/// <summary>The epochs to simulate, as readings of the receiver's clock.</summary>
public sealed record ObservationPlan(GpsInstant Start, GpsInstant End, Duration Interval)
{
    /// <summary>The time that a product's clocks cover, or the first <paramref name="span"/> of it.</summary>
    public static ObservationPlan Within(GnssProducts truth, Duration interval, Duration? span, GpsInstant? notBefore = null)
    {
        var (first, end) = (truth.Clocks!.Values.Min(clock => clock.Start), truth.Clocks.Values.Max(clock => clock.End));
        var start = notBefore > first ? notBefore.Value : first;
        return new ObservationPlan(start, start + span < end ? start + span!.Value : end, interval);
    }

    /// <summary>The multiples of the interval from the start to before the end.</summary>
    public IEnumerable<GpsInstant> Times()
    {
        for (var time = new GpsInstant((Start.Nanoseconds + Interval.Nanoseconds - 1) / Interval.Nanoseconds * Interval.Nanoseconds); time < End; time += Interval)
        {
            yield return time;
        }
    }
}
