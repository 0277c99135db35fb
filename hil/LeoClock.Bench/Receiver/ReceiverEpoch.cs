using LeoClock.Navigation;
using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>The precise clocks of one epoch of a product.</summary>
public sealed record ClockEpoch(GpsInstant Time, IReadOnlyList<(SatelliteId Satellite, ClockOffset Offset)> Clocks);

/// <summary>What reaches the board just before one epoch's observations, and those observations.</summary>
/// <param name="Tag">The receiver clock's reading.</param>
public sealed record ReceiverEpoch(GpsInstant Tag, IReadOnlyList<RawObservation> Observations)
{
    /// <summary>When it is sent. By default that is the round time beside the tag.</summary>
    public GpsInstant Time { get; init; } = TrackedEpoch.Round(Tag);

    /// <summary>From the ground.</summary>
    public IReadOnlyList<OrbitArc> Orbits { get; init; } = [];

    /// <summary>From the ground.</summary>
    public IReadOnlyList<ClockEpoch> Clocks { get; init; } = [];

    /// <summary>From the GNSS satellites themselves.</summary>
    public IReadOnlyList<NavigationMessage> Messages { get; init; } = [];

    public IReadOnlyList<AntennaTable> Antennas { get; init; } = [];

    public IReadOnlyList<(SatelliteId Satellite, Signals Signals, double Metres)> Biases { get; init; } = [];

    /// <summary>A quaternion from body axes to Earth-fixed ones.</summary>
    public (double Scalar, Vector3D Vector)? Attitude { get; init; }
}
