using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>The solutions of a run, when each reached the firmware, and what each could tell it.</summary>
internal sealed class Deliveries(
    ScenarioSetup setup, IReadOnlyList<Solution> solutions, IReadOnlyList<GpsInstant> arrivals)
{
    private const int SatellitesOfAFix = 4;

    public int Count => solutions.Count;

    public GpsInstant EpochOf(int index) => solutions[index].Epoch;

    public GpsInstant ArrivalOf(int index) => arrivals[index];

    /// <summary>The solutions from that epoch on.</summary>
    public IEnumerable<int> From(GpsInstant epoch)
    {
        var first = CountWhile(index => solutions[index].Epoch < epoch);
        return Enumerable.Range(first, Count - first);
    }

    /// <summary>Whether no fault has touched its offset or its tag.</summary>
    public bool IsTrue(int index) => solutions[index].IsTrue && IsSolvable(EpochOf(index));

    /// <summary>Whether it follows the clock at its true time, though a fault may have added to it.</summary>
    public bool FollowsClock(int index)
    {
        var epoch = EpochOf(index);
        var isFrozen = setup.Faults.Any(fault => fault.Kind == FaultKind.Frozen && fault.Covers(epoch - setup.Start));
        return !isFrozen && solutions[index].Sample.Time == epoch && IsSolvable(epoch);
    }

    /// <summary>The epoch of the last solution to have arrived by then.</summary>
    public GpsInstant LatestEpoch(GpsInstant now) => EpochOf(Latest(now));

    /// <summary>The same for the last true one.</summary>
    public GpsInstant LatestTrueEpoch(GpsInstant now)
    {
        var index = Latest(now);
        while (index > 0 && !IsTrue(index))
        {
            index--;
        }

        return EpochOf(index);
    }

    private int Latest(GpsInstant now) => Math.Max(CountWhile(index => arrivals[index] <= now) - 1, 0);

    private bool IsSolvable(GpsInstant epoch) => !(setup.ReceiverFaults ?? []).Any(fault =>
        fault is { Kind: ReceiverFaultKind.FewSatellites, Size: null or < SatellitesOfAFix }
        && epoch >= setup.Start + fault.At
        && epoch < setup.Start + fault.At + Duration.Max(fault.For, setup.Spacing));

    // By halving, for a condition that holds up to some solution and for none after it.
    private int CountWhile(Func<int, bool> holds)
    {
        var (low, high) = (0, Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = holds(middle) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
