using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>Says which wrongly named pulses no receiver could have named rightly.</summary>
internal sealed class HiddenTime(ScenarioSetup setup, Deliveries deliveries, DetectionLimits limits)
{
    /// <summary>Whether tones or tags had been false for too long, and by as much as the pulse's name is.</summary>
    public bool Excuses(GpsInstant pulse, Duration error)
    {
        var time = pulse - setup.Start;

        // A solution for this very second comes after its pulse.
        var known = deliveries.LatestTrueEpoch(pulse - new Duration(1)) - setup.Start;
        var believed = setup.Faults.Where(fault => fault.Kind switch
        {
            FaultKind.WrongTone =>
                time >= fault.At + Duration.Min(TrueTonesBefore(fault, time), DetectionLimits.ShortestProbation)
                && time <= fault.End,
            FaultKind.WrongTime => time >= fault.At + limits.Probation && known < fault.End,
            _ => false,
        });
        return Math.Abs(error.Seconds) <= believed.Sum(fault => Math.Abs(fault.Size));
    }

    // False tones need only outnumber the true ones that the firmware has counted since it last started.
    private Duration TrueTonesBefore(Fault wrongTone, Duration now)
    {
        // A restart follows its own second's pulse.
        var restarts = setup.Faults
            .Where(fault => fault.Needs == Control.Power && fault.At <= now)
            .Select(fault => fault.At + Duration.FromSeconds(1));
        var from = restarts.Append(setup.PulseFrom.GetValueOrDefault()).Max();
        var lost = setup.Faults.Where(fault =>
            fault.Kind == FaultKind.LostPulse && fault.At < wrongTone.At && fault.End > from);
        return Duration.Max(
            lost.Aggregate(wrongTone.At - from, (left, fault) => left - fault.For.GetValueOrDefault()), Duration.Zero);
    }
}
