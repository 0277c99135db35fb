namespace LeoClock.Prediction;

/// <summary>
/// The mean square error at one horizon, of forecasts that stayed clear of the anomaly and of those that went through it.
/// A forecast with an exposure between 0 and 1 has a variance that far between the two, and counts towards both.
/// </summary>
internal struct ErrorsByExposure
{
    // Until passes have shown otherwise, a fully exposed forecast's variance is this many times a quiet one's.
    private const double FirstRatio = 10;
    private const double ErrorsBehindFirstRatio = 4;

    // A pass that took the filters by surprise has taught them, and says little of the next. It counts as four sigmas.
    private const double LargestSurprise = 16;
    private const double ShareOfAPass = 0.02;
    private const double LeastErrorsToBeSurprised = 8;

    // The n-th error weighs as n to this power. Exposed errors go out of date sooner, since each pass teaches the filters.
    private const double QuietRecency = 2;
    private const double ExposedRecency = 6;

    // A record is void once errors have stayed under a seventh of its sigma for an orbit, as after an oven's warm-up.
    private const double CalmShare = 1.0 / 50;
    private const double CalmSeconds = 6000;
    private const int CalmErrors = 12;
    private const double RecentErrors = 8;

    private double _recentSquare;
    private double _calmSeconds;
    private long _calmErrors;
    private Mean _quiet;
    private Mean _exposed;

    public readonly double Quiet => _quiet.Square;

    /// <summary>Never less than <see cref="Quiet"/>.</summary>
    public readonly double Exposed
    {
        get
        {
            var trust = _exposed.Count / (_exposed.Count + ErrorsBehindFirstRatio);
            return Math.Max(double.Lerp(FirstRatio * Quiet, _exposed.Square, trust), Quiet);
        }
    }

    /// <summary>Whether the errors of late are so much smaller that the earlier ones say nothing.</summary>
    /// <param name="horizon">In seconds. Errors that overlap are alike, so the calm must last for several.</param>
    public readonly bool IsOutdated(double horizon) =>
        _calmErrors >= CalmErrors && _calmSeconds >= Math.Max(CalmSeconds, CalmErrors * horizon / 2);

    public readonly double RecentSquare => _recentSquare;

    public static ErrorsByExposure Of(double quiet, double quietCount, double exposed = 0, double exposedCount = 0) =>
        new()
        {
            _recentSquare = quiet,
            _quiet = new Mean { Square = quiet, Count = quietCount },
            _exposed = new Mean { Square = exposed, Count = exposedCount },
        };

    /// <param name="seconds">The time between this horizon's errors.</param>
    /// <param name="mostCount">What each mean's count stops at, which bounds its memory.</param>
    public void Add(double error, double exposure, double seconds, int mostCount)
    {
        var ratio = Quiet > 0 ? Exposed / Quiet : FirstRatio;
        var variance = double.Lerp(1, ratio, exposure);
        var exposedShare = exposure * ratio / variance;

        // Each mean takes the error as it would have been at its own end of the scale.
        var asQuiet = error * error / variance;
        if (exposedShare > ShareOfAPass && _quiet.Count > LeastErrorsToBeSurprised)
        {
            asQuiet = Math.Min(asQuiet, LargestSurprise * Math.Max(Quiet, ErrorLedger.LeastMeanSquare));
        }

        var isCalm = asQuiet < CalmShare * Quiet;
        (_calmErrors, _calmSeconds) = isCalm ? (_calmErrors + 1, _calmSeconds + seconds) : (0, 0);
        _recentSquare += (asQuiet - _recentSquare) / Math.Clamp(_calmErrors, 1, RecentErrors);
        _quiet.Add(asQuiet, 1 - exposedShare, QuietRecency, mostCount);
        _exposed.Add(asQuiet * ratio, exposedShare, ExposedRecency, mostCount);
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref _recentSquare);
        codec.Value(ref _calmSeconds);
        codec.Value(ref _calmErrors);
        codec.Value(ref _quiet.Square);
        codec.Value(ref _quiet.Count);
        codec.Value(ref _exposed.Square);
        codec.Value(ref _exposed.Count);
    }

    private struct Mean
    {
        public double Square;
        public double Count;

        public void Add(double square, double weight, double recency, int mostCount)
        {
            if (weight > 0)
            {
                Count = Math.Min(Count + weight, mostCount);
                Square += (recency + 1) * weight / (Count + recency * weight) * (square - Square);
            }
        }
    }
}
