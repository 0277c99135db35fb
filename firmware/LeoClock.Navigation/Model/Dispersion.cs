namespace LeoClock.Navigation;

/// <summary>An error of one satellite that lasts for its pass: a state of the filter, where it is not zero.</summary>
/// <param name="Variance">In m², when the satellite is first seen.</param>
/// <param name="Wander">In m²/s.</param>
public readonly record struct LastingError(double Variance, double Wander);

/// <summary>
/// What is left in signals other than the pair that the satellites' clocks refer to: the ionosphere on one carrier
/// alone, and the satellites' group delays. It is modelled as a thin shell of one density above the receiver, and a
/// rest for each satellite. Both lengthen the code as much as they shorten the phase.
/// </summary>
internal static class Dispersion
{
    /// <summary>In metres: how far from zero a constellation's mean group delay lies.</summary>
    public const double MeanGroupDelaySigma = 1.5;

    // The shell's radius over the receiver's: 400 km above it.
    private const double ShellRatio = 1.06;

    // On L1, overhead. Half of the electrons or more lie below a low orbiter, but it crosses a front in a minute.
    private static readonly Sky OnGround = new(3, Shell: new(5 * 5, 1e-3), Rest: new(0.7 * 0.7, 1e-4));
    private static readonly Sky InOrbit = new(1, Shell: new(3 * 3, 1e-2), Rest: new(0.7 * 0.7, 1e-3));

    // GPS L5's phase wanders against L1 and L2 by a decimetre in some hours, as its satellites warm and cool.
    private const double CarrierWander = 2e-7;

    public static Sky SkyOf(in SignalPath path) => path.WetMapping > 0 ? OnGround : InOrbit;

    /// <summary>What a metre of the shell's delay overhead on L1 adds to the code.</summary>
    public static double Mapping(BandPair bands, in SignalPath path)
    {
        var cosineSquare = 1 - path.SinElevation * path.SinElevation;
        return bands.IsSingle ? bands.First.Dispersion / Math.Sqrt(1 - cosineSquare / (ShellRatio * ShellRatio)) : 0;
    }

    /// <summary>What the shell does not account for.</summary>
    public static LastingError Rest(in Measurement measurement, in SignalPath path)
    {
        if (measurement.Bands.IsClockPair)
        {
            return default;
        }

        var mapping = Mapping(measurement.Bands, path);
        var overhead = SkyOf(path).Rest;
        var delay = GroupDelaySigma(measurement);
        return new LastingError(
            mapping * mapping * overhead.Variance + delay * delay, mapping * mapping * overhead.Wander + CarrierWander);
    }

    /// <summary>In metres: how the delays spread over a constellation, or what is left of one that is given.</summary>
    private static double GroupDelaySigma(in Measurement measurement) =>
        (measurement.HasGroupDelay, measurement.Satellite.System) switch
        {
            (false, _) => 0.3,
            (true, 'C') => 15,
            _ => 2.5,
        };

    /// <param name="UsualDelay">In metres.</param>
    public readonly record struct Sky(double UsualDelay, LastingError Shell, LastingError Rest);
}
