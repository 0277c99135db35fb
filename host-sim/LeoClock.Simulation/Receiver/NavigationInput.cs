using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Gnss;
using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Simulation;

/// <summary>What a run of the navigator is given.</summary>
/// <param name="Name">Its files, or what made it.</param>
/// <param name="Precise">It may be empty where there are broadcast messages.</param>
public sealed record NavigationInput(
    string Name, Receiver Receiver, GnssProducts Precise, IReadOnlyList<BroadcastEphemeris> Broadcast)
{
    private const double LongestCarrySeconds = 1;

    /// <summary>The receiver's true clock, where it is known.</summary>
    public ClockSeries? Truth { get; init; }

    /// <summary>From a precise clock value's epoch until the board has it.</summary>
    public Duration ProductLatency { get; init; }

    public IReadOnlyList<ReceiverFault> Faults { get; init; } = [];

    /// <exception cref="InputException">A fault starts after the last epoch.</exception>
    public ReceiverFeed Feed(CancellationToken cancel)
    {
        var planner = new UplinkPlanner(Receiver, Precise, Broadcast, ProductLatency);
        var epochs = planner.Plan(cancel);
        foreach (var fault in Faults)
        {
            epochs = fault.ApplyTo(epochs) ?? throw new InputException(
                $"the fault {Figures.Name(fault.Kind)} at {fault.At} starts after the last epoch, "
                + $"at {epochs[^1].Time - epochs[0].Time}");
        }

        return new ReceiverFeed(planner.Settings, epochs) { Notices = [.. planner.Notices] };
    }

    /// <summary>
    /// The true clock as a run is scored against it. A receiver whose clock is far off solves between the truth's
    /// times, so a value that has an epoch beside it is carried there at the clock's rate.
    /// </summary>
    public ClockSeries? TruthOn(IReadOnlyList<ClockSample> timeline)
    {
        if (Truth is not { Samples: { Count: > 1 } samples })
        {
            return TruthFrom(timeline[0].Time);
        }

        var carried = samples.Select((sample, index) =>
        {
            var epoch = timeline[timeline.Nearest(sample.Time)].Time;
            var isBeside = Math.Abs((epoch - sample.Time).Seconds) <= LongestCarrySeconds
                && samples.Nearest(epoch) == index;
            return isBeside ? sample with { Time = epoch, Offset = samples.Carried(index, epoch) } : sample;
        });
        return (this with { Truth = Truth with { Samples = [.. carried] } }).TruthFrom(timeline[0].Time);
    }

    /// <summary>The true clock, with the millisecond jumps that the faults put into it.</summary>
    private ClockSeries? TruthFrom(GpsInstant firstEpoch)
    {
        var jumps = Faults.Where(fault => fault.Kind == ReceiverFaultKind.MillisecondJump).ToList();
        ClockOffset Jumped(GpsInstant time) =>
            ClockOffset.FromSeconds(
                1e-3 * jumps.Where(jump => time >= firstEpoch + jump.At).Sum(jump => Math.Round(jump.Size ?? 1)));
        return Truth is null || jumps.Count == 0
            ? Truth
            : Truth with
            {
                Samples =
                [
                    .. Truth.Samples.Select(sample => sample with { Offset = sample.Offset + Jumped(sample.Time) }),
                ],
            };
    }
}
