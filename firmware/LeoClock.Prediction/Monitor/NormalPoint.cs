namespace LeoClock.Prediction;

/// <summary>The believed samples of an interval as one, at the time of the last. Models take these.</summary>
internal struct NormalPoint
{
    public GpsInstant Time;

    /// <summary>In ns, and its white variance in ns².</summary>
    public double Offset;
    public double Variance;

    /// <summary>The same where it comes of coarse rounding, which no filter may take for the clock. Otherwise 0.</summary>
    public double RoundingVariance;

    /// <summary>What every filter must add to its own variance, where the samples were far rougher than usual.</summary>
    public double ExtraVariance;

    /// <summary>1 for an ordinary point, and less for a rough one.</summary>
    public double Weight;

    /// <summary>The solutions' lasting error as stated, and the most that it may be, in ns.</summary>
    public double Lasting;
    public double LargestLasting;

    /// <summary>In °C; NaN where unknown.</summary>
    public double Temperature;

    /// <summary>Zero where unknown.</summary>
    public EarthFixedPosition Position;

    /// <summary>The usual time between normal points.</summary>
    public Duration Spacing;

    /// <summary>The monitor's best filter at this time.</summary>
    public ClockFilter Monitor;

    /// <inheritdoc cref="Verdict.IsNewSolution"/>
    public bool IsNewSolution;

    public readonly bool IsRough => ExtraVariance > 0;
}

/// <summary>
/// Makes normal points, with a filter of the phase alone that starts afresh for each. That gives the last sample where
/// solutions are clean, and their mean where they are noisy.
/// </summary>
internal struct NormalPointFilter
{
    /// <summary>How long a normal point should span, in seconds; 0 for a model that takes every sample.</summary>
    public double Seconds;

    /// <summary>The time of the latest normal point.</summary>
    public GpsInstant ClosedAt;

    public double Offset;

    /// <summary>Zero before its first sample.</summary>
    public double Variance;

    /// <summary>The variance that commands have added to the rate since the latest normal point.</summary>
    public double RateVariance;

    /// <summary>A whole number of sampling intervals.</summary>
    public readonly Duration SpacingAt(Duration interval) =>
        interval > Duration.Zero ? interval * (long)Math.Max(Math.Round(Seconds / interval.Seconds), 1) : interval;

    public readonly bool IsDue(GpsInstant time, Duration interval) =>
        (time - ClosedAt + interval / 2).Seconds >= Seconds;

    public void Add(double offset, double variance, in Verdict verdict)
    {
        var predicted = Variance + verdict.MotionVariance;
        var gain = Variance == 0 || verdict.EndsDoubt ? 1 : predicted / (predicted + variance);
        Offset = gain == 1 ? offset : double.Lerp(Offset + verdict.Motion, offset, gain);
        Variance = gain * variance;
    }

    public void Close(GpsInstant time) => (ClosedAt, Variance, RateVariance) = (time, 0, 0);

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref ClosedAt);
        codec.Value(ref Offset);
        codec.Value(ref Variance);
        codec.Value(ref RateVariance);
    }
}
