using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>A satellite's clock at one instant, and how far it can be trusted.</summary>
/// <param name="Variance">In m², of an error that is new at each epoch, such as that of interpolation.</param>
/// <param name="LastingVariance">In m², of an error that lasts for a pass, in code and phase alike.</param>
/// <param name="Wander">In m²/s: how fast that lasting error changes.</param>
public readonly record struct TransmitterClock(
    double Metres, double Variance, double LastingVariance = 0, double Wander = 0);

/// <summary>
/// What is known of the GNSS satellites: from files on the ground, and from uplinks on board. Null is "not known".
/// </summary>
public interface ITransmitters
{
    /// <summary>The Earth-fixed state of the point that <see cref="AntennaOf"/> counts from.</summary>
    OrbitState? OrbitOf(SatelliteId satellite, GpsInstant time);

    TransmitterClock? ClockOf(SatelliteId satellite, GpsInstant time);

    PhaseCentre? AntennaOf(SatelliteId satellite, GpsInstant time);

    /// <summary>The metres to take off one code, or off the ionosphere-free combination of two.</summary>
    double? CodeBiasOf(SatelliteId satellite, Signals signals, GpsInstant time);
}
