using LeoClock.Prediction;

namespace LeoClock.Orbits;

/// <summary>All that fixes an orbit, given the forces.</summary>
/// <param name="Initial">The inertial state at <paramref name="Start"/>.</param>
/// <param name="Scales">One for each scaled force.</param>
/// <param name="Piece">How long each stochastic acceleration lasts.</param>
/// <param name="Accelerations">Radial, along-track and cross-track in m/s², for each piece from the start. Pieces past the list's end have none.</param>
public sealed record OrbitParameters(GpsInstant Start, OrbitState Initial, IReadOnlyList<double> Scales, Duration Piece, IReadOnlyList<Vector3D> Accelerations)
{
    public Vector3D AccelerationOf(int piece) => piece < Accelerations.Count ? Accelerations[piece] : default;
}
