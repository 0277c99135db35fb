namespace LeoClock.Prediction;

/// <summary>How long samples have kept to something new. A gap counts for little, since it proves nothing.</summary>
internal struct Persistence
{
    /// <summary>Five false samples must not pass at any sampling, with one to spare.</summary>
    public const int LeastSamples = 7;

    /// <summary>Longer than most false levels, and short enough that three in four hours cost 5 % of the time.</summary>
    public const double ProbationSeconds = 240;

    public double Seconds;
    public long Samples;

    public static Duration Probation => Duration.FromSeconds(ProbationSeconds);

    /// <summary>How long a probation takes where samples come so many seconds apart.</summary>
    public static double ProbationSecondsAt(double interval) =>
        Math.Max(ProbationSeconds, interval * (LeastSamples - 1));

    /// <param name="spacing">The seconds since the sample before; zero for the first.</param>
    public void Count(double spacing, double interval)
    {
        Samples++;
        Seconds += Math.Min(spacing, 1.5 * interval);
    }

    public void Halve() => (Samples, Seconds) = (Samples / 2, Seconds / 2);

    public readonly bool HasLasted(double seconds) => Samples >= LeastSamples && Seconds >= seconds;

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref Seconds);
        codec.Value(ref Samples);
    }
}
