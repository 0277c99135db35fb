using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>
/// The corrections to one orbit's parameters, as states of a filter. When a piece of stochastic acceleration ends, its lasting effect
/// moves into the initial state and it is eliminated, so the filter keeps its size however long the arc is.
/// </summary>
public sealed class OrbitUnknowns
{
    private const double PositionSigma = 1e5;
    private const double VelocitySigma = 1e3;

    private readonly InformationFilter _filter;
    private readonly Smoother _smoother;
    private readonly Trajectory _trajectory;
    private readonly double _accelerationSigma;
    private readonly Unknown[] _unknowns;
    private readonly List<Vector3D> _accelerations = [];
    private OrbitParameters? _improved;

    /// <param name="accelerationSigma">The a priori size of a stochastic acceleration, in m/s². Zero gives a purely dynamic orbit.</param>
    public OrbitUnknowns(InformationFilter filter, Smoother smoother, int rank, Trajectory trajectory, IReadOnlyList<ScaledForce> forces, double accelerationSigma)
    {
        (_filter, _smoother, _trajectory, _accelerationSigma) = (filter, smoother, trajectory, accelerationSigma);
        var prior = trajectory.Parameters;
        _unknowns =
        [
            .. Enumerable.Range(0, Trajectory.StateSize).Select(i => filter.Add(rank, i < 3 ? PositionSigma : VelocitySigma)),
            .. forces.Select((force, i) => filter.Add(rank, force.Sigma, force.Nominal - prior.Scales[i])),
            .. Enumerable.Range(0, accelerationSigma > 0 ? Trajectory.AccelerationAxes : 0).Select(axis => filter.Add(rank, accelerationSigma, -prior.AccelerationOf(0)[axis])),
        ];
        smoother.Visit(() => _improved = prior with
        {
            Initial = prior.Initial + OrbitState.From([.. _unknowns.Select(unknown => unknown.Value)]),
            Scales = [.. prior.Scales.Select((scale, i) => scale + _unknowns[Trajectory.StateSize + i].Value)],
            Accelerations = _accelerations,
        });
        if (accelerationSigma > 0)
        {
            OpenPiece();
        }
    }

    /// <summary>The corrected parameters, once the filter has been smoothed.</summary>
    public OrbitParameters Improved => _improved ?? throw new InvalidOperationException("The filter has not been smoothed.");

    private Span<Unknown> PieceUnknowns => _unknowns.AsSpan(^Trajectory.AccelerationAxes..);

    /// <summary>The sum of the states' effects at their current values.</summary>
    public static Vector3D Correction(ReadOnlySpan<(Unknown Unknown, Vector3D Effect)> effects)
    {
        Vector3D sum = default;
        foreach (var (unknown, effect) in effects)
        {
            sum += unknown.Value * effect;
        }

        return sum;
    }

    /// <summary>Moves on to <paramref name="time"/>, which must not run back, and returns each state's effect on the Earth-fixed position then.</summary>
    public (Unknown Unknown, Vector3D Effect)[] AdvanceTo(GpsInstant time)
    {
        for (var piece = _accelerations.Count - 1; piece >= 0 && piece < _trajectory.PieceAt(time); piece++)
        {
            var changes = _trajectory.EquivalentInitialChange(piece);
            for (var axis = 0; axis < changes.Length; axis++)
            {
                for (var i = 0; i < Trajectory.StateSize; i++)
                {
                    _filter.Absorb(_unknowns[i], PieceUnknowns[axis], changes[axis][i]);
                }

                _filter.Restart(PieceUnknowns[axis], _accelerationSigma, -_trajectory.Parameters.AccelerationOf(piece + 1)[axis]);
            }

            OpenPiece();
        }

        return EffectsAt(time);
    }

    /// <summary>Each state's effect on the Earth-fixed position at a time within the current piece.</summary>
    public (Unknown Unknown, Vector3D Effect)[] EffectsAt(GpsInstant time)
    {
        var partials = new Vector3D[_unknowns.Length];
        _trajectory.PartialsAt(time, partials);
        return [.. _unknowns.Zip(partials)];
    }

    private void OpenPiece()
    {
        var piece = _accelerations.Count;
        _accelerations.Add(default);
        _smoother.Visit(() => _accelerations[piece] = _trajectory.Parameters.AccelerationOf(piece) + new Vector3D(PieceUnknowns[0].Value, PieceUnknowns[1].Value, PieceUnknowns[2].Value));
    }
}
