using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>Broadcast less precise, for one satellite at one epoch, in metres.</summary>
/// <param name="Constellation">The satellites that share a time scale and a receiver's bias: BDS-2 and BDS-3 do not.</param>
/// <param name="Orbit">Radial, along-track and cross-track.</param>
/// <param name="Clock">Less the constellation's median.</param>
/// <param name="CommonRange">The constellation's median of the weighted radial error less the clock's. A receiver's clock takes it up.</param>
/// <param name="HasAntenna">Whether the precise orbit was moved to the antenna.</param>
public readonly record struct SignalError(GpsInstant Time, SatelliteId Satellite, string Constellation, OrbitType Type, Vector3D Orbit, double Clock, double CommonRange, RangeWeights Weights, bool HasAntenna)
{
    /// <summary>The part of the range error that all users of the satellite share.</summary>
    public double Shared => Weights.Radial * Orbit.X - Clock - CommonRange;

    public double Sisre => Weights.RangeError(Orbit, Clock + CommonRange);
}

/// <summary>Compares broadcast orbits and clocks with precise ones, as in Gong (2018), §4.3.</summary>
public static class SignalInSpace
{
    /// <summary>With fewer satellites, a constellation's time scale can't be told from their errors.</summary>
    public const int FewestSatellites = 3;

    internal const int LastOfBds2 = 18;
    private const int MostEpochs = 100_000;

    /// <summary>The errors at each multiple of <paramref name="interval"/> that the precise clocks cover.</summary>
    public static List<SignalError> Over(
        IEnumerable<BroadcastEphemeris> messages, GnssProducts precise, Duration interval, CancellationToken cancellation)
    {
        var start = precise.Clocks!.Values.Min(clock => clock.Start);
        var end = precise.Clocks.Values.Max(clock => clock.End);
        if ((end - start) / interval > MostEpochs)
        {
            throw new InputException($"the products span more than the limit of {MostEpochs} epochs; lengthen --interval");
        }

        var step = interval.Nanoseconds;
        var first = new GpsInstant((start.Nanoseconds + step - 1) / step * step);
        var times = Enumerable.Range(0, MostEpochs + 1).Select(i => first + interval * i).TakeWhile(time => time <= end);
        var errors = Of(messages, precise, times, cancellation);
        return errors.Count > 0 ? errors : throw new InputException(
            $"from {start} to {end}, which the precise clocks cover, no constellation has {FewestSatellites} "
            + "satellites with a healthy message, a precise orbit and a precise clock");
    }

    /// <summary>By time, then by satellite. An epoch is left out where the message in use is unhealthy, or a product has no value.</summary>
    public static List<SignalError> Of(IEnumerable<BroadcastEphemeris> messages, GnssProducts precise, IEnumerable<GpsInstant> times, CancellationToken cancellation)
    {
        var satellites = messages.Where(message => precise.Orbits.ContainsKey(message.Satellite)).BySatellite();
        return
        [
            .. times.AsParallel().AsOrdered().WithCancellation(cancellation).SelectMany(time => satellites
                .Select(sent => sent.InUse(time) is { IsHealthy: true } message ? Difference(message, precise, time) : null).OfType<SignalError>()
                .GroupBy(error => error.Constellation).Where(group => group.Count() >= FewestSatellites).SelectMany(group => Aligned([.. group]))),
        ];
    }

    private static SignalError? Difference(BroadcastEphemeris message, GnssProducts precise, GpsInstant time)
    {
        var id = message.Satellite;
        if (precise.Orbits[id].At(time) is not { } state || precise.Clocks?.GetValueOrDefault(id)?.At(time) is not var (clock, _))
        {
            return null;
        }

        var (inertial, antenna) = (state.WithInertialVelocity(), precise.Antennas.Satellite(id, time));
        var centre = state.Position + TransmitterAttitude.Nominal(id, inertial, Almanac.Sun(time)).FromLocal(antenna?.Offset ?? default);
        return new SignalError(
            time,
            id,
            id.System switch { 'G' => "GPS", 'E' => "Galileo", _ => id.Number <= LastOfBds2 ? "BDS-2" : "BDS-3" },
            OrbitTypes.Of(state),
            inertial.OrbitAxes().ToLocal(BroadcastOrbit.Position(message, time) - centre),
            (BroadcastOrbit.Clock(message, time) - ClockOffset.FromSeconds(message.DelayOfPair())).Metres - clock,
            0,
            RangeWeights.At(state.Position.Length),
            antenna is not null);
    }

    // Medians, so that one faulty satellite does not spoil the others.
    private static IEnumerable<SignalError> Aligned(List<SignalError> errors)
    {
        var (clock, range) = (Robust.Median(errors.ConvertAll(error => error.Clock)), Robust.Median(errors.ConvertAll(error => error.Shared)));
        return errors.Select(error => error with { Clock = error.Clock - clock, CommonRange = range + clock });
    }
}
