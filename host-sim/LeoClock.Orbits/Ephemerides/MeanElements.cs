using LeoClock.Prediction;

namespace LeoClock.Orbits;

/// <summary>One set of two-line elements, in radians. They mean nothing apart from <see cref="Sgp4"/>.</summary>
/// <param name="MeanMotion">In radians a minute.</param>
/// <param name="Drag">B*, per Earth radius.</param>
public sealed record MeanElements(
    GpsInstant Epoch,
    double Inclination,
    double Node,
    double Eccentricity,
    double Perigee,
    double MeanAnomaly,
    double MeanMotion,
    double Drag);
