using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>A point fixed to the Earth.</summary>
public sealed record FixedPoint(Vector3D Position) : IEphemeris
{
    public OrbitState? At(GpsInstant time) => new OrbitState(Position, default);
}

/// <summary>A receiver on a marker.</summary>
/// <param name="IsSurveyed">False where the marker's position is only good to metres.</param>
public sealed record Station(Receiver Receiver, Vector3D Marker, bool IsSurveyed = true);
