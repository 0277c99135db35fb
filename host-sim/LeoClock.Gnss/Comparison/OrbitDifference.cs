using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>One orbit less another, in the second's radial, along-track and cross-track axes, in metres.</summary>
public sealed record OrbitDifference(string Id, IReadOnlyList<(GpsInstant Time, Vector3D Offset)> Samples)
{
    public Vector3D Mean => Samples.Aggregate(default(Vector3D), (sum, sample) => sum + sample.Offset) / Samples.Count;

    /// <summary>On each axis. Its length is the RMS in three dimensions.</summary>
    public Vector3D Rms => new(AxisRms(0), AxisRms(1), AxisRms(2));

    /// <summary>At each of <paramref name="positions"/> that <paramref name="reference"/> covers.</summary>
    public static OrbitDifference Between(string id, IEnumerable<(GpsInstant Time, Vector3D Position)> positions, IEphemeris reference)
    {
        var samples = new List<(GpsInstant, Vector3D)>();
        foreach (var (time, position) in positions)
        {
            if (reference.At(time) is { } state)
            {
                // A station's track is the way that the Earth carries it, so its axes are up, east and north.
                var track = Platform.IsOnGround(state.Position) ? state with { Velocity = default } : state;
                samples.Add((time, track.WithInertialVelocity().OrbitAxes().ToLocal(position - state.Position)));
            }
        }

        return new OrbitDifference(id, samples);
    }

    private double AxisRms(int axis) => Math.Sqrt(Samples.Average(sample => sample.Offset[axis] * sample.Offset[axis]));
}
