using LeoClock.Prediction;
using MathNet.Numerics.LinearAlgebra;

namespace LeoClock.Orbits;

/// <summary>An integrated orbit, with its partial derivatives: by the initial state, by each force's scale, then by the current piece's accelerations.</summary>
public sealed class Trajectory : IEphemeris
{
    public const int StateSize = 6;
    public const int AccelerationAxes = 3;

    private readonly CelestialFrame _frame;
    private readonly Duration _step;
    private readonly int _stepsPerPiece;
    private readonly OrbitState[][] _nodes;
    private readonly Vector3D[] _accelerations;

    internal Trajectory(CelestialFrame frame, OrbitParameters parameters, Duration step, int stepsPerPiece, OrbitState[][] nodes, Vector3D[] accelerations) =>
        (_frame, Parameters, _step, _stepsPerPiece, _nodes, _accelerations) = (frame, parameters, step, stepsPerPiece, nodes, accelerations);

    public OrbitParameters Parameters { get; }

    public int PartialCount => _nodes[0].Length - 1;

    /// <summary>Which piece of stochastic acceleration holds at <paramref name="time"/>.</summary>
    public int PieceAt(GpsInstant time) => Locate(time).Node / _stepsPerPiece;

    /// <summary>The Earth-fixed state, up to one step outside the integrated span.</summary>
    public OrbitState? At(GpsInstant time) => Locate(time).Fraction is >= -1 and <= 2 ? _frame.At(time).ToEarthFixed(InertialAt(time)) : null;

    /// <summary>By Hermite interpolation: quintic for the position, cubic for the velocity.</summary>
    public OrbitState InertialAt(GpsInstant time)
    {
        var (n, u) = Locate(time);
        var (from, to, h, w) = (_nodes[n][0], _nodes[n + 1][0], _step.Seconds, 1 - u);
        var position = from.Position + u * u * u * (1 + 3 * w + 6 * w * w) * (to.Position - from.Position)
            + h * u * w * (w * w * (1 + 3 * u) * from.Velocity - u * u * (1 + 3 * w) * to.Velocity)
            + 0.5 * h * h * u * u * w * w * (w * _accelerations[n] + u * _accelerations[n + 1]);
        return new OrbitState(position, Cubic(new OrbitState(from.Velocity, _accelerations[n]), new OrbitState(to.Velocity, _accelerations[n + 1]), u));
    }

    /// <summary>Fills <paramref name="partials"/> with the Earth-fixed position's first partial derivatives, as many as it holds.</summary>
    public void PartialsAt(GpsInstant time, Span<Vector3D> partials)
    {
        var (n, u) = Locate(time);
        var earth = _frame.At(time).EarthAxes;
        for (var i = 0; i < partials.Length; i++)
        {
            var startsAnew = n % _stepsPerPiece == 0 && i >= PartialCount - AccelerationAxes;
            partials[i] = earth.ToLocal(Cubic(startsAnew ? default : _nodes[n][1 + i], _nodes[n + 1][1 + i], u));
        }
    }

    /// <summary>For each axis, the change of initial state that moves the orbit after <paramref name="piece"/> as a unit acceleration during it does.</summary>
    public OrbitState[] EquivalentInitialChange(int piece)
    {
        var end = _nodes[(piece + 1) * _stepsPerPiece];
        var transition = Matrix<double>.Build.Dense(StateSize, StateSize, (row, column) => end[1 + column][row]).LU();
        return [.. end[^AccelerationAxes..].Select(effect => OrbitState.From(transition.Solve(Vector<double>.Build.Dense(StateSize, row => effect[row])).AsArray()))];
    }

    private (int Node, double Fraction) Locate(GpsInstant time)
    {
        var steps = (time - Parameters.Start) / _step;
        var node = (int)Math.Clamp(steps, 0, _nodes.Length - 2);
        return (node, (time - Parameters.Start - _step * node) / _step);
    }

    private Vector3D Cubic(OrbitState from, OrbitState to, double u) =>
        from.Position + u * u * (3 - 2 * u) * (to.Position - from.Position) + _step.Seconds * u * (1 - u) * ((1 - u) * from.Velocity - u * to.Velocity);
}
