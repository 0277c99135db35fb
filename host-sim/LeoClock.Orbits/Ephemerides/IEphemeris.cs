using LeoClock.Prediction;

namespace LeoClock.Orbits;

/// <summary>Where one satellite is.</summary>
public interface IEphemeris
{
    /// <summary>The Earth-fixed state, or null where the ephemeris does not hold.</summary>
    OrbitState? At(GpsInstant time);
}
