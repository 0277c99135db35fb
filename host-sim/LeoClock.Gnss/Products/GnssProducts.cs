using LeoClock.Formats;
using LeoClock.Orbits;

namespace LeoClock.Gnss;

/// <summary>What is known of the transmitters.</summary>
/// <param name="Orbits">Centres of mass.</param>
/// <param name="Clocks">Null where the satellites' clocks are the unknowns.</param>
public sealed record GnssProducts(
    IReadOnlyDictionary<SatelliteId, IEphemeris> Orbits,
    IReadOnlyDictionary<SatelliteId, TabulatedClock>? Clocks,
    AntennaCatalogue Antennas,
    CodeBiases Biases)
{
    /// <summary>Reads the files side by side. With no <paramref name="clocks"/> at all, no clock is read, not even the orbit files'.</summary>
    public static GnssProducts Load(IReadOnlyList<string> orbits, IReadOnlyList<string> clocks, IReadOnlyList<string> antex, IReadOnlyList<string> biases, IEnumerable<string> receiverAntennas)
    {
        var clockTables = Task.Run(() => clocks.Count == 0 ? null : TabulatedClock.From(ClockFiles.Read(clocks)));
        var (orbitTables, antennas, codeBiases) = (TabulatedOrbit.Load(orbits), AntennaCatalogue.Load(antex, receiverAntennas), CodeBiases.Load(biases));
        return clockTables.GetAwaiter().GetResult() is { Count: 0 }
            ? throw new InputException(string.Join(", ", clocks), "there are no satellite clocks")
            : new GnssProducts(orbitTables.ToDictionary(pair => pair.Key, IEphemeris (pair) => pair.Value), clockTables.Result, antennas, codeBiases);
    }
}
