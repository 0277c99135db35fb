using System.Numerics;
using LeoClock.Prediction;

namespace LeoClock.Onboard;

/// <summary>Times steps: a sample together with the forecast requests that follow it.</summary>
internal sealed class StepMeter(Duration deadline)
{
    // 32 bins in each power of two keep a percentile within 3 %.
    private const int BinBits = 5;

    private readonly uint[] _histogram = new uint[64 << BinBits];

    public uint Steps { get; private set; }

    public uint DeadlineMisses { get; private set; }

    public Duration Last { get; private set; }

    public Duration Worst { get; private set; }

    public Duration P999
    {
        get
        {
            var above = 0L;
            for (var bin = Bin(Worst); bin >= 0; bin--)
            {
                above += _histogram[bin];
                if (above > Steps / 1000)
                {
                    return Duration.Min(UpperEdge(bin), Worst);
                }
            }

            return Duration.Zero;
        }
    }

    /// <summary>Counts work as a new step or as part of the latest. Returns whether it took the step past the deadline.</summary>
    public bool Add(Duration work, bool startsStep)
    {
        if (startsStep || Steps == 0)
        {
            Steps++;
            Last = Duration.Zero;
        }
        else
        {
            _histogram[Bin(Last)]--;
        }

        var missed = Last <= deadline && Last + work > deadline;
        Last += work;
        Worst = Duration.Max(Worst, Last);
        _histogram[Bin(Last)]++;
        DeadlineMisses += missed ? 1u : 0;
        return missed;
    }

    public void Reset()
    {
        Array.Clear(_histogram);
        (Steps, DeadlineMisses, Last, Worst) = (0, 0, default, default);
    }

    private static int Bin(Duration time)
    {
        var shift = Math.Max(BitOperations.Log2((ulong)time.Nanoseconds) - BinBits, 0);
        return (shift << BinBits) + (int)(time.Nanoseconds >> shift);
    }

    private static Duration UpperEdge(int bin)
    {
        var shift = Math.Max((bin >> BinBits) - 1, 0);
        return new Duration(((long)(bin - (shift << BinBits) + 1) << shift) - 1);
    }
}
