using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>
/// The open hypotheses, from a sample that misses or follows a gap until one of them has lasted. At each sample each
/// goes on, or begins anew if that is more likely, as in Viterbi's algorithm.
/// </summary>
internal struct Doubt
{
    /// <summary>Three agreeing samples show a line; fewer may be a bad solution.</summary>
    public const int SamplesThatAgree = 3;

    // A restarted solution settles within half an hour, from no further off than its code ranges: 100 m.
    private const double LongestFaultSeconds = 1800;
    private const int LongestFaultSamples = 24;
    private const double LargestReconvergence = 333;

    // No fault looks like a change of rate, but it takes this many seconds to tell one from a bend.
    private const double BendSeconds = 30;

    // A hypothesis within this log-likelihood of the leader is covered in full, and one behind that by its odds.
    private const double FullyCovered = 2;

    private const int Readings = 5;

    /// <summary>How many samples have come since it opened; zero while there is no doubt.</summary>
    public long Samples;

    /// <summary>The latest of them, and how far it lay from the old track.</summary>
    public GpsInstant Time;
    public double Miss;

    public Cover Cover;

    /// <summary>What has been reported of this doubt.</summary>
    public Findings Reported;

    private InlineArray5<Hypothesis> _hypotheses;
    private int _leader;
    private double _agreedRate;

    public readonly bool IsOpen => Samples > 0;

    public readonly Reading LeadingReading => (Reading)_leader;

    [UnscopedRef]
    public readonly ref readonly Hypothesis Leader => ref _hypotheses[_leader];

    public readonly bool LeaderChangesRate => Leader.ChangesRate;

    /// <param name="oldTrack">The best filter, advanced to the sample.</param>
    public void Take(in Observation sample, in ClockFilter oldTrack)
    {
        var seconds = (sample.Time - Time).Seconds;
        for (var i = 0; i < Readings && IsOpen; i++)
        {
            _hypotheses[i].Filter.Advance(seconds);
        }

        // Something new may happen to the old track, or on top of what leads.
        Miss = sample.Offset - oldTrack.Phase;
        var unchanged = new Hypothesis { Filter = oldTrack };
        var hasLeader = IsOpen && Leader.Persistence.Samples > 0 && LeadingReading != Reading.NoisySolution;
        var nearest = hasLeader && Math.Abs(sample.Offset - Leader.Filter.Phase) < Math.Abs(Miss) / 2 ? Leader : unchanged;
        nearest.Filter.Noise = oldTrack.Noise;
        for (var i = 0; i < Readings; i++)
        {
            ref var hypothesis = ref _hypotheses[i];
            var before = (Reading)i == Reading.Unchanged ? unchanged : nearest;
            var begun = Hypothesis.Begin((Reading)i, before, sample, isFirst: !IsOpen) with { FirstMiss = Miss };
            if (IsOpen)
            {
                hypothesis.Continue((Reading)i, sample, seconds);
            }

            if (!IsOpen || !(hypothesis.Score >= begun.Score))
            {
                hypothesis = begun;
            }

            _leader = i == 0 || hypothesis.Score > _hypotheses[_leader].Score ? i : _leader;
        }

        var best = Leader.Score;
        foreach (ref var hypothesis in _hypotheses)
        {
            hypothesis.Score -= best;
        }

        // A sample after a long gap may only be tagged ahead, so the cover goes on growing from before the gap.
        var followsLongGap = IsOpen && seconds > Persistence.ProbationSecondsAt(sample.Interval);
        Cover = CoverOf(oldTrack, sample) with { Time = followsLongGap ? Time : sample.Time };
        Samples++;
        Time = sample.Time;
    }

    /// <summary>Whether the leader's change of rate accounts for its distance from the old track.</summary>
    /// <param name="seconds">Since the last believed sample.</param>
    /// <param name="tolerance">The largest distance that needs no account, in ns.</param>
    public readonly bool IsContinuous(in ClockFilter oldTrack, double seconds, double tolerance)
    {
        var distance = Leader.Filter.Phase - oldTrack.Phase;
        var furthest = (Leader.Filter.Rate - oldTrack.Rate) * seconds;
        var explained = Math.Clamp(distance, Math.Min(furthest, 0), Math.Max(furthest, 0));
        return LeaderChangesRate && Math.Abs(distance - explained) <= tolerance;
    }

    /// <summary>Whether the leader is a jump that is dying away.</summary>
    public readonly bool IsReconverging(in ClockFilter oldTrack)
    {
        var distance = Leader.Filter.Phase - oldTrack.Phase;
        var secondsToReturn = distance / (oldTrack.Rate - Leader.Filter.Rate);
        return LeaderChangesRate
            && Math.Abs(distance) <= LargestReconvergence
            && secondsToReturn is > 0 and <= LongestFaultSeconds / 3;
    }

    /// <summary>Whether the leader blames the solution. Forecasts then stay on the old track.</summary>
    public readonly bool BlamesSolution(in ClockFilter oldTrack)
    {
        // Even a noisy solution is better than a track that has had time to stray much further.
        var strayed = oldTrack.PhaseVarianceAt(0) * ClockMonitor.UnprovenShare * ClockMonitor.UnprovenShare;
        var isOldTrackBetter = strayed < Leader.Filter.Noise.WhitePhase;
        return (IsFarNoisier(oldTrack) && isOldTrackBetter) || IsReconverging(oldTrack);
    }

    /// <summary>Whether the leader has noise that the gate would never pass, and not just a little more.</summary>
    public readonly bool IsFarNoisier(in ClockFilter oldTrack) =>
        LeadingReading == Reading.NoisySolution
        && Leader.Filter.Noise.WhitePhase > ClockMonitor.GateSigmas * ClockMonitor.GateSigmas * oldTrack.Noise.WhitePhase;

    /// <summary>Whether the leader has outlasted the faults that look like it.</summary>
    public readonly bool HasLasted(in ClockFilter oldTrack, bool isContinuous)
    {
        if (LeadingReading == Reading.Unchanged)
        {
            return Leader.Persistence.Samples >= SamplesThatAgree;
        }

        var ofTheClock = isContinuous ? BendSeconds : Persistence.ProbationSeconds;
        var hasOutlastedAnyFault = Leader.Persistence is { Samples: >= LongestFaultSamples, Seconds: >= LongestFaultSeconds };
        return BlamesSolution(oldTrack) ? hasOutlastedAnyFault : Leader.Persistence.HasLasted(ofTheClock);
    }

    public void Close() => (Samples, Cover, Reported, _agreedRate) = (0, default, Findings.None, 0);

    public void Transfer(ref StateCodec codec)
    {
        var reported = (long)Reported;
        codec.Value(ref Samples);
        codec.Value(ref Time);
        codec.Value(ref Miss);
        Cover.Transfer(ref codec);
        codec.Value(ref reported);
        Reported = (Findings)reported;
        codec.Value(ref _agreedRate);
        codec.Count(ref _leader, Readings - 1);
        foreach (ref var hypothesis in _hypotheses)
        {
            hypothesis.Transfer(ref codec);
        }
    }

    private static double WeightOf(in Hypothesis hypothesis) =>
        Math.Min(Math.Exp((hypothesis.Score + FullyCovered) / 2), 1);

    // Forecasts follow the old track or the leader, so the cover spans all from the one and the leader to the other.
    // A later sample refutes no reading of an earlier one, so only a rate that three samples rule out is dropped.
    private Cover CoverOf(in ClockFilter oldTrack, in Observation sample)
    {
        var unexplained = Math.Abs(sample.Offset - Leader.Filter.Phase);
        var (size, rate) = (Math.Max(Math.Abs(Miss), unexplained), unexplained / sample.Interval);
        foreach (ref readonly var hypothesis in _hypotheses)
        {
            ref readonly var filter = ref hypothesis.Filter;
            var weight = WeightOf(hypothesis);
            var change = filter.Rate - oldTrack.Rate;
            size = Math.Max(size, weight * Math.Abs(filter.Phase - oldTrack.Phase));
            rate = Math.Max(rate, weight * Math.Sqrt(change * change + filter.RateVarianceAt(0)));
        }

        // A bend seldom goes on as it began, so it counts in full only where forecasts may follow it.
        ref readonly var restless = ref _hypotheses[(int)Reading.RestlessClock];
        var share = LeadingReading == Reading.RestlessClock ? 1 : WeightOf(restless) * ClockMonitor.UnprovenShare;
        var drift = share * Math.Abs(restless.Filter.Drift - oldTrack.Drift);

        var isAgreed = Leader.Persistence.Samples >= SamplesThatAgree && LeadingReading != Reading.NoisySolution;
        var agreedRate = isAgreed && LeaderChangesRate ? Math.Abs(Leader.Filter.Rate - oldTrack.Rate) : 0;
        _agreedRate = Math.Max(_agreedRate, agreedRate);
        rate = Math.Max(rate, isAgreed ? _agreedRate : Cover.Rate);
        return new Cover(sample.Time, Math.Max(size, Cover.Size), rate, drift);
    }
}
