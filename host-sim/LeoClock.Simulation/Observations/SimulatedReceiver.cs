using LeoClock.Formats;
using LeoClock.Gnss;
using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Simulation;

/// <summary>A receiver to simulate, in orbit or on the ground.</summary>
/// <param name="Motion">Of its centre of mass or its marker.</param>
/// <param name="Clock">Its true clock. Where that has a gap, it observes nothing.</param>
public sealed record SimulatedReceiver(string Name, IEphemeris Motion, TabulatedClock Clock, double AntennaUp = 0)
{
    /// <summary>A spacecraft from its SP3 orbit, and its clock's samples. Without <paramref name="clockFiles"/> the clock is the orbit files' own.</summary>
    public static (SimulatedReceiver Receiver, IReadOnlyList<ClockSample> Clock) Load(IReadOnlyList<string> orbitFiles, IReadOnlyList<string> clockFiles)
    {
        var orbits = TabulatedOrbit.Load(orbitFiles);
        var (id, orbit) = orbits.Count == 1 ? orbits.Single() : throw new InputException(string.Join(", ", orbitFiles), $"there are {orbits.Count} orbits, where the receiver's alone is needed");
        var files = clockFiles.Count > 0 ? clockFiles : orbitFiles;
        var samples = ClockFiles.Read(files).Where(clock => clock.Samples.Count > 1).ToList() is [var only]
            ? only.Samples
            : throw new InputException(string.Join(", ", files), "exactly one clock is needed for the receiver; give it with --leo-clock");
        return (new SimulatedReceiver(id.ToString(), orbit, new TabulatedClock(samples)), samples);
    }
}
