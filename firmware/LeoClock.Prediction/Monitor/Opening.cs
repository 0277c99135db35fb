namespace LeoClock.Prediction;

/// <summary>Looks back over the first samples, which had nothing to be judged by.</summary>
internal struct Opening
{
    /// <summary>Enough for an outlier among the unjudged samples to have shown.</summary>
    public const int Samples = 16;

    // A bend that is this many times each of the five after it was no noise.
    private const double RiseOfAFault = 30;
    private const int CalmSamples = 5;

    /// <summary>The first of the largest bends.</summary>
    public GpsInstant Time;
    public double Bend;

    private long _calmSamples;

    /// <summary>Takes a sample's bend, and returns whether an earlier sample has proved to be bad.</summary>
    /// <param name="leastVariance">What rounding explains.</param>
    public bool IsSpoiled(GpsInstant time, double bend, double leastVariance)
    {
        // An outlier's second bend is twice its first.
        if (Math.Abs(bend) > 3 * Math.Abs(Bend))
        {
            (Time, Bend) = (time, bend);
        }

        var isCalm = (Math.Abs(bend) + Math.Sqrt(leastVariance)) * RiseOfAFault < Math.Abs(Bend);
        _calmSamples = isCalm ? _calmSamples + 1 : 0;
        return _calmSamples >= CalmSamples;
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref Time);
        codec.Value(ref Bend);
        codec.Value(ref _calmSamples);
    }
}
