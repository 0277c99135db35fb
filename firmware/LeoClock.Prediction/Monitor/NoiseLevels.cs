namespace LeoClock.Prediction;

/// <summary>What a <see cref="ClockFilter"/> assumes of the samples and of the clock. All are variances.</summary>
internal struct NoiseLevels
{
    // Far below any clock's, and far above where arithmetic loses digits.
    private const double LeastProcessNoise = 1e-40;

    /// <summary>R: the samples' white noise, in ns².</summary>
    public double WhitePhase;

    /// <summary>q1, in ns²/s.</summary>
    public double WhiteFrequency;

    /// <summary>q2, in ns²/s³.</summary>
    public double FrequencyWalk;

    /// <summary>q3, in ns²/s⁵.</summary>
    public double DriftWalk;

    /// <summary>The variance that the clock's own noise adds to its phase in so many seconds.</summary>
    public readonly double PhaseVarianceOver(double seconds)
    {
        var square = seconds * seconds;
        return seconds * (WhiteFrequency + square * (FrequencyWalk * (1.0 / 3) + square * DriftWalk * (1.0 / 20)));
    }

    /// <summary>For each noise, the level at which it equals all these in some mean over at most so many samples.</summary>
    public readonly NoiseLevels LeastThatShow(double interval, double mostSamples)
    {
        var least = new NoiseLevels { WhitePhase = WhitePhase + PhaseVarianceOver(interval) };
        least.WhiteFrequency = least.FrequencyWalk = least.DriftWalk = double.MaxValue;
        for (var samples = mostSamples; samples >= 1; samples /= 4)
        {
            var seconds = samples * interval;
            var square = seconds * seconds;
            var perSecond = (WhitePhase / samples + PhaseVarianceOver(seconds)) / seconds;
            least.WhiteFrequency = Math.Min(least.WhiteFrequency, perSecond);
            least.FrequencyWalk = Math.Min(least.FrequencyWalk, 3 * perSecond / square);
            least.DriftWalk = Math.Min(least.DriftWalk, 20 * perSecond / (square * square));
        }

        return least;
    }

    /// <summary>Lowers each noise to where it alone would give this variance over an interval.</summary>
    public void Limit(double variance, double interval)
    {
        var (perSecond, square) = (variance / interval, interval * interval);
        WhitePhase = Math.Min(WhitePhase, variance);
        WhiteFrequency = Math.Min(WhiteFrequency, perSecond);
        FrequencyWalk = Math.Min(FrequencyWalk, perSecond / square);
        DriftWalk = Math.Min(DriftWalk, perSecond / (square * square));
    }

    public void Scale(double factor)
    {
        WhitePhase *= factor;
        WhiteFrequency = WhiteFrequency * factor + LeastProcessNoise;
        FrequencyWalk = FrequencyWalk * factor + LeastProcessNoise;
        DriftWalk = DriftWalk * factor + LeastProcessNoise;
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref WhitePhase);
        codec.Value(ref WhiteFrequency);
        codec.Value(ref FrequencyWalk);
        codec.Value(ref DriftWalk);
    }
}
