namespace LeoClock.Prediction;

/// <summary>Lowers the weight of samples while the solution that makes them reconverges.</summary>
internal struct UpstreamQuality
{
    // A stated sigma this many times the usual one is a restarted solution, not a change of geometry.
    private const double SigmaRiseOfARestart = 4;

    // Each sample moves the usual sigma by at most this factor.
    private const double SigmaCreep = 1.02;

    // A float-ambiguity solution settles within about half an hour, or three of these.
    private const double SlowestSettlingSeconds = 600;

    private double _usualSigma;
    private GpsInstant _jumpTime;
    private double _jumpSize;
    private double _settlingSeconds;

    /// <summary>Notes a jump that is dying away, for solutions that state no sigma.</summary>
    public void Jumped(GpsInstant time, double size, double settlingSeconds)
    {
        _jumpTime = time;
        _jumpSize = Math.Abs(size);

        // The decay rate comes from three samples, so allow twice as long.
        _settlingSeconds = Math.Min(2 * settlingSeconds, SlowestSettlingSeconds);
    }

    public ScreenedSample WeighBySigma(in ScreenedSample sample)
    {
        if (sample.Sigma == 0)
        {
            return sample;
        }

        _usualSigma = _usualSigma == 0 || sample.Sigma < _usualSigma / SigmaRiseOfARestart
            ? sample.Sigma
            : Math.Min(Math.Max(sample.Sigma, _usualSigma / SigmaCreep), _usualSigma * SigmaCreep);
        return sample.Sigma > SigmaRiseOfARestart * _usualSigma ? Doubted(sample, sample.Sigma, _usualSigma) : sample;
    }

    public readonly ScreenedSample WeighByJump(in ScreenedSample sample, double scatter)
    {
        var left = _jumpSize > 0 ? _jumpSize * Math.Exp(-(sample.Time - _jumpTime).Seconds / _settlingSeconds) : 0;
        return left > SigmaRiseOfARestart * scatter && left > sample.Sigma ? Doubted(sample, left, scatter) : sample;
    }

    // The floor keeps a window of nothing but doubted samples solvable.
    private static ScreenedSample Doubted(in ScreenedSample sample, double sigma, double usual) =>
        sample with { Sigma = sigma, Weight = Math.Max(usual * usual / (sigma * sigma), 1e-6) };
}
