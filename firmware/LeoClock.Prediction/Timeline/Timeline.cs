namespace LeoClock.Prediction;

/// <summary>What a sample's offset and position say of a tag that is out of order.</summary>
internal enum TagEvidence
{
    /// <summary>They are not those of the very next sample, so time has passed.</summary>
    Gap,

    /// <summary>They are those of the very next sample, and not of one with this tag.</summary>
    Mistagged,
    Either,
}

/// <summary>
/// Is this tag believable? It maps tags to the model's own time, which never jumps or runs back. A lasting jump of the
/// tags only changes the map, so the model loses nothing by it, whether it was true or false.
/// </summary>
internal struct Timeline
{
    // One or two late samples are a hiccup of the link.
    private const int StraysThatRaiseDoubt = 3;

    // Tags that the board's clock or the pulse speaks against must last this long to be believed.
    private const double ContradictedProbationSeconds = 900;

    /// <summary>The model's time less the tags', now and before the latest jump, and when that was.</summary>
    public Duration Shift;
    public Duration EarlierShift;
    public GpsInstant ShiftedAt;

    /// <summary>How many samples were dropped for their tags since the last one in order.</summary>
    public long Skipped;
    public StrayRun Run;

    /// <summary>The time of the latest sample that was in order, whatever became of its value.</summary>
    public GpsInstant Latest;
    public Cadence Cadence;
    public UsualLatency Latency;

    /// <summary>Whether the strays are more than a hiccup.</summary>
    public readonly bool IsInDoubt => Run.Persistence.Samples >= (Run.IsTelling ? 1 : StraysThatRaiseDoubt);

    /// <summary>When the next sample would be, had no time been lost.</summary>
    public readonly GpsInstant Due => Latest + Cadence.Interval * (Skipped + 1);

    // The board's clock sees a sample's arrival, which may jitter by this much.
    private static Duration ArrivalSlack => Duration.FromMinutes(2);

    private static Duration PulseSlack => Duration.FromSeconds(1);

    // No model can be carried over years, so it sees any longer gap as one of this length, with a step at its end.
    private readonly Duration LongestGap => Duration.Max(Duration.FromDays(1), Cadence.Interval * 100);

    public readonly GpsInstant ToModelTime(GpsInstant tag) => tag + Shift;

    public readonly GpsInstant ToTag(GpsInstant modelTime) => modelTime - Shift;

    /// <summary>Whether a tag follows the latest, and no witness speaks against it.</summary>
    public readonly bool IsInOrder(GpsInstant time, in SampleArrival arrival)
    {
        // A spacing that comes twice is the new one, though the median is yet to follow.
        var usual = Duration.Max(Cadence.LongestSpacing, Cadence.LatestSpacing);
        var leaps = time - Due > Duration.Max(Persistence.Probation, usual);
        return time > Latest && !PrecedesItself(time, arrival) && (!leaps || BoardAgrees(time, arrival));
    }

    /// <summary>Says whether a tag that is not in order can be believed, on this map or on a new one.</summary>
    /// <param name="longestHoldover">A longer gap is not believed at once, unless the board saw it pass.</param>
    public bool Admits(GpsInstant time, in SampleArrival arrival, TagEvidence evidence, Duration longestHoldover)
    {
        var isLate = time < Latest;
        var isContradicted =
            PrecedesItself(time, arrival) || (arrival.ExpectedTag is not null && !BoardAgrees(time, arrival));
        var isUnlikely = isContradicted || time - Latest > longestHoldover;

        // Where the data fit both readings, real gaps are the more common, unless they are very long.
        var isMistagged = evidence == TagEvidence.Mistagged || (evidence == TagEvidence.Either && isUnlikely);
        if (!Run.Continues(time, Cadence.Interval))
        {
            // Wrong tags would go on at the old pace. A second leap is slower sampling.
            var leapsAgain = Run.Persistence.Samples > 0 && time > Run.Last && !isMistagged;
            if (!isLate && !isUnlikely && (evidence == TagEvidence.Gap || leapsAgain))
            {
                return true;
            }

            var keptGap = isLate || isMistagged ? Duration.Zero : Duration.Min(time - Due, LongestGap);
            Run.Begin(time - Due - keptGap, isTelling: !isLate || evidence == TagEvidence.Mistagged, isContradicted);
        }
        else if (isMistagged && Run.Persistence.Samples < StraysThatRaiseDoubt)
        {
            // The run's first sample may have been an outlier as well.
            Run.Jump = time - Due;
        }

        Skipped++;
        Run.Add(time, Cadence.Interval);
        return HasReturned(time) || HasLasted(time);
    }

    /// <summary>Takes a sample that is in order, and returns the time since the one before.</summary>
    public Duration Accept(GpsInstant time)
    {
        var spacing = time - Latest;
        Cadence.Add(spacing);
        Latest = time;
        Skipped = 0;
        Run = default;
        return spacing;
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref Shift);
        codec.Value(ref EarlierShift);
        codec.Value(ref ShiftedAt);
        codec.Value(ref Skipped);
        Run.Transfer(ref codec);
        codec.Value(ref Latest);
        Cadence.Transfer(ref codec);
        Latency.Transfer(ref codec);
    }

    // No solution comes before its epoch. But once such tags have outlasted their probation, the pulse is wrong.
    private readonly bool PrecedesItself(GpsInstant time, in SampleArrival arrival) =>
        arrival.PulseTime is { } now && ToTag(time) - now > PulseSlack && ToTag(Latest) - now <= PulseSlack;

    private readonly bool BoardAgrees(GpsInstant time, in SampleArrival arrival) =>
        arrival.ExpectedTag is { } expected
        && ToTag(time) - expected <= ArrivalSlack
        && expected - ToTag(time) <= ArrivalSlack;

    // Tags that are back on the timeline which they had left need no second probation.
    private bool HasReturned(GpsInstant time)
    {
        var onEarlierTimeline = ToTag(time) + EarlierShift;
        var hasReturned = EarlierShift != Shift
            && Run.Persistence.Samples >= StraysThatRaiseDoubt
            && onEarlierTimeline > Latest
            && onEarlierTimeline - Latest <= Cadence.Interval * Skipped + Persistence.Probation;
        Shift = hasReturned ? EarlierShift : Shift;
        return hasReturned;
    }

    private bool HasLasted(GpsInstant time)
    {
        var probation = Run.IsContradicted ? ContradictedProbationSeconds : Persistence.ProbationSeconds;
        var hasLasted = Run.Persistence.HasLasted(probation);
        if (hasLasted && Run.Jump != Duration.Zero)
        {
            EarlierShift = Shift;
            Shift -= Run.Jump;
            ShiftedAt = time - Run.Jump;
        }

        return hasLasted;
    }
}
