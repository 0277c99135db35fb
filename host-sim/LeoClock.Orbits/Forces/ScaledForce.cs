namespace LeoClock.Orbits;

/// <summary>The acceleration of an inertial state when a force's scale is one.</summary>
public delegate Vector3D UnitAcceleration(in Sky sky, in OrbitState state);

/// <summary>A force whose shape is known and whose scale is estimated.</summary>
/// <param name="Sigma">How far the scale may be from <paramref name="Nominal"/>.</param>
public sealed record ScaledForce(string Name, string Unit, double Nominal, double Sigma, UnitAcceleration Acceleration)
{
    // Sunlight's pressure at one astronomical unit, in N/m².
    private const double SolarPressure = 4.56e-6;
    private const double SunRadius = 6.957e8;

    // A mean atmosphere by height in km, in kg/m³. The Sun's activity moves it tenfold, which the scale takes up.
    private static readonly (double Height, double Density)[] Atmosphere =
    [
        (150, 2.1e-9), (200, 2.8e-10), (250, 7.2e-11), (300, 2.4e-11), (350, 9.5e-12), (400, 3.7e-12), (450, 1.6e-12),
        (500, 7.0e-13), (600, 1.5e-13), (700, 3.6e-14), (800, 1.2e-14), (900, 5.2e-15), (1000, 3.0e-15),
    ];

    /// <summary>Drag in an atmosphere that turns with the Earth. The scale is drag coefficient times area over mass.</summary>
    public static ScaledForce Drag { get; } = new("drag", "m²/kg", 0.005, 0.05, (in sky, in state) =>
    {
        var earthFixed = sky.ToEarthFixed(state);
        return -0.5 * Density(Geodetic.Of(earthFixed.Position).Height / 1e3) * earthFixed.Velocity.Length * sky.EarthAxes.FromLocal(earthFixed.Velocity);
    });

    /// <summary>Sunlight on a sphere. The scale is reflectivity times area over mass.</summary>
    public static ScaledForce RadiationPressure { get; } = new("radiation pressure", "m²/kg", 0.01, 0.02, (in sky, in state) =>
    {
        var away = state.Position - sky.Sun;
        return SolarPressure * Sunlight(state.Position, sky.Sun) * Physics.AstronomicalUnit * Physics.AstronomicalUnit / away.Dot(away) * away.Unit();
    });

    /// <summary>A constant acceleration along one of the radial, along-track and cross-track axes.</summary>
    public static ScaledForce Constant(string name, int axis, double sigma) => new(name, "m/s²", 0, sigma, (in _, in state) => state.OrbitAxes()[axis]);

    /// <summary>A cosine and a sine acceleration along one of those axes. Their angle counts from noon, since a geostationary orbit has no node.</summary>
    public static ScaledForce[] OncePerRevolution(string name, int axis, double sigma) =>
    [
        .. Enumerable.Range(0, 2).Select(part => new ScaledForce($"{name} {(part == 0 ? "cosine" : "sine")}", "m/s²", 0, sigma, (in sky, in state) =>
        {
            var axes = state.OrbitAxes();
            return (axes.ToLocal(sky.Sun) with { Z = 0 }).Unit()[part] * axes[axis];
        })),
    ];

    /// <summary>The share of the Sun's disc that the Earth leaves in view, with the Earth's limb taken as straight.</summary>
    public static double Sunlight(Vector3D position, Vector3D sun)
    {
        var toSun = sun - position;
        var separation = Math.Acos(Math.Clamp(-position.Unit().Dot(toSun.Unit()), -1, 1));
        var clearance = Math.Clamp((separation - Math.Asin(Math.Min(1, Earth.Radius / position.Length))) * toSun.Length / SunRadius, -1, 1);
        return 0.5 + (Math.Asin(clearance) + clearance * Math.Sqrt(1 - clearance * clearance)) / Math.PI;
    }

    private static double Density(double kilometres)
    {
        var above = 1;
        while (above < Atmosphere.Length - 1 && Atmosphere[above].Height < kilometres)
        {
            above++;
        }

        var (low, high) = (Atmosphere[above - 1], Atmosphere[above]);
        return low.Density * Math.Pow(high.Density / low.Density, Math.Max(0, kilometres - low.Height) / (high.Height - low.Height));
    }
}
