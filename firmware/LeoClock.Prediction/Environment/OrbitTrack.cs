namespace LeoClock.Prediction;

/// <summary>
/// A circular orbit through the latest positions. Over two hours in low orbit it strays by less than a degree,
/// which is little beside the anomaly's size.
/// </summary>
internal struct OrbitTrack
{
    private const double EarthGravity = 3.986004418e14;
    private const double EarthRate = 7.292115e-5;
    private const double LeastRadius = 6.45e6;
    private const double MostRadius = 1e8;

    // The inner radiation belt comes down to the anomaly only below about 2500 km.
    private const double MostLowRadius = 8.9e6;

    // Positions this far apart give the plane well, though each be a hundred metres off.
    private const double BaselineSeconds = 60;

    // Motion that differs from Kepler's by more than this is no orbit: a bad position, or a gap of half a revolution.
    private const double RateTolerance = 0.4;

    private const double RevolutionsRemembered = 16;

    private Direction _radial;
    private Direction _along;
    private GpsInstant _anchorTime;
    private Direction _anchor;
    private double _radius;
    private double _angle;
    private double _seconds;

    /// <summary>The time of the latest position that fitted an orbit.</summary>
    public GpsInstant Time { get; private set; }

    public readonly bool IsKnown => _seconds > 0;

    public readonly bool IsLow => IsKnown && _radius < MostLowRadius;

    /// <summary>The mean motion, in rad/s.</summary>
    public readonly double Rate => _angle / _seconds;

    public readonly bool HasSeenARevolution => _angle >= Math.Tau;

    public void Add(GpsInstant time, in EarthFixedPosition position)
    {
        var radius = Math.Sqrt(position.X * position.X + position.Y * position.Y + position.Z * position.Z);
        var seconds = (time - _anchorTime).Seconds;
        if (radius is not (>= LeastRadius and <= MostRadius) || (_anchor != default && seconds < BaselineSeconds))
        {
            return;
        }

        // Both directions in the Earth-fixed axes of this instant.
        var (now, before) = (new Direction(position.X / radius, position.Y / radius, position.Z / radius), _anchor.Turned(-EarthRate * seconds));
        (_anchor, _anchorTime) = (now, time);
        var cos = now.Dot(before);
        var ahead = now * cos + before * -1;
        var sin = Math.Sqrt(ahead.Dot(ahead));
        var angle = Math.Atan2(sin, cos);
        if (sin > 0 && Math.Abs(angle / seconds / Math.Sqrt(EarthGravity / (radius * radius * radius)) - 1) < RateTolerance)
        {
            var kept = 1 - angle / (Math.Tau * RevolutionsRemembered);
            (_radial, _along, _radius, Time) = (now, ahead * (1 / sin), radius, time);
            (_angle, _seconds) = (_angle * kept + angle, _seconds * kept + seconds);
        }
    }

    /// <summary>The point below the satellite, in degrees. The longitude is not reduced to one turn.</summary>
    public readonly (double Latitude, double Longitude) GroundPoint(GpsInstant time)
    {
        var seconds = (time - Time).Seconds;
        var (sin, cos) = Math.SinCos(Rate * seconds);
        var place = _radial * cos + _along * sin;
        return (double.RadiansToDegrees(Math.Asin(Math.Clamp(place.Z, -1, 1))), double.RadiansToDegrees(Math.Atan2(place.Y, place.X) - EarthRate * seconds));
    }

    private readonly record struct Direction(double X, double Y, double Z)
    {
        public static Direction operator +(Direction a, Direction b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

        public static Direction operator *(Direction a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

        public double Dot(Direction other) => X * other.X + Y * other.Y + Z * other.Z;

        public Direction Turned(double angle)
        {
            var (sin, cos) = Math.SinCos(angle);
            return new Direction(X * cos - Y * sin, X * sin + Y * cos, Z);
        }
    }
}
