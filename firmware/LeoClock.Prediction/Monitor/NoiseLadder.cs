using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>
/// Learns the noise of the clock and its samples. The filter with the best noise so far runs beside neighbours that
/// each differ from it in one way. A neighbour whose likelihood pulls ahead (Page's test) takes its place, and gets
/// neighbours of its own. So a dozen filters reach over as many decades as the clock needs.
/// </summary>
internal struct NoiseLadder
{
    /// <summary>The first samples only fix the phase, the rate and the drift.</summary>
    public const int StateCount = 3;

    // The noise's overall level is a mean over this many innovations, which gives a sigma to 6 %.
    private const double LevelMemory = 128;

    // Innovations under this share of their variance are quiet. A run of them that white noise gives with this
    // probability shows that the noise has fallen. It is so small since real errors are smooth at times.
    private const double QuietShare = 1.0 / 30;
    private const double ChanceOfAQuietRun = 1e-14;

    // A neighbour must be this much more likely. While there are fewer samples, their number will do.
    // A wrong move to a far one costs much more, so it needs the square of that.
    private const double OddsToMove = 3000;

    // Neighbours lie about this factor apart in each standard deviation.
    private const double Rung = 2;

    // In samples. A noise that takes longer to show makes no difference yet, and one that shows sooner is a doubt.
    private const double LongestMemory = 256;
    private const double ShortestMemory = 8;

    private const int Neighbours = 12;
    private const int NearNeighbours = 8;

    public ClockFilter Best;
    public long Samples;

    private InlineArray12<ClockFilter> _neighbours;
    private InlineArray12<double> _squaredOdds;
    private double _levelSamples;
    private long _quietSamples;
    private double _largestQuiet;

    /// <summary>The factor by which variances must be raised for how few innovations they rest on.</summary>
    public readonly double Allowance => 1 + 12 / Math.Max(_levelSamples, 1);

    /// <summary>Takes a sample that came so many seconds after the last.</summary>
    public Innovation Take(in Observation sample, double seconds, ref Verdict verdict)
    {
        if (Samples < 2)
        {
            Start(sample, seconds);
        }

        Best.Advance(seconds);
        var innovation = Best.Measure(sample, out verdict.Gain);
        if (++Samples <= StateCount)
        {
            MoveTo(Best, sample.Interval);
            return innovation;
        }

        _levelSamples = Math.Min(_levelSamples + 1, 2 * LevelMemory);

        // This weighs the n-th innovation as n, which soon forgets the first ones.
        var levelGain = 2 / (_levelSamples + 1);
        FollowLevel(ref Best, innovation, sample, levelGain);
        var winner = TryNeighbours(sample, seconds, innovation.Improbability, levelGain);
        if (winner >= 0)
        {
            MoveTo(_neighbours[winner], sample.Interval);
        }

        verdict.IsNewSolution = NoticeQuiet(innovation, sample);
        return innovation;
    }

    /// <summary>Goes on from a filter whose noise has been seen for only so many samples.</summary>
    public void Adopt(in ClockFilter filter, double interval, double levelSamples)
    {
        _levelSamples = Math.Min(_levelSamples, levelSamples);
        MoveTo(filter, interval);
    }

    /// <summary>Goes on from a filter that stands for so many samples.</summary>
    public void Resume(in ClockFilter filter, double interval, long samples)
    {
        Samples = samples;
        _levelSamples = Math.Clamp(samples - StateCount, 0, LevelMemory);
        MoveTo(filter, interval);
    }

    public void AddRateNoise(double variance)
    {
        Best.AddRateNoise(variance, toPhase: 0, toRate: 1);
        foreach (ref var neighbour in _neighbours)
        {
            neighbour.AddRateNoise(variance, toPhase: 0, toRate: 1);
        }
    }

    public void Transfer(ref StateCodec codec)
    {
        Best.Transfer(ref codec);
        codec.Value(ref Samples);
        foreach (ref var neighbour in _neighbours)
        {
            neighbour.Transfer(ref codec);
        }

        codec.Values(_squaredOdds);
        codec.Value(ref _levelSamples);
        codec.Value(ref _quietSamples);
        codec.Value(ref _largestQuiet);
    }

    // The innovations' mean square should be their variance. What is stated or is rounding is not the filter's to scale.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FollowLevel(ref ClockFilter filter, in Innovation innovation, in Observation sample, double gain)
    {
        var ownShare = 1 - sample.ExtraVariance / innovation.Variance;
        var factor = 1 + gain * ownShare * (innovation.NormalisedSquare - 1);
        var least = double.MinNative(sample.LeastVariance * sample.Dwell / filter.Noise.WhitePhase, 1);
        filter.Scale(double.MaxNative(factor, least));
    }

    // A lively first guess, in units of the first spacing. Its level is that of the first innovation.
    private void Start(in Observation sample, double seconds)
    {
        const double RoughRate = 1e4;
        const double AnyRate = 1e12;
        const double AnyBend = 1e5;
        var phase = Samples == 0 ? sample.Offset : Best.Phase;
        var unit = Samples == 0 ? 1 : seconds;
        var square = unit * unit;
        Best = Samples == 0
            ? ClockFilter.Knowing(1, RoughRate, 1e-4)
            : ClockFilter.Knowing(1, AnyRate, AnyBend / (square * square));
        Best.Phase = phase;
        Best.Noise = new NoiseLevels
        {
            WhitePhase = 1,
            WhiteFrequency = 1 / unit,
            FrequencyWalk = 0.3 / (unit * square),
            DriftWalk = 0.1 / (unit * square * square),
        };
    }

    // Returns the neighbour that has won, or -1.
    private int TryNeighbours(in Observation sample, double seconds, double bestImprobability, double levelGain)
    {
        var needed = Math.Min(Samples * (double)Samples, OddsToMove * OddsToMove);
        var (winner, highest) = (-1, needed);

        // The first guess is lively on purpose, so at first the far calmer neighbour is no surprise.
        var likely = Samples < LongestMemory ? NearNeighbours + 1 : NearNeighbours;
        for (var i = 0; i < Neighbours; i++)
        {
            ref var neighbour = ref _neighbours[i];
            neighbour.Advance(seconds);
            var innovation = neighbour.Measure(sample, out _);
            FollowLevel(ref neighbour, innovation, sample, levelGain);
            var odds = _squaredOdds[i] * bestImprobability / innovation.Improbability;
            _squaredOdds[i] = odds > 1 ? odds : 1;
            if (odds > highest && (i < likely || odds > needed * needed))
            {
                (winner, highest) = (i, odds);
            }
        }

        return winner;
    }

    // A mean falls slowly, so a noise that has ended would otherwise be remembered for thousands of samples.
    // Returns whether one has ended that was the solution's.
    private bool NoticeQuiet(in Innovation innovation, in Observation sample)
    {
        var isQuiet = innovation.NormalisedSquare < QuietShare && sample.ExtraVariance == 0;
        _quietSamples = isQuiet ? _quietSamples + 1 : 0;
        _largestQuiet = isQuiet ? Math.Max(_largestQuiet, innovation.NormalisedSquare) : 0;
        var hasFallen = _quietSamples > StateCount && Math.Pow(_largestQuiet, _quietSamples / 2.0) < ChanceOfAQuietRun;
        var wasWhite = Best.Noise.WhitePhase > Best.Noise.PhaseVarianceOver(sample.Interval);
        hasFallen &= Best.Noise.WhitePhase > sample.LeastVariance * sample.Dwell;
        if (hasFallen)
        {
            Best.Noise.Limit(Math.Max(_largestQuiet * innovation.Variance, sample.LeastVariance), sample.Interval);
            Adopt(Best, sample.Interval, levelSamples: _quietSamples);
            (_quietSamples, _largestQuiet) = (0, 0);
        }

        return hasFallen && wasWhite;
    }

    private void MoveTo(ClockFilter filter, double interval)
    {
        const double Step = Rung * Rung;
        Best = filter;
        ((Span<ClockFilter>)_neighbours).Fill(filter);
        ((Span<double>)_squaredOdds).Fill(1);

        // A higher rung is at least high enough to show, or a noise that had been left far behind could never return.
        var noise = filter.Noise;
        var showing = noise.LeastThatShow(interval, LongestMemory);
        _neighbours[0].Noise.WhitePhase = Math.Max(noise.WhitePhase * Step, showing.WhitePhase / (Step * Step));
        _neighbours[1].Noise.WhitePhase /= Step;
        _neighbours[2].Noise.WhiteFrequency = Math.Max(noise.WhiteFrequency * Step, showing.WhiteFrequency / Step);
        _neighbours[3].Noise.WhiteFrequency /= Step;
        _neighbours[4].Noise.FrequencyWalk = Math.Max(noise.FrequencyWalk * Step, showing.FrequencyWalk / Step);
        _neighbours[5].Noise.FrequencyWalk /= Step * Rung;
        _neighbours[6].Noise.DriftWalk = Math.Max(noise.DriftWalk * Step * Step, showing.DriftWalk / Step);
        _neighbours[7].Noise.DriftWalk /= Step * Step * Rung;

        // Four far neighbours, for a clock that is suddenly much calmer or much livelier,
        // and a solution that is suddenly much cleaner.
        var showingSoon = noise.LeastThatShow(interval, ShortestMemory);
        _neighbours[8].Noise.FrequencyWalk /= Step * Step * Step;
        _neighbours[8].Noise.DriftWalk /= Step * Step * Step * Step * Step;
        _neighbours[9].Noise.FrequencyWalk += showingSoon.FrequencyWalk;
        _neighbours[10].Noise.DriftWalk += showingSoon.DriftWalk;
        _neighbours[11].Noise.WhitePhase /= Step * Step * Step;
        _neighbours[11].Noise.WhiteFrequency /= Step * Step;
    }
}
