using LeoClock.Prediction;

namespace LeoClock.Orbits;

/// <summary>Integrates an orbit and its variational equations by Butcher's sixth-order Runge-Kutta method. One instance serves one thread.</summary>
public sealed class Propagator(CelestialFrame frame, Gravitation gravitation, IReadOnlyList<ScaledForce> forces)
{
    // About 15 s in low orbit, which samples a field of degree 120 three times a wave.
    private const int StepsPerRevolution = 360;

    private static readonly double[] Fractions = [0, 1 / 3.0, 2 / 3.0, 1 / 3.0, 0.5, 0.5, 1];

    // The last row gives the step's result.
    private static readonly double[][] Weights =
    [
        [], [1 / 3.0], [0, 2 / 3.0], [1 / 12.0, 1 / 3.0, -1 / 12.0], [-1 / 16.0, 9 / 8.0, -3 / 16.0, -3 / 8.0], [0, 9 / 8.0, -3 / 8.0, -3 / 4.0, 0.5],
        [9 / 44.0, -9 / 11.0, 63 / 44.0, 18 / 11.0, 0, -16 / 11.0], [11 / 120.0, 0, 27 / 40.0, 27 / 40.0, -4 / 15.0, -4 / 15.0, 11 / 120.0],
    ];

    public CelestialFrame Frame => frame;

    public IReadOnlyList<ScaledForce> Forces => forces;

    /// <summary>The orbit from its start to at least <paramref name="end"/>.</summary>
    public Trajectory Propagate(OrbitParameters orbit, GpsInstant end)
    {
        var period = Math.Tau * Math.Sqrt(Math.Pow(Math.Max(Earth.Radius, orbit.Initial.Position.Length), 3) / Earth.Gm);
        var stepsPerPiece = (int)Math.Ceiling(orbit.Piece.Seconds * StepsPerRevolution / period);
        var step = orbit.Piece / stepsPerPiece;
        var steps = (int)((end - orbit.Start) / step) + 1;

        // The state comes first, then its partial derivatives in the order that Trajectory gives.
        var columns = new OrbitState[1 + Trajectory.StateSize + forces.Count + Trajectory.AccelerationAxes];
        columns[0] = orbit.Initial;
        for (var i = 0; i < Trajectory.StateSize; i++)
        {
            columns[1 + i] = OrbitState.From([.. Enumerable.Range(0, Trajectory.StateSize).Select(component => component == i ? 1.0 : 0)]);
        }

        var (nodes, accelerations) = (new OrbitState[steps + 1][], new Vector3D[steps + 1]);
        var slopes = Array.ConvertAll(Fractions, _ => new OrbitState[columns.Length]);
        var trial = new OrbitState[columns.Length];
        for (var n = 0; n <= steps; n++)
        {
            nodes[n] = [.. columns];
            if (n % stepsPerPiece == 0)
            {
                columns.AsSpan(^Trajectory.AccelerationAxes..).Clear();
            }

            for (var stage = 0; stage < Fractions.Length; stage++)
            {
                Advance(columns, slopes, Weights[stage], step.Seconds, trial);
                Slopes(orbit.Start + step * n + Duration.FromSeconds(Fractions[stage] * step.Seconds), trial, orbit, n / stepsPerPiece, slopes[stage]);
            }

            accelerations[n] = slopes[0][0].Velocity;
            Advance(columns, slopes, Weights[^1], step.Seconds, columns);
        }

        return new Trajectory(frame, orbit, step, stepsPerPiece, nodes, accelerations);
    }

    private static void Advance(OrbitState[] from, OrbitState[][] slopes, double[] weights, double seconds, OrbitState[] to)
    {
        for (var column = 0; column < from.Length; column++)
        {
            OrbitState slope = default;
            for (var stage = 0; stage < weights.Length; stage++)
            {
                slope += weights[stage] * slopes[stage][column];
            }

            to[column] = from[column] + seconds * slope;
        }
    }

    private void Slopes(GpsInstant time, OrbitState[] columns, OrbitParameters orbit, int piece, OrbitState[] slopes)
    {
        var (sky, state) = (frame.At(time), columns[0]);
        var (gradient, axes) = (gravitation.Gradient(sky, state.Position), state.OrbitAxes());
        var acceleration = gravitation.Acceleration(sky, state) + axes.FromLocal(orbit.AccelerationOf(piece));
        for (var column = 1; column < columns.Length; column++)
        {
            var force = column - 1 - Trajectory.StateSize;
            var direct = force < 0 ? default : force < forces.Count ? forces[force].Acceleration(sky, state) : axes[force - forces.Count];
            acceleration += force >= 0 && force < forces.Count ? orbit.Scales[force] * direct : default;
            slopes[column] = new OrbitState(columns[column].Velocity, gradient.FromLocal(columns[column].Position) + direct);
        }

        slopes[0] = new OrbitState(state.Velocity, acceleration);
    }
}
