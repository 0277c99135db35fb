namespace LeoClock.Prediction;

/// <summary>The Earth's main field to degree 4, from IGRF-14 at epoch 2025.0 (IAGA Working Group V-MOD).</summary>
public static class GeomagneticField
{
    private const int Degree = 4;
    private const double ReferenceRadius = 6371.2e3;
    private const double GaussPerNanotesla = 1e-5;

    // Schmidt semi-normalised, in nT, by order and then by degree.
    private static ReadOnlySpan<double> G =>
    [
        0, -29350.0, -2556.2, 1360.9, 894.7,
        -1410.3, 2950.9, -2404.2, 799.6,
        1648.7, 1243.8, 55.8,
        453.4, -281.1,
        12.0,
    ];

    private static ReadOnlySpan<double> H =>
    [
        0, 0, 0, 0, 0,
        4545.5, -3133.6, -56.9, 278.6,
        -814.2, 237.6, -134.0,
        -549.6, 212.0,
        -375.4,
    ];

    /// <summary>
    /// The field's strength at <paramref name="place"/> in gauss, scaled to the surface by the cube of the radius.
    /// Trapped protons come lowest where this is least: about 0.23, over the South Atlantic.
    /// </summary>
    public static double StrengthAtSurface(in EarthFixedPosition place)
    {
        // A metre off the axis keeps the longitude defined at the poles.
        var x = place.X == 0 && place.Y == 0 ? 1 : place.X;
        var fromAxis = Math.Sqrt(x * x + place.Y * place.Y);
        var radius = Math.Sqrt(fromAxis * fromAxis + place.Z * place.Z);
        var (sinColatitude, cosColatitude) = (fromAxis / radius, place.Z / radius);
        var (sinLongitude, cosLongitude) = (place.Y / fromAxis, x / fromAxis);
        var ratio = ReferenceRadius / radius;

        var (up, south, east) = (0.0, 0.0, 0.0);
        var (sinOrder, cosOrder) = (0.0, 1.0);
        var sectoral = 1.0;
        var sectoralFalloff = 1 / ratio;
        var term = 0;
        for (var m = 0; m <= Degree; m++)
        {
            // The Legendre functions of this order, upwards in degree, each with the one below it.
            var (legendre, below) = (sectoral, 0.0);
            var falloff = sectoralFalloff;
            var root = 0.0;
            for (var n = m; n <= Degree; n++, term++)
            {
                var slope = (n * cosColatitude * legendre - root * below) / sinColatitude;
                var inPhase = G[term] * cosOrder + H[term] * sinOrder;
                var inQuadrature = G[term] * sinOrder - H[term] * cosOrder;
                up += falloff * (n + 1) * inPhase * legendre;
                south -= falloff * inPhase * slope;
                east += falloff * m * inQuadrature * legendre / sinColatitude;

                var nextRoot = Math.Sqrt((n + 1) * (n + 1) - m * m);
                (legendre, below) = (((2 * n + 1) * cosColatitude * legendre - root * below) / nextRoot, legendre);
                root = nextRoot;
                falloff *= ratio;
            }

            sectoral *= m == 0 ? sinColatitude : sinColatitude * Math.Sqrt((2.0 * m + 1) / (2 * m + 2));
            sectoralFalloff *= ratio;
            (sinOrder, cosOrder) = (
                sinOrder * cosLongitude + cosOrder * sinLongitude,
                cosOrder * cosLongitude - sinOrder * sinLongitude);
        }

        return GaussPerNanotesla * Math.Sqrt(up * up + south * south + east * east);
    }
}
