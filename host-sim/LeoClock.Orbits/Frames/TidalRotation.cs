using LeoClock.Prediction;

namespace LeoClock.Orbits;

/// <summary>
/// How the ocean tides rock the Earth within a day, which the daily IERS series leave out: the eight main waves of Ray et al. (1994),
/// as in the IERS Conventions 1996. They move a navigation satellite's Earth-fixed position by about 5 cm.
/// </summary>
internal static class TidalRotation
{
    // Each wave's multiples of the Earth's angle, the Moon's and the Sun's mean longitudes and the Moon's anomaly, and its phase in quarter turns.
    // Then the sine and the cosine terms of the pole's x and y in milliarcseconds, and of UT1 in tenths of a millisecond.
    private static readonly (int Earth, int Moon, int Sun, int Anomaly, int Quarters, Vector3D Sine, Vector3D Cosine)[] Waves =
    [
        (1, -2, 0, -1, -1, new(-0.026, -0.006, 0.0245), new(0.006, -0.026, 0.0503)),
        (1, -2, 0, 0, -1, new(-0.133, -0.049, 0.1210), new(0.049, -0.133, 0.1605)),
        (1, 0, -2, 0, -1, new(-0.050, -0.025, 0.0286), new(0.025, -0.050, 0.0516)),
        (1, 0, 0, 0, 1, new(-0.152, -0.078, 0.0864), new(0.078, -0.152, 0.1771)),
        (2, -2, 0, -1, 0, new(-0.057, 0.011, -0.0380), new(-0.013, 0.033, -0.0154)),
        (2, -2, 0, 0, 0, new(-0.330, 0.037, -0.1617), new(-0.028, 0.196, -0.0720)),
        (2, 0, -2, 0, 0, new(-0.145, 0.059, -0.0759), new(0.064, 0.087, -0.0004)),
        (2, 0, 0, 0, 0, new(-0.036, 0.018, -0.0196), new(0.017, 0.022, -0.0038)),
    ];

    /// <summary>What to add to the pole's x and y, in arcseconds, and to UT1, in seconds.</summary>
    public static Vector3D At(GpsInstant time)
    {
        var (earth, (moon, sun, anomaly)) = (Almanac.SiderealAngle(time) + Math.PI, Almanac.MeanAngles(time));
        Vector3D sum = default;
        foreach (var wave in Waves)
        {
            var (sin, cos) = Math.SinCos(wave.Earth * earth + wave.Moon * moon + wave.Sun * sun + wave.Anomaly * anomaly + wave.Quarters * Math.PI / 2);
            sum += sin * wave.Sine + cos * wave.Cosine;
        }

        return new Vector3D(sum.X / 1e3, sum.Y / 1e3, sum.Z / 1e4);
    }
}
