using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>One satellite's unbroken phase, watched through the geometry-free difference of two carriers.</summary>
internal struct PhaseArc
{
    private const double JumpInDeviations = 6;

    // Until an arc shows how lively its ionosphere is, allow for 2 cm/s, which a low orbiter meets.
    private const double FirstRateBound = 0.02;
    private const double FirstDeviation = 0.03;
    private const double Memory = 0.1;

    // In metres. One cycle on both carriers moves the geometry-free phase by 5.4 cm. A low orbiter flies through
    // ripples of the ionosphere that are larger than that, and through polar patches and equatorial bubbles of metres.
    private const double LeastJumpOnGround = 0.04;
    private const double LeastJumpInOrbit = 0.15;
    private const double LargestRipple = 3;

    private double _geometryFree;
    private double? _rate;
    private double _variance;

    /// <param name="id">From 1; zero marks a satellite that has no arc.</param>
    /// <param name="geometryFree">The first phase less the second, in metres.</param>
    public PhaseArc(int id, int bands, GpsInstant time, double geometryFree)
    {
        Id = id;
        Bands = bands;
        Time = time;
        _geometryFree = geometryFree;
        _variance = FirstDeviation * FirstDeviation;
    }

    public int Id { get; }

    /// <summary>The <see cref="BandPair.Rank"/> of its carriers.</summary>
    public int Bands { get; }

    public GpsInstant Time { get; private set; }

    /// <summary>How many jumps were left for the residuals to judge.</summary>
    public int Ripples { get; private set; }

    /// <summary>Code less phase at the last epoch.</summary>
    public double CodeLead { get; set; }

    /// <summary>Takes the next epoch, or returns false if the phase broke before it.</summary>
    public bool TryExtend(GpsInstant time, double geometryFree, bool isInOrbit)
    {
        var seconds = (time - Time).Seconds;
        var change = geometryFree - _geometryFree;
        var surprise = change - (_rate ?? 0) * seconds;
        var leastJump = isInOrbit ? LeastJumpInOrbit : LeastJumpOnGround;
        var unknownRate = _rate is null ? FirstRateBound * seconds : 0;
        if (Math.Abs(surprise) > Math.Max(leastJump, JumpInDeviations * Math.Sqrt(_variance)) + unknownRate)
        {
            if (!isInOrbit || Math.Abs(surprise) > LargestRipple)
            {
                return false;
            }

            Ripples++;
        }
        else
        {
            _variance += _rate is null ? 0 : Memory * (surprise * surprise - _variance);
            _rate = change / seconds;
        }

        Time = time;
        _geometryFree = geometryFree;
        return true;
    }
}
