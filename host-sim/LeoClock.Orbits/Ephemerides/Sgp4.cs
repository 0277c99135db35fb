using LeoClock.Prediction;

namespace LeoClock.Orbits;

/// <summary>
/// The near-Earth part of SGP4, with the constants of WGS-72, after Vallado et al. (2006), "Revisiting Spacetrack
/// Report #3". The symbols are the report's. Lengths are in Earth radii, and times in minutes.
/// </summary>
public sealed class Sgp4
{
    /// <summary>From this period on, elements are made for the deep-space part, which needs the Sun and Moon.</summary>
    public const double LongestPeriodMinutes = 225;

    private const double EarthRadiusKm = 6378.135;
    private const double GmKm = 398600.8;
    private const double J2 = 0.001082616;
    private const double J3 = -0.00000253881;
    private const double J4 = -0.00000165597;

    // Under this eccentricity, the terms that divide by it are left out.
    private const double NearlyCircular = 1e-4;
    private const double LeastEccentricity = 1e-6;

    // Under this perigee, in km, drag is taken to its first order only.
    private const double LowPerigee = 220;

    private static readonly double Ke = 60 * Math.Sqrt(GmKm / Math.Pow(EarthRadiusKm, 3));

    private readonly MeanElements _elements;
    private readonly double _sinI;
    private readonly double _cosI;
    private readonly double _n0;
    private readonly double _a0;
    private readonly (double Anomaly, double Perigee, double Node, double NodeByJ2) _rates;
    private readonly DragTerms _drag;

    public Sgp4(MeanElements elements)
    {
        _elements = elements;
        (_sinI, _cosI) = Math.SinCos(elements.Inclination);
        _n0 = BrouwerMeanMotion();
        _a0 = Math.Pow(Ke / _n0, 2 / 3.0);
        _rates = SecularRates();
        _drag = Drag();
    }

    public GpsInstant Epoch => _elements.Epoch;

    public bool IsNearEarth => Math.Tau / _n0 < LongestPeriodMinutes;

    private double Theta2 => _cosI * _cosI;

    private double Beta2 => 1 - _elements.Eccentricity * _elements.Eccentricity;

    /// <summary>In metres, in the frame TEME. Null where the orbit has decayed by then.</summary>
    public Vector3D? PositionAt(GpsInstant time)
    {
        var t = (time - Epoch).Seconds / 60;
        var drag = _drag;
        var anomalyByGravity = _elements.MeanAnomaly + _rates.Anomaly * t;
        var densityChange = Math.Pow(1 + drag.Eta * Math.Cos(anomalyByGravity), 3)
            - Math.Pow(1 + drag.Eta * Math.Cos(_elements.MeanAnomaly), 3);
        var turn = drag.PerigeeRate * t + drag.AnomalyFactor * densityChange;
        var anomaly = anomalyByGravity + turn;
        var perigee = _elements.Perigee + _rates.Perigee * t - turn;
        var node = _elements.Node + _rates.Node * t + 3.5 * Beta2 * _rates.NodeByJ2 * drag.C1 * t * t;
        var e = _elements.Eccentricity
            - _elements.Drag * (drag.C4 * t + drag.C5 * (Math.Sin(anomaly) - Math.Sin(_elements.MeanAnomaly)));
        var shrinkage = 1 - t * (drag.C1 + t * (drag.D2 + t * (drag.D3 + t * drag.D4)));
        var lead = t * t * (1.5 * drag.C1 + t * (drag.L3 + t * (drag.L4 + t * drag.L5)));
        if (e is >= 1 or < -1e-3 || shrinkage <= 0)
        {
            return null;
        }

        return WithPeriodics(
            _a0 * shrinkage * shrinkage, Math.Max(e, LeastEccentricity), perigee, node, anomaly + _n0 * lead);
    }

    /// <summary>Kepler's equation for the eccentric anomaly plus the argument of perigee.</summary>
    private static double Kepler(double meanArgument, double ax, double ay)
    {
        const int MostIterations = 10;
        const double LargestStep = 0.95;
        var argument = meanArgument;
        var step = double.MaxValue;
        for (var i = 0; i < MostIterations && Math.Abs(step) >= 1e-12; i++)
        {
            var (sin, cos) = Math.SinCos(argument);
            step = (meanArgument - ay * cos + ax * sin - argument) / (1 - ax * cos - ay * sin);
            argument += Math.Clamp(step, -LargestStep, LargestStep);
        }

        return argument;
    }

    /// <summary>The elements give Kozai's mean motion, and the theory is Brouwer's.</summary>
    private double BrouwerMeanMotion()
    {
        var oblateness = 0.75 * J2 * (3 * Theta2 - 1) / Math.Pow(Beta2, 1.5);
        var a1 = Math.Pow(Ke / _elements.MeanMotion, 2 / 3.0);
        var delta1 = oblateness / (a1 * a1);
        var a = a1 * (1 - delta1 / 3 - delta1 * delta1 - 134 * Math.Pow(delta1, 3) / 81);
        return _elements.MeanMotion / (1 + oblateness / (a * a));
    }

    private (double Anomaly, double Perigee, double Node, double NodeByJ2) SecularRates()
    {
        var p2 = Math.Pow(_a0 * Beta2, 2);
        var theta4 = Theta2 * Theta2;
        var first = 1.5 * J2 * _n0 / p2;
        var second = 0.5 * first * J2 / p2;
        var fourth = -15 / 32.0 * J4 * _n0 / (p2 * p2);
        return (
            _n0 + Math.Sqrt(Beta2) * (first * (3 * Theta2 - 1) / 2 + second * (13 - 78 * Theta2 + 137 * theta4) / 16),
            -first * (1 - 5 * Theta2) / 2
                + second * (7 - 114 * Theta2 + 395 * theta4) / 16
                + fourth * (3 - 36 * Theta2 + 49 * theta4),
            (-first + second * (4 - 19 * Theta2) / 2 + 2 * fourth * (3 - 7 * Theta2)) * _cosI,
            -first * _cosI);
    }

    private DragTerms Drag()
    {
        // The density falls as the fourth power of the height above s, which is lowered for a low perigee.
        var e = _elements.Eccentricity;
        var perigeeKm = (_a0 * (1 - e) - 1) * EarthRadiusKm;
        var baseKm = Math.Clamp(perigeeKm - 78, 20, 78);
        var s = 1 + baseKm / EarthRadiusKm;
        var xi = 1 / (_a0 - s);
        var eta = _a0 * e * xi;
        var eta2 = eta * eta;
        var psi2 = Math.Abs(1 - eta2);
        var density = Math.Pow((120 - baseKm) / EarthRadiusKm * xi, 4);
        var meanDensity = density / Math.Pow(psi2, 3.5);
        var tilt = 3 * Theta2 - 1;

        var c2 = meanDensity * _n0 * (
            _a0 * (1 + 1.5 * eta2 + e * eta * (4 + eta2))
            + 0.375 * J2 * xi / psi2 * tilt * (8 + 3 * eta2 * (8 + eta2)));
        var c1 = _elements.Drag * c2;
        var byOblateness = -3 * tilt * (1 - 2 * e * eta + eta2 * (1.5 - 0.5 * e * eta))
            + 0.75 * (1 - Theta2) * (2 * eta2 - e * eta * (1 + eta2)) * Math.Cos(2 * _elements.Perigee);
        var c4 = 2 * _n0 * meanDensity * _a0 * Beta2
            * (eta * (2 + 0.5 * eta2) + e * (0.5 + 2 * eta2) - J2 * xi / (_a0 * psi2) * byOblateness);
        if (perigeeKm < LowPerigee)
        {
            return new DragTerms { C1 = c1, C4 = c4 };
        }

        var isCircular = e <= NearlyCircular;
        var c3 = isCircular ? 0 : -2 * density * xi * J3 / J2 * _n0 * _sinI / e;
        var d2 = 4 * _a0 * xi * c1 * c1;
        var d3 = (17 * _a0 + s) * d2 * xi * c1 / 3;
        var d4 = (221 * _a0 + 31 * s) * d2 * _a0 * xi * xi * c1 * c1 / 6;
        return new DragTerms
        {
            Eta = eta,
            C1 = c1,
            C4 = c4,
            C5 = 2 * meanDensity * _a0 * Beta2 * (1 + 2.75 * (eta2 + e * eta) + e * eta * eta2),
            D2 = d2,
            D3 = d3,
            D4 = d4,
            L3 = d2 + 2 * c1 * c1,
            L4 = (3 * d3 + c1 * (12 * d2 + 10 * c1 * c1)) / 4,
            L5 = (3 * d4 + 12 * c1 * d3 + 6 * d2 * d2 + 15 * c1 * c1 * (2 * d2 + c1 * c1)) / 5,
            PerigeeRate = _elements.Drag * c3 * Math.Cos(_elements.Perigee),
            AnomalyFactor = isCircular ? 0 : -2 / 3.0 * density * _elements.Drag / (e * eta),
        };
    }

    /// <summary>Adds J3's long periods and J2's short ones to the mean elements of the moment.</summary>
    private Vector3D? WithPeriodics(double a, double e, double perigee, double node, double anomaly)
    {
        var pearShape = -J3 / J2 * _sinI / (a * (1 - e * e));
        var ax = e * Math.Cos(perigee);
        var ay = e * Math.Sin(perigee) + pearShape / 2;
        var longPeriod = pearShape / 4 * ax * (3 + 5 * _cosI) / Math.Max(1 + _cosI, 1.5e-12);
        var (sin, cos) = Math.SinCos(Kepler((anomaly + perigee + longPeriod) % Math.Tau, ax, ay));

        var beta = Math.Sqrt(1 - ax * ax - ay * ay);
        var skew = (ax * sin - ay * cos) / (1 + beta);
        var latitude = Math.Atan2(sin - ay - ax * skew, cos - ax + ay * skew);
        var (sin2U, cos2U) = Math.SinCos(2 * latitude);
        var p = a * beta * beta;
        var k = 0.5 * J2 / (p * p);
        var radius = a * (1 - ax * cos - ay * sin) * (1 - 1.5 * k * beta * (3 * Theta2 - 1))
            + 0.5 * k * p * (1 - Theta2) * cos2U;
        return radius >= 1
            ? new Vector3D(1e3 * EarthRadiusKm * radius, 0, 0)
                .TurnedAboutZ(latitude - 0.25 * k * (7 * Theta2 - 1) * sin2U)
                .TurnedAboutX(_elements.Inclination + 1.5 * k * _cosI * _sinI * cos2U)
                .TurnedAboutZ(node + 1.5 * k * _cosI * sin2U)
            : null;
    }

    /// <param name="L3">With L4 and L5, the coefficients of t³ to t⁵ in the mean longitude.</param>
    private readonly record struct DragTerms(
        double Eta,
        double C1,
        double C4,
        double C5,
        double D2,
        double D3,
        double D4,
        double L3,
        double L4,
        double L5,
        double PerigeeRate,
        double AnomalyFactor);
}
