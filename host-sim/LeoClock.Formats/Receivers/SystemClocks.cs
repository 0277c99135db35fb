using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>
/// A receiver's clock from a solution that has a column for each system, with zero where a system was not solved. One
/// system serves the whole file, since they differ by a bias.
/// </summary>
/// <param name="systems">The columns' names, GPS first.</param>
internal sealed class SystemClocks(IReadOnlyList<string> systems)
{
    private readonly List<(long Line, ClockSample Sample, double[] Nanoseconds)> _epochs = [];

    public bool HasSolution => _epochs.Exists(epoch => epoch.Nanoseconds.Any(clock => clock != 0));

    /// <param name="sample">The epoch's time and position.</param>
    /// <param name="nanoseconds">The clock against each system's time.</param>
    public void Add(long line, ClockSample sample, double[] nanoseconds) => _epochs.Add((line, sample, nanoseconds));

    /// <summary>Takes the first system that has at least half as many solutions as any other.</summary>
    public void AddTo(ClockCollector clocks)
    {
        List<int> counts =
        [
            .. systems.Select((_, system) => _epochs.Count(epoch => epoch.Nanoseconds.ElementAtOrDefault(system) != 0)),
        ];
        var chosen = counts.FindIndex(count => 2 * count >= counts.Max());
        foreach (var (line, sample, nanoseconds) in _epochs)
        {
            if (nanoseconds.ElementAtOrDefault(chosen) is not 0 and var offset)
            {
                clocks.Add(ClockSeries.Unnamed, line, sample with { Offset = new ClockOffset(offset) });
            }
        }

        if (chosen > 0)
        {
            clocks.Note($"GPS is not solved at most epochs, so the clock is against the time of {systems[chosen]}.");
        }

        if (_epochs.Count - counts[chosen] is > 0 and var unsolved)
        {
            clocks.Note($"{unsolved} epochs have no clock solution, and are left out.");
        }
    }
}
