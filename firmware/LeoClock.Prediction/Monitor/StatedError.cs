namespace LeoClock.Prediction;

/// <summary>
/// Splits a solution's stated error. What the samples show to be white can be averaged away. The rest lasts, can't be
/// told from the clock, and stays in every forecast's sigma.
/// </summary>
internal struct StatedError
{
    // The white noise is known to a few percent of its variance, so this share of an error always counts as lasting.
    private const double LeastLastingShare = 0.2;

    // A stated sigma this many times the usual one is a restarted solution, not a change of geometry.
    private const double RiseOfARestart = 4;

    /// <summary>The profile's sigma for samples that state none, in ns, and how long an error lasts, in seconds.</summary>
    public double Assumed;
    public double LastingSeconds;

    public double UsualSigma;

    /// <summary>The lasting error that the monitor's phase has taken on, in ns.</summary>
    public double Lasting;

    private double _taken;
    private bool _isRaised;

    public static StatedError For(PredictorSettings settings) =>
        new() { Assumed = settings.SolutionError.Nanoseconds, LastingSeconds = settings.SolutionErrorTime.Seconds };

    /// <summary>Whether this is the first of the stated sigmas that show a restart.</summary>
    public bool NoticesRestart(double stated)
    {
        var wasRaised = _isRaised;
        _isRaised = UsualSigma > 0 && stated > RiseOfARestart * UsualSigma;
        return _isRaised && !wasRaised;
    }

    /// <summary>What a sample states beyond the usual, in ns².</summary>
    public readonly double ExtraVariance(double stated) =>
        UsualSigma > 0 ? Math.Max(stated * stated - RiseOfARestart * UsualSigma * UsualSigma, 0) : 0;

    /// <summary>Takes note of a believed sample.</summary>
    /// <param name="stated">Its sigma; zero where it has none.</param>
    /// <param name="whiteVariance">What the monitor has measured.</param>
    /// <param name="gain">The share of it that the monitor's phase took.</param>
    public void Add(double stated, double whiteVariance, double gain, double seconds)
    {
        // An error that lasts can't come or go any faster, whatever is stated.
        var creep = 1 + seconds / LastingSeconds;
        var believable = Math.Max(stated, Math.Sqrt(whiteVariance) / RiseOfARestart);
        UsualSigma = stated == 0 ? UsualSigma / creep
            : UsualSigma == 0 ? believable
            : Math.Clamp(believable, UsualSigma / creep, UsualSigma * Math.Sqrt(creep));

        var whole = Math.Max(Math.Max(stated, UsualSigma), Assumed);
        var least = LeastLastingShare * whole;
        var lasting = Math.Sqrt(Math.Max(whole * whole - whiteVariance, least * least));
        _taken += Math.Max(gain, lasting < _taken ? 1 - 1 / creep : 0) * (lasting - _taken);
        Lasting = Math.Max(_taken, LeastLastingShare * Math.Sqrt(whiteVariance));
    }

    public void Clear() => (UsualSigma, Lasting, _taken) = (0, 0, 0);

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref UsualSigma);
        codec.Value(ref Lasting);
        codec.Value(ref _taken);
        codec.Value(ref _isRaised);
    }
}
