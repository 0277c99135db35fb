using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>
/// The drift and the periodic terms change over hours, and their noise is the costliest to add.
/// So they take turns, each with all the noise since its last. Where samples come fast, so do the groups.
/// </summary>
internal struct SlowNoiseTurns
{
    // The drift, and then each periodic term.
    private const int Turns = 1 + States.Waves / 2;

    private const double FastSamplingSeconds = 100;

    private long _samples;
    private double _seconds;
    private InlineArray4<GroupTurns> _groups;

    public void Advance(ref FilterBank groups, in PredictionInterval interval)
    {
        _seconds += interval.Seconds;
        var next = (int)((ulong)_samples++ % FilterDesigns.Groups);
        for (var group = 0; group < FilterDesigns.Groups; group++)
        {
            if (group == next || interval.Seconds >= FastSamplingSeconds)
            {
                TakeTurn(groups[group], ref _groups[group], interval.Waves);
            }
        }
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref _samples);
        codec.Value(ref _seconds);
        foreach (ref var group in _groups)
        {
            codec.Value(ref group.Taken);
            codec.Values(group.SecondsAtLast);
        }
    }

    private readonly void TakeTurn(FilterGroup group, ref GroupTurns turns, in InlineArray6<double> waves)
    {
        var turn = (int)((ulong)turns.Taken++ % Turns);
        var waited = _seconds - turns.SecondsAtLast[turn];
        turns.SecondsAtLast[turn] = _seconds;
        if (turn == 0)
        {
            group.AddDriftNoise(waited);
            group.FadeGains(waited);
        }
        else
        {
            group.AddTermNoise(term: turn - 1, waited, waves);
        }
    }

    private struct GroupTurns
    {
        public long Taken;
        public InlineArray4<double> SecondsAtLast;
    }
}
