using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>The faults that lie in the samples themselves.</summary>
public static class SampleFaults
{
    /// <summary>What the clock really did: steps are its own.</summary>
    public static ClockSample[] Truth(IReadOnlyList<ClockSample> samples, IReadOnlyList<Fault> faults) => Moved(samples, faults, (fault, time, _) => fault.Kind switch
    {
        FaultKind.PhaseStep => fault.Size,
        FaultKind.FrequencyStep => fault.Size * (time - fault.At).Nanoseconds,
        _ => 0,
    });

    /// <summary>What reaches the firmware of that truth. Outliers alternate in sign, so that they can't pass for a step.</summary>
    public static ClockSample[] Solutions(IReadOnlyList<ClockSample> truth, IReadOnlyList<Fault> faults) =>
    [
        .. Moved(truth, faults, (fault, _, index) => fault.Kind != FaultKind.Outliers ? 0 : index % 2 == 0 ? fault.Size : -fault.Size)
            .Where((sample, index) => index == 0 || !faults.Any(fault => fault.Kind == FaultKind.Outage && fault.Covers(sample.Time - truth[0].Time))),
    ];

    private static ClockSample[] Moved(IReadOnlyList<ClockSample> samples, IReadOnlyList<Fault> faults, Func<Fault, Duration, int, double> nanoseconds) =>
    [
        .. samples.Select((sample, index) =>
        {
            var time = sample.Time - samples[0].Time;
            return sample with { Offset = sample.Offset + new ClockOffset(faults.Where(fault => fault.Covers(time)).Sum(fault => nanoseconds(fault, time, index))) };
        }),
    ];
}
