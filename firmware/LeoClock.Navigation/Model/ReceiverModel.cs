using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>
/// One satellite at one epoch: observed minus computed, in metres, with the receiver's clock still in it.
/// </summary>
/// <param name="ClockVariance">What interpolating the satellite's clock adds, in m².</param>
public readonly record struct Sighting(
    Measurement Measurement, SignalPath Path, double Code, double Phase, double ClockVariance)
{
    public SatelliteId Satellite => Measurement.Satellite;

    public bool HasPhase => !double.IsNaN(Phase);

    /// <summary>Of the satellite's orbit and clock, in code and phase alike.</summary>
    public LastingError RangeError { get; init; }

    /// <summary>What lengthens the code and shortens the phase; see <see cref="Dispersion"/>.</summary>
    public LastingError DispersiveError { get; init; }
}

/// <summary>
/// Applies the measurement model to one receiver's epochs, in time order, and notes what the products lacked.
/// </summary>
public sealed class ReceiverModel(ITransmitters products, Platform platform, double? elevationMaskDegrees = null)
{
    private const double GroundMaskDegrees = 7;

    private readonly PhaseCentre?[] _antenna = [.. BandPair.Systems.Select(system => platform.Antenna?.For(system))];
    private readonly SatelliteTable<double> _windUp = new();

    public Platform Platform => platform;

    /// <summary>Satellites that were used although their antenna is not known.</summary>
    public SatelliteTable<bool> Uncalibrated { get; } = new();

    /// <summary>Whether the receiver was above the atmosphere when it was last sighted from.</summary>
    public bool IsInOrbit { get; private set; }

    /// <summary>Whether any satellite has had both an orbit and a clock.</summary>
    public bool HasMetProducts { get; private set; }

    /// <summary>The path from a satellite, or null where it has no orbit.</summary>
    public SignalPath? Trace(SatelliteId satellite, in AntennaPose pose)
    {
        if (products.OrbitOf(satellite, pose.Time) is not { } state)
        {
            return null;
        }

        var transmitter = products.AntennaOf(satellite, pose.Time);
        Uncalibrated[satellite] |= transmitter is null;
        var receiver = _antenna[BandPair.Systems.IndexOf(satellite.System)];
        var path = SignalPath.Trace(satellite, state, transmitter, pose, receiver);

        // One value that is not a number would stay in a filter for good.
        return double.IsFinite(path.Range + path.PhaseVariation + path.WindUp + path.AttitudeError) ? path : null;
    }

    /// <summary>What the wind-up and the antennas' patterns add to a satellite's phase, in metres.</summary>
    public double PhaseExcess(SatelliteId satellite, in SignalPath path)
    {
        _windUp[satellite] = path.WindUpAfter(_windUp[satellite]);
        return PhaseExcess(satellite, BandPair.Of(satellite.System), path);
    }

    /// <summary>The sightings of the satellites that have products and stand above the mask.</summary>
    /// <param name="time">The instant of reception: the epoch's tag less the receiver's clock offset.</param>
    public List<Sighting> Sight(TrackedEpoch epoch, GpsInstant time, in OrbitState state)
    {
        var sightings = new List<Sighting>(epoch.Measurements.Count);
        Try(epoch, time, state, isMasked: true, sightings);
        Keep(sightings, state.Position);
        return sightings;
    }

    /// <summary>Fills <paramref name="sightings"/> anew from a trial position, which leaves no trace.</summary>
    /// <param name="isMasked">False while the position is too rough to judge elevations.</param>
    internal void Try(TrackedEpoch epoch, GpsInstant time, in OrbitState state, bool isMasked, List<Sighting> sightings)
    {
        var pose = platform.Pose(time, state);
        var mask = elevationMaskDegrees ?? (pose.Troposphere is null ? 0 : GroundMaskDegrees);
        var lowest = isMasked ? Math.Sin(double.DegreesToRadians(mask)) : -1;
        sightings.Clear();
        foreach (var measurement in epoch.Measurements)
        {
            var satellite = measurement.Satellite;
            if (Trace(satellite, pose) is not { } path || products.ClockOf(satellite, path.Sent) is not { } clock)
            {
                continue;
            }

            HasMetProducts = true;
            var computed = path.Range - clock.Metres;
            var phase = measurement.Phase - computed - PhaseExcess(satellite, measurement.Bands, path);
            if (path.SinElevation >= lowest)
            {
                sightings.Add(new Sighting(measurement, path, measurement.Code - computed, phase, clock.Variance)
                {
                    RangeError = new LastingError(clock.LastingVariance, clock.Wander),
                    DispersiveError = Dispersion.Rest(measurement, path),
                });
            }
        }
    }

    /// <summary>Takes a trial's sightings as the epoch's, so that the next epoch's wind-up follows on.</summary>
    internal void Keep(List<Sighting> sightings, Vector3D position)
    {
        IsInOrbit = !Platform.IsOnGround(position);
        foreach (var sighting in sightings)
        {
            _windUp[sighting.Satellite] = sighting.Path.WindUpAfter(_windUp[sighting.Satellite]);
        }
    }

    private double PhaseExcess(SatelliteId satellite, BandPair bands, in SignalPath path) =>
        path.PhaseVariation + bands.NarrowLane * path.WindUpAfter(_windUp[satellite]);
}
