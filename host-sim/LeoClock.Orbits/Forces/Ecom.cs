namespace LeoClock.Orbits;

/// <summary>
/// The five-parameter empirical model of radiation pressure (Springer et al. 1999): constant accelerations towards the Sun (D), along the panels' axis (Y)
/// and across both (B), and a once-per-revolution term in B. All fade with the sunlight, and are scaled to one astronomical unit.
/// </summary>
public static class Ecom
{
    // In m/s². A navigation satellite is pushed by about 1e-7, and the other terms are a few per cent of that at most.
    private const double Direct = 1e-7;
    private const double Other = 2e-8;

    public static IReadOnlyList<ScaledForce> Forces { get; } =
    [
        Term("D0", -Direct, Direct, axis: 0, _ => 1),
        Term("Y0", 0, Other, axis: 1, _ => 1),
        Term("B0", 0, Other, axis: 2, _ => 1),
        Term("B cosine", 0, Other, axis: 2, noon => noon.X / double.Hypot(noon.X, noon.Y)),
        Term("B sine", 0, Other, axis: 2, noon => -noon.Y / double.Hypot(noon.X, noon.Y)),
    ];

    /// <summary>With a twice-per-revolution term in D (Arnold et al. 2015), which an oblong body such as Galileo's needs.</summary>
    public static IReadOnlyList<ScaledForce> Extended { get; } =
    [
        .. Forces,
        Term("D2 cosine", 0, Other, axis: 0, noon => Math.Cos(2 * Math.Atan2(-noon.Y, noon.X))),
        Term("D2 sine", 0, Other, axis: 0, noon => Math.Sin(2 * Math.Atan2(-noon.Y, noon.X))),
    ];

    /// <param name="wave">Of the Sun's direction in the orbit's axes. Its angle counts from noon, since a geostationary orbit has no node to count from.</param>
    private static ScaledForce Term(string name, double nominal, double sigma, int axis, Func<Vector3D, double> wave) => new(name, "m/s²", nominal, sigma, (in sky, in state) =>
    {
        var toSun = sky.Sun - state.Position;
        var (d, strength) = (toSun.Unit(), ScaledForce.Sunlight(state.Position, sky.Sun) * Physics.AstronomicalUnit * Physics.AstronomicalUnit / toSun.Dot(toSun));
        var y = d.Cross(state.Position).Unit();
        return strength * wave(state.OrbitAxes().ToLocal(d)) * new Axes(d, y, d.Cross(y))[axis];
    });
}
