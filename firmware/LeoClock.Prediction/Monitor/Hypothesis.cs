namespace LeoClock.Prediction;

/// <summary>The readings of samples that have left the clock's track. Checkpoints depend on their order.</summary>
internal enum Reading
{
    /// <summary>The clock is on its old track, and any samples before these were false.</summary>
    Unchanged,
    PhaseStep,
    RateStep,

    /// <summary>The clock has begun to bend, as at an eclipse's edge.</summary>
    RestlessClock,
    NoisySolution,
}

/// <summary>One <see cref="Reading"/> of the samples in doubt: a copy of the best filter, with one thing opened.</summary>
internal struct Hypothesis
{
    /// <summary>What it costs in log-likelihood to suppose that anything happened at a given sample: 1 in 50.</summary>
    private const double CostOfAnEvent = 4;

    // A bend that has begun is taken to change by as much again in so many samples.
    private const double BendMemory = 1000;

    private const double NearMissSigmas = 2 * ClockMonitor.GateSigmas;

    public ClockFilter Filter;

    /// <summary>The log-likelihood, less that of the leading hypothesis.</summary>
    public double Score;

    /// <summary>The first sample that it holds for, and how far that lay from the old track, in ns.</summary>
    public GpsInstant Since;
    public double FirstMiss;

    /// <summary>Whether it holds that the clock's phase jumped, and that its rate changed.</summary>
    public bool HasJumped;
    public bool ChangesRate;

    public Persistence Persistence;

    private bool _passedOverLast;

    /// <summary>Begins at this sample, with the opened variance as large as the miss.</summary>
    /// <param name="before">What it takes to have held until now, advanced to the sample.</param>
    /// <param name="isFirst">Whether the doubt opens with it. Otherwise something more has happened.</param>
    public static Hypothesis Begin(Reading reading, in Hypothesis before, in Observation sample, bool isFirst)
    {
        var miss = sample.Offset - before.Filter.Phase;
        var square = miss * miss;
        var interval = sample.Interval;
        var filter = before.Filter;
        switch (reading)
        {
            case Reading.PhaseStep:
                filter.AddPhaseNoise(square);
                break;
            case Reading.RateStep:
                filter.AddPhaseNoise(square);
                filter.AddRateNoise(square, toPhase: 1, toRate: 1 / interval);
                break;
            case Reading.RestlessClock:
                var drift = 2 * miss / (interval * interval);
                filter.AddPhaseNoise(square / 4);
                filter.AddRateNoise(square / 4, toPhase: 0, toRate: 1 / interval);
                filter.AddDriftNoise(drift * drift, toPhase: interval * interval / 2, toRate: interval);
                filter.Noise.DriftWalk += drift * drift / (BendMemory * interval);
                break;
            case Reading.NoisySolution:
                filter.Noise.WhitePhase += square;
                break;
        }

        var events = (isFirst ? 0 : 1) + (reading == Reading.Unchanged ? 0 : 1);
        var score = filter.Measure(sample, out _).LogLikelihood - events * CostOfAnEvent;
        var begun = new Hypothesis
        {
            Filter = filter,
            Score = score,
            Since = sample.Time,
            HasJumped = before.HasJumped || reading == Reading.PhaseStep,
            ChangesRate = before.ChangesRate || reading is Reading.RateStep or Reading.RestlessClock,
        };

        // A level on probation keeps the time that it has served where the clock only bends a little more.
        var isNearMiss = before.Filter.Test(sample, 0).NormalisedSquare < NearMissSigmas * NearMissSigmas;
        var bendsOn = isNearMiss && reading is Reading.RateStep or Reading.RestlessClock;
        begun.Persistence.Seconds = bendsOn ? before.Persistence.Seconds : 0;
        begun.Persistence.Count(0, interval);
        return begun;
    }

    /// <summary>Goes on with a sample that it has been advanced to, or passes over it as a lone outlier.</summary>
    public void Continue(Reading reading, in Observation sample, double seconds)
    {
        var innovation = Filter.Test(sample, 0);
        var asOutlier = (innovation with { Variance = innovation.Variance + innovation.Value * innovation.Value })
            .LogLikelihood - 2 * CostOfAnEvent;
        _passedOverLast = !_passedOverLast && asOutlier > innovation.LogLikelihood;
        if (_passedOverLast)
        {
            // Samples between outliers may be outliers themselves.
            Score += asOutlier;
            Persistence.Halve();
            return;
        }

        Score += innovation.LogLikelihood;
        Filter.Measure(sample, out _);
        Persistence.Count(seconds, sample.Interval);

        // One miss was a rough guess at the opened noise.
        var factor = 1 + (innovation.NormalisedSquare - 1) / Math.Min(Persistence.Samples + 1, Persistence.LeastSamples);
        Filter.Noise.WhitePhase *= reading == Reading.NoisySolution ? factor : 1;
        Filter.Noise.DriftWalk *= reading == Reading.RestlessClock ? factor : 1;
    }

    public void Transfer(ref StateCodec codec)
    {
        Filter.Transfer(ref codec);
        codec.Value(ref Score);
        codec.Value(ref Since);
        codec.Value(ref FirstMiss);
        codec.Value(ref HasJumped);
        codec.Value(ref ChangesRate);
        Persistence.Transfer(ref codec);
        codec.Value(ref _passedOverLast);
    }
}
