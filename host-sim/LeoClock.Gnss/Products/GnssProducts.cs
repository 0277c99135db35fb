using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>What is known of the transmitters.</summary>
/// <param name="Orbits">Centres of mass.</param>
/// <param name="Clocks">Null where the satellites' clocks are the unknowns.</param>
public sealed record GnssProducts(
    IReadOnlyDictionary<SatelliteId, IEphemeris> Orbits,
    IReadOnlyDictionary<SatelliteId, TabulatedClock>? Clocks,
    AntennaCatalogue Antennas,
    CodeBiases Biases) : ITransmitters
{
    /// <summary>What the user should know of the files, such as that they hold predictions.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    public OrbitState? OrbitOf(SatelliteId satellite, GpsInstant time) => Orbits.GetValueOrDefault(satellite)?.At(time);

    public TransmitterClock? ClockOf(SatelliteId satellite, GpsInstant time)
    {
        if (Clocks is null)
        {
            return default(TransmitterClock);
        }

        return Clocks.GetValueOrDefault(satellite)?.At(time) is var (metres, variance) ? new(metres, variance) : null;
    }

    public PhaseCentre? AntennaOf(SatelliteId satellite, GpsInstant time) => Antennas.Satellite(satellite, time);

    public double? CodeBiasOf(SatelliteId satellite, Signals signals, GpsInstant time) =>
        Biases.IsEmpty ? null : Biases.Metres(satellite, signals, time);
}
