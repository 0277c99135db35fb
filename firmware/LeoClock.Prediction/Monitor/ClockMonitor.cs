namespace LeoClock.Prediction;

/// <summary>
/// Is this value believable? A sample is judged by its innovation over that innovation's sigma. One that misses, or
/// that follows a gap, opens a <see cref="Doubt"/>, and the best filter waits until that is settled.
/// </summary>
internal struct ClockMonitor
{
    /// <summary>Gaussian noise never reaches this, and real clocks' heavier tails seldom do.</summary>
    public const double GateSigmas = 6;

    /// <summary>What is unlikely may yet be true. Ten sigmas cover it if the sigma takes on this share.</summary>
    public const double UnprovenShare = 1.0 / 8;

    // A sample that only just fits may begin a change of rate, which is judged over at least this many seconds.
    private const double RateSeconds = 10;

    // At such sampling two more samples take minutes, and jumps are mostly a product's day boundaries.
    private const double CoarseSeconds = 120;

    public NoiseLadder Ladder;
    public Doubt Doubt;

    /// <summary>The time of the latest believed sample.</summary>
    public GpsInstant Time;

    /// <summary>What a doubt or a command has left unsure of the level and the rate, kept for a probation's length.</summary>
    public Cover Unproven;

    // The latest sample, where it only just fitted, or fitted by its stated sigma alone.
    private Cover _marginal;
    private long _samplesOfGrace;
    private bool _lastDoubtWasFalse;

    /// <summary>Whether enough innovations have been seen to judge the next by.</summary>
    public readonly bool CanJudge => Ladder.Samples >= Persistence.LeastSamples;

    /// <summary>What the forecasts' sigma must cover.</summary>
    public readonly Cover Cover => Doubt.Cover.With(_marginal.With(Unproven with { Time = Time }));

    /// <summary>The best filter, advanced to <paramref name="time"/>.</summary>
    public readonly ClockFilter OldTrackAt(GpsInstant time)
    {
        var filter = Ladder.Best;
        filter.Advance((time - Time).Seconds);
        return filter;
    }

    /// <summary>The largest believable innovation of that variance, in ns.</summary>
    public readonly double Gate(double variance) => GateSigmas * Math.Sqrt(variance * Ladder.Allowance);

    /// <summary>The variance of an ordinary sample's innovation, at the usual interval.</summary>
    public readonly double UsualVariance(in Observation sample) =>
        Ladder.Best.Test(sample with { ExtraVariance = 0 }, sample.Interval).Variance;

    /// <summary>The sample's innovation on the track that forecasts follow, or else on the old one.</summary>
    public readonly Innovation Test(in Observation sample) => HasAgreeingLeader
        ? Doubt.Leader.Filter.Test(sample, (sample.Time - Doubt.Time).Seconds)
        : Ladder.Best.Test(sample, (sample.Time - Time).Seconds);

    public readonly bool Fits(in Innovation innovation) => Math.Abs(innovation.Value) <= Gate(innovation.Variance);

    /// <summary>Whether three samples agree on a track that the best filter has not taken yet.</summary>
    public readonly bool HasAgreeingLeader =>
        Doubt.IsOpen
        && Doubt.Leader.Persistence.Samples >= Doubt.SamplesThatAgree
        && !Doubt.BlamesSolution(OldTrackAt(Doubt.Time));

    /// <summary>Whether forecasts should follow the leading hypothesis.</summary>
    public readonly bool FollowsLeader(double interval)
    {
        var followsAtOnce = Doubt.LeadingReading == Reading.Unchanged
            || (interval >= CoarseSeconds && !_lastDoubtWasFalse);
        return Doubt.IsOpen && (followsAtOnce || HasAgreeingLeader || FollowsNewRate);
    }

    /// <summary>Whether they should take its rate too. Two samples show a line that starts on the old track.</summary>
    public readonly bool FollowsNewRate => Doubt.IsOpen && Doubt.LeaderChangesRate && (HasAgreeingLeader
        || (Doubt.Leader.Persistence.Samples == 2 && Doubt.IsContinuous(OldTrackAt(Doubt.Time), (Doubt.Time - Time).Seconds, 0)));

    /// <summary>Takes note of a change of rate with a mean of zero, such as a command's error.</summary>
    public void AddRateNoise(double variance)
    {
        Ladder.AddRateNoise(variance);
        Keep(0, Math.Sqrt(variance));
    }

    /// <summary>Expects a step of unknown size. Three samples show it, and one or two may be lost before them.</summary>
    public void ExpectStep() => _samplesOfGrace = Doubt.SamplesThatAgree + 2;

    /// <param name="followsGap">Whether samples are missing since the latest believed one.</param>
    /// <param name="foreseen">The bank's forecast of it; NaN where there is none.</param>
    public void Judge(in Observation sample, bool followsGap, double foreseen, ref Verdict verdict)
    {
        var seconds = Ladder.Samples == 0 ? 0 : (sample.Time - Time).Seconds;

        // The bank may foresee a bend that the monitor can't, as on the way into the South Atlantic Anomaly.
        var innovation = Ladder.Best.Test(sample with { Dwell = 1 }, seconds);
        var fits = Fits(innovation) || Fits(innovation with { Value = sample.Offset - foreseen });
        var isPlain = fits && !Doubt.IsOpen && !followsGap;
        if (isPlain || !CanJudge)
        {
            Believe(sample, seconds, ref verdict);
        }
        else
        {
            Weigh(sample, seconds, ref verdict);
        }

        _samplesOfGrace = Math.Max(_samplesOfGrace - 1, 0);
    }

    public void Transfer(ref StateCodec codec)
    {
        Ladder.Transfer(ref codec);
        Doubt.Transfer(ref codec);
        codec.Value(ref Time);
        Unproven.Transfer(ref codec);
        _marginal.Transfer(ref codec);
        codec.Value(ref _samplesOfGrace);
        codec.Value(ref _lastDoubtWasFalse);
    }

    private void Believe(in Observation sample, double seconds, ref Verdict verdict)
    {
        ref readonly var best = ref Ladder.Best;
        var marginalMiss = CanJudge ? Gate(UsualVariance(sample)) * 2 / 3 : double.PositiveInfinity;
        verdict.IsBelieved = true;
        verdict.Observed = Duration.FromSeconds(2 * sample.Interval);
        verdict.Motion = best.PhaseAt(seconds) - best.Phase;
        verdict.MotionVariance = best.Noise.PhaseVarianceOver(seconds) + best.RateVarianceAt(0) * seconds * seconds;

        var miss = Math.Abs(Ladder.Take(sample, seconds, ref verdict).Value);
        Time = sample.Time;
        _marginal = miss > marginalMiss ? UnprovenBy(miss, miss / Math.Max(sample.Interval, RateSeconds)) : default;
        _marginal.Size = _marginal.IsOpen && sample.ExtraVariance > 0 ? miss : _marginal.Size;
        var hasExpired = (Time - Unproven.Time).Seconds > Persistence.ProbationSecondsAt(sample.Interval);
        Unproven = hasExpired ? default : Unproven;
    }

    private void Weigh(in Observation sample, double seconds, ref Verdict verdict)
    {
        var oldTrack = OldTrackAt(sample.Time);
        var gate = Gate(oldTrack.Test(sample, 0).Variance);
        var (earlierTime, earlierMiss) = (Doubt.Time, Doubt.IsOpen ? Doubt.Miss : 0);
        Doubt.Take(sample, oldTrack);

        var hasBegunAnew = Doubt.Leader.Since == sample.Time && Doubt.Samples > 1;
        var isBurst = Doubt.LeadingReading == Reading.NoisySolution && !Doubt.Leader.Persistence.HasLasted(0);
        var refutesEarlier = hasBegunAnew || isBurst;
        if (refutesEarlier && Doubt.Samples > 1 && Doubt.Reported == Findings.None)
        {
            verdict.Note(Findings.Outlier, earlierTime, earlierMiss);
        }

        var isContinuous = Doubt.IsContinuous(oldTrack, seconds, gate);
        ReportLeader(oldTrack, isContinuous, ref verdict);

        // One sample ends the doubt after a lone outlier, or where it could hardly have hit the old track by chance.
        var isBack = Doubt.LeadingReading == Reading.Unchanged && hasBegunAnew;
        var wasLone = Doubt.Samples == 2 && seconds <= 2.5 * sample.Interval;
        var isNoChance = gate < Math.Abs(earlierMiss) / 1000 && seconds <= Persistence.ProbationSeconds / 8;
        var isSurelyBack = isBack && (wasLone || isNoChance);
        var wasAnnounced = _samplesOfGrace > 0
            && Doubt.Leader is { HasJumped: true, ChangesRate: false }
            && Doubt.Leader.Persistence.Samples >= Doubt.SamplesThatAgree;
        if (isSurelyBack)
        {
            Close(ref verdict);
            Believe(sample, seconds, ref verdict);
        }
        else if (wasAnnounced || Doubt.HasLasted(oldTrack, isContinuous))
        {
            Settle(sample, oldTrack, isContinuous, ref verdict);
        }
    }

    private void ReportLeader(in ClockFilter oldTrack, bool isContinuous, ref Verdict verdict)
    {
        ref readonly var leader = ref Doubt.Leader;
        var finding = Doubt.LeadingReading switch
        {
            Reading.Unchanged or Reading.NoisySolution => Findings.None,
            _ when !leader.ChangesRate => Findings.PhaseStep,
            _ when Doubt.IsReconverging(oldTrack) => Findings.Reconvergence,
            _ => isContinuous ? Findings.FrequencyStep : Findings.FrequencyStep | Findings.PhaseStep,
        };
        var news = finding & ~Doubt.Reported;
        if (news != Findings.None && leader.Persistence.Samples >= Doubt.SamplesThatAgree)
        {
            Doubt.Reported |= news;
            verdict.Note(news, leader.Since, leader.FirstMiss);
        }
    }

    // The leader becomes the best filter.
    private void Settle(in Observation sample, in ClockFilter oldTrack, bool isContinuous, ref Verdict verdict)
    {
        ref readonly var leader = ref Doubt.Leader;
        var reading = Doubt.LeadingReading;
        var distance = leader.Filter.Phase - oldTrack.Phase;
        var rateChange = leader.Filter.Rate - oldTrack.Rate;
        verdict.IsBelieved = true;
        verdict.EndsDoubt = true;
        verdict.IsNewSolution = Doubt.IsFarNoisier(oldTrack);
        verdict.Observed = Duration.FromSeconds(leader.Persistence.Seconds + sample.Interval);
        verdict.Gain = new KalmanGain(1, 0, 0);

        // A bend is the clock's own, for the model to learn from. Only a break is taken out.
        var rateVariance = leader.ChangesRate ? leader.Filter.RateVarianceAt(0) : 0;
        var isBend = reading == Reading.RestlessClock && isContinuous;
        verdict.Step = isBend ? default
            : leader.ChangesRate ? new ClockStep(sample.Time, distance, rateChange, rateVariance)
            : leader.HasJumped ? new ClockStep(sample.Time, reading == Reading.PhaseStep ? leader.FirstMiss : distance, 0)
            : default;

        Time = sample.Time;
        _samplesOfGrace = 0;
        _marginal = reading == Reading.Unchanged ? UnprovenBy(0, Math.Abs(rateChange)) : default;

        // The old track may have strayed as far the other way.
        Keep(reading == Reading.Unchanged ? 2 * UnprovenShare * Math.Abs(distance) : 0, Math.Sqrt(rateVariance));

        var hasNewNoise = reading is Reading.NoisySolution or Reading.RestlessClock;
        Ladder.Adopt(leader.Filter, sample.Interval, hasNewNoise ? Persistence.LeastSamples : double.MaxValue);
        Close(ref verdict);
    }

    private void Close(ref Verdict verdict)
    {
        var isUnchanged = Doubt.LeadingReading == Reading.Unchanged;
        var hadStep = (Doubt.Reported & (Findings.PhaseStep | Findings.FrequencyStep)) != 0;
        verdict.Note(isUnchanged && hadStep ? Findings.FalseStep : Findings.None);
        _lastDoubtWasFalse = isUnchanged && Doubt.Samples > Doubt.Leader.Persistence.Samples;
        Doubt.Close();
    }

    private void Keep(double size, double rate)
    {
        if (size > Unproven.Size || rate > Unproven.Rate)
        {
            Unproven = new Cover(Time, Math.Max(size, Unproven.Size), Math.Max(rate, Unproven.Rate));
        }
    }

    private readonly Cover UnprovenBy(double size, double rate) =>
        new(Time, UnprovenShare * size, UnprovenShare * rate);
}
