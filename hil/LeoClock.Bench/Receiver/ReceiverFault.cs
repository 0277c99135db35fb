using LeoClock.Navigation;
using LeoClock.Prediction;

namespace LeoClock.Bench;

public enum ReceiverFaultKind
{
    /// <summary>
    /// From the start on, the first phase of one satellite is off by whole cycles. The receiver does not say so.
    /// </summary>
    CycleSlip,

    /// <summary>Both codes of one satellite are off by metres.</summary>
    CodeOutlier,

    /// <summary>The uplinked clock of one satellite is off by nanoseconds.</summary>
    SatelliteClock,

    /// <summary>Only so many satellites are tracked.</summary>
    FewSatellites,

    /// <summary>Precise orbits and clocks are lost.</summary>
    MissingUplink,

    /// <summary>Precise orbits and clocks are held back, and all come at the end.</summary>
    LateUplink,

    /// <summary>From the start on, the receiver's clock is off by whole milliseconds.</summary>
    MillisecondJump,

    /// <summary>The tag is off by seconds, and the observations are not.</summary>
    WrongTag,
}

/// <summary>
/// A fault upstream of the navigator. One that has a victim takes the satellite that is nearest at its start.
/// </summary>
/// <param name="At">From the first epoch.</param>
/// <param name="For">Zero is one epoch.</param>
/// <param name="Size">In the unit that its kind names; null for a usual one.</param>
public sealed record ReceiverFault(ReceiverFaultKind Kind, Duration At, Duration For = default, double? Size = null)
{
    private double Amount => Size ?? Kind switch
    {
        ReceiverFaultKind.CodeOutlier => 100,
        ReceiverFaultKind.SatelliteClock => 10,
        ReceiverFaultKind.FewSatellites => 3,
        ReceiverFaultKind.WrongTag => 3600,
        _ => 1,
    };

    /// <summary>The epochs with this fault in them; null where it would start after the last one.</summary>
    public List<ReceiverEpoch>? ApplyTo(IReadOnlyList<ReceiverEpoch> epochs)
    {
        var first = epochs.TakeWhile(epoch => epoch.Time < epochs[0].Time + At).Count();
        if (first == epochs.Count)
        {
            return null;
        }

        var isLasting = Kind is ReceiverFaultKind.CycleSlip or ReceiverFaultKind.MillisecondJump;
        var end = Math.Max(
            first + 1, epochs.TakeWhile(epoch => isLasting || epoch.Time < epochs[first].Time + For).Count());
        var victim = epochs[first].Observations.OrderBy(one => one.FirstCode).FirstOrDefault().Satellite;
        var changed = epochs.Select((epoch, i) => i >= first && i < end ? Change(epoch, victim) : epoch).ToList();
        if (Kind == ReceiverFaultKind.LateUplink && end < epochs.Count)
        {
            var held = epochs.Take(first..(end + 1)).ToList();
            changed[end] = changed[end] with
            {
                Orbits = [.. held.SelectMany(epoch => epoch.Orbits)],
                Clocks = [.. held.SelectMany(epoch => epoch.Clocks)],
            };
        }

        return changed;
    }

    private static ReceiverEpoch Each(
        ReceiverEpoch epoch,
        SatelliteId? only,
        Func<RawObservation, RawObservation> change) =>
        epoch with
        {
            Observations =
            [
                .. epoch.Observations.Select(one => one.Satellite == (only ?? one.Satellite) ? change(one) : one),
            ],
        };

    private static RawObservation Longer(RawObservation one, double code, double phase)
    {
        var bands = one.Signals.BandsOf(one.Satellite.System)!;
        return one with
        {
            FirstCode = one.FirstCode + code,
            SecondCode = one.SecondCode + code,
            FirstPhase = one.FirstPhase + phase / bands.First.Wavelength,
            SecondPhase = one.SecondPhase + phase / bands.Second.Wavelength,
        };
    }

    private ReceiverEpoch Change(ReceiverEpoch epoch, SatelliteId victim) => Kind switch
    {
        ReceiverFaultKind.CycleSlip => Each(epoch, victim, one => one with { FirstPhase = one.FirstPhase + Amount }),
        ReceiverFaultKind.CodeOutlier => Each(epoch, victim, one => Longer(one, Amount, 0)),
        ReceiverFaultKind.SatelliteClock => epoch with
        {
            Clocks = [.. epoch.Clocks.Select(product => Spoilt(product, victim))],
        },
        ReceiverFaultKind.FewSatellites => epoch with { Observations = [.. epoch.Observations.Take((int)Amount)] },
        ReceiverFaultKind.MillisecondJump => Jumped(epoch, Duration.FromSeconds(Math.Round(Amount) * 1e-3)),
        ReceiverFaultKind.WrongTag => epoch with { Tag = epoch.Tag + Duration.FromSeconds(Amount) },
        _ => epoch with { Orbits = [], Clocks = [] },
    };

    private static ReceiverEpoch Jumped(ReceiverEpoch epoch, Duration jump)
    {
        var metres = jump.Seconds * Physics.SpeedOfLight;
        return Each(epoch, null, one => Longer(one, metres, metres)) with { Tag = epoch.Tag + jump };
    }

    private ClockEpoch Spoilt(ClockEpoch product, SatelliteId victim) => product with
    {
        Clocks =
        [
            .. product.Clocks.Select(one =>
                (one.Satellite, one.Offset + new ClockOffset(one.Satellite == victim ? Amount : 0))),
        ],
    };
}
