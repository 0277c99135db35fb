namespace LeoClock.Prediction;

/// <summary>
/// A circular orbit through the latest positions. Over two hours in low orbit it strays by less than a degree,
/// which is little beside the anomaly's size.
/// </summary>
internal struct OrbitTrack
{
    private const double LeastRadius = 6.45e6;
    private const double MostRadius = 1e8;

    // The inner radiation belt comes down to the anomaly only below about 2500 km.
    private const double MostLowRadius = 8.9e6;

    // Positions this far apart give the plane well, though each be a hundred metres off.
    private const double BaselineSeconds = 60;

    // Motion that differs from Kepler's by more than this is no orbit: a bad position, or a gap of half a revolution.
    private const double RateTolerance = 0.4;

    private const double PeriodTolerance = 0.02;
    private const double RevolutionsRemembered = 16;

    private Direction _radial;
    private Direction _along;
    private GpsInstant _anchorTime;
    private Direction _anchor;
    private double _radius;
    private double _angle;
    private double _seconds;
    private GpsInstant _time;

    /// <summary>The time of the latest position that fitted an orbit.</summary>
    public readonly GpsInstant Time => _time;

    private readonly bool IsKnown => _seconds > 0;

    public readonly bool IsLow => IsKnown && _radius < MostLowRadius;

    /// <summary>The mean motion, in rad/s.</summary>
    private readonly double Rate => _angle / _seconds;

    private readonly bool HasSeenARevolution => _angle >= Math.Tau;

    /// <summary>The mean motion to use, in rad/s; 0 where unknown.</summary>
    public readonly double RateOr(Duration statedPeriod) =>
        OverrulesOrSupplies(statedPeriod) ? Rate : statedPeriod > Duration.Zero ? Math.Tau / statedPeriod.Seconds : 0;

    /// <summary>The same as a period; zero where unknown.</summary>
    public readonly Duration PeriodOr(Duration statedPeriod) =>
        OverrulesOrSupplies(statedPeriod) ? Duration.FromSeconds(Math.Tau / Rate) : statedPeriod;

    public void Add(GpsInstant time, in EarthFixedPosition position)
    {
        var radius = Math.Sqrt(position.X * position.X + position.Y * position.Y + position.Z * position.Z);
        var seconds = (time - _anchorTime).Seconds;
        var isTooSoon = _anchor != default && seconds < BaselineSeconds;
        if (radius is not (>= LeastRadius and <= MostRadius) || isTooSoon)
        {
            return;
        }

        // Both directions in the Earth-fixed axes of this instant.
        var now = new Direction(position.X / radius, position.Y / radius, position.Z / radius);
        var before = _anchor.Turned(-EarthConstants.RotationRate * seconds);
        _anchor = now;
        _anchorTime = time;

        var cos = now.Dot(before);
        var ahead = now * cos + before * -1;
        var sin = Math.Sqrt(ahead.Dot(ahead));
        var angle = Math.Atan2(sin, cos);
        var keplerRate = Math.Sqrt(EarthConstants.Gm / (radius * radius * radius));
        var fitsAnOrbit = sin > 0 && Math.Abs(angle / seconds / keplerRate - 1) < RateTolerance;
        if (!fitsAnOrbit)
        {
            return;
        }

        _radial = now;
        _along = ahead * (1 / sin);
        _radius = radius;
        _time = time;
        var kept = 1 - angle / (Math.Tau * RevolutionsRemembered);
        _angle = _angle * kept + angle;
        _seconds = _seconds * kept + seconds;
    }

    public readonly EarthFixedPosition PositionAt(GpsInstant time)
    {
        var seconds = (time - Time).Seconds;
        var (sin, cos) = Math.SinCos(Rate * seconds);
        var place = (_radial * cos + _along * sin).Turned(-EarthConstants.RotationRate * seconds) * _radius;
        return new EarthFixedPosition(place.X, place.Y, place.Z);
    }

    public void Transfer(ref StateCodec codec)
    {
        Direction.Transfer(ref codec, ref _radial);
        Direction.Transfer(ref codec, ref _along);
        codec.Value(ref _anchorTime);
        Direction.Transfer(ref codec, ref _anchor);
        codec.Value(ref _radius);
        codec.Value(ref _angle);
        codec.Value(ref _seconds);
        codec.Value(ref _time);
    }

    // A stated period gives way to one from a whole revolution of positions that plainly differs from it.
    private readonly bool OverrulesOrSupplies(Duration statedPeriod) => statedPeriod > Duration.Zero
        ? HasSeenARevolution && Math.Abs(Rate * statedPeriod.Seconds / Math.Tau - 1) > PeriodTolerance
        : IsKnown;

    private readonly record struct Direction(double X, double Y, double Z)
    {
        public static Direction operator +(Direction a, Direction b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

        public static Direction operator *(Direction a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

        public static void Transfer(ref StateCodec codec, ref Direction direction)
        {
            Span<double> parts = [direction.X, direction.Y, direction.Z];
            codec.Values(parts);
            direction = new Direction(parts[0], parts[1], parts[2]);
        }

        public double Dot(Direction other) => X * other.X + Y * other.Y + Z * other.Z;

        public Direction Turned(double angle)
        {
            var (sin, cos) = Math.SinCos(angle);
            return new Direction(X * cos - Y * sin, X * sin + Y * cos, Z);
        }
    }
}
