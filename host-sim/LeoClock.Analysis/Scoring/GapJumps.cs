using LeoClock.Prediction;
using MathNet.Numerics.Statistics;

namespace LeoClock.Analysis;

/// <summary>
/// Tells a step inside a gap. The clock is carried across the gap from each side, and the misses are compared with
/// those of the same trial over unbroken stretches of that length, so no law of noise is assumed.
/// </summary>
internal sealed class GapJumps(IReadOnlyList<ClockSample> samples, Duration spacing)
{
    // Gaps are far fewer than samples, so chance gives a miss of this many sigmas in none of them.
    private const int Sigmas = 10;

    // In spacings.
    private const int ShortestGap = 3;

    // A rate is the median over this many pieces, so that an outlier or a step leaves it alone.
    private const int Pieces = 5;

    private const int MostTrials = 200;
    private const int FewestTrials = 20;

    private readonly Dictionary<int, double> _sigmas = [];

    public bool IsGap(int index) => samples.Step(index) / spacing >= ShortestGap;

    /// <summary>The step in ns between a sample and the next; null where the clock's own wander explains it.</summary>
    public double? StepAfter(int index)
    {
        // A long gap is judged by shorter stretches, as if the frequency walked.
        var length = samples.Step(index) / spacing;
        var stretch = (int)Math.Min(length, samples.Count / 4);
        var tried = (int)Math.Pow(2, Math.Floor(2 * Math.Log2(Math.Max(1, stretch))) / 2);
        if (!_sigmas.TryGetValue(tried, out var sigma))
        {
            _sigmas[tried] = sigma = UsualMiss(tried);
        }

        // A change of frequency agrees with the rate on one side. A step agrees with neither.
        var byBefore = Miss(index, index + 1, Rate(index, -tried));
        var byAfter = Miss(index, index + 1, Rate(index + 1, tried));
        var limit = Sigmas * sigma * Math.Pow(length / tried, 1.5);
        var isStep = byBefore * byAfter > 0 && Math.Min(Math.Abs(byBefore), Math.Abs(byAfter)) > limit;
        return isStep ? (byBefore + byAfter) / 2 : null;
    }

    /// <summary>NaN where the clock has too few unbroken stretches of this many samples.</summary>
    private double UsualMiss(int length)
    {
        var first = Math.Max(length, Pieces);
        var stride = Math.Max(1, (samples.Count - first - length) / MostTrials);
        var misses = new List<double>();
        for (var from = first; from + length < samples.Count; from += stride)
        {
            if ((samples[from + length].Time - samples[from].Time) / spacing < 1.5 * length)
            {
                misses.Add(Math.Abs(Miss(from, from + length, Rate(from, -length))));
            }
        }

        return misses.Count < FewestTrials ? double.NaN : ClockSteps.Sigma([.. misses]);
    }

    private double Miss(int from, int to, double rate) =>
        (samples[to].Offset - samples[from].Offset).Nanoseconds
        - rate * (samples[to].Time - samples[from].Time).Seconds;

    /// <summary>In ns/s, over about so many samples after an index, or before it. NaN where there are none.</summary>
    private double Rate(int index, int length)
    {
        var room = length > 0 ? samples.Count - 1 - index : index;
        var piece = Math.Sign(length) * Math.Max(1, Math.Min(Math.Abs(length), room) / Pieces);
        return Enumerable.Range(0, Math.Min(Pieces, room))
            .Select(i => (From: index + i * piece, To: index + (i + 1) * piece))
            .Select(one => Miss(one.From, one.To, 0) / (samples[one.To].Time - samples[one.From].Time).Seconds)
            .Median();
    }
}
