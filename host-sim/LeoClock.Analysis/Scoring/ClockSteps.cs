using LeoClock.Prediction;
using MathNet.Numerics.Statistics;

namespace LeoClock.Analysis;

/// <summary>A jump of the clock that lasts, such as a receiver's reset.</summary>
/// <param name="Time">The first sample after it.</param>
/// <param name="Settled">The sample with which a predictor can first be sure of it.</param>
public readonly record struct PhaseStep(GpsInstant Time, GpsInstant Settled, ClockOffset Size);

/// <summary>
/// The steps in a clock's own values. No model has a say in them, so none can have its bad forecasts left out.
/// </summary>
public sealed class ClockSteps
{
    /// <summary>A step is this many times the clock's usual change from one sample to the next.</summary>
    public const int Sigmas = 20;

    /// <summary>It takes this many samples on the new track to tell a step from outliers.</summary>
    public const int SamplesToSettle = 3;

    // The rates on each side that say what the clock should have done, and the changes that say how rough it is there.
    private const int RateNeighbours = 5;
    private const int NoiseNeighbours = 30;

    // Four in five normal errors lie within this many sigmas. The median would be zero on a coarse counter.
    private const double Quantile = 0.8;
    private const double SigmasAtQuantile = 1.2816;
    private const double SmallestSigma = 1e-3;

    private readonly IReadOnlyList<ClockSample> _samples;
    private readonly Duration _spacing;
    private readonly GapJumps _gaps;
    private readonly double[] _misses;
    private readonly PhaseStep[] _all;
    private readonly GpsInstant[] _settled;

    internal ClockSteps(ClockSeries clock, Duration spacing)
    {
        _samples = clock.Samples;
        _spacing = spacing;
        _gaps = new GapJumps(_samples, spacing);
        _misses = [.. Enumerable.Range(0, Math.Max(0, _samples.Count - 1)).Select(i => Math.Abs(Jump(i)) / Growth(i))];
        var flagged = clock
            .FlaggedSteps.Select(time => _samples.CountUpTo(time - TimeTags.Slack) - 1)
            .Where(i => i >= 0 && i < _misses.Length);
        _all = [.. Find().Union(flagged).Order().Select(After)];
        _settled = Array.ConvertAll(_all, step => step.Settled);
    }

    /// <summary>Those found in the values and those that the file flags, in time order.</summary>
    public IReadOnlyList<PhaseStep> All => _all;

    /// <summary>Whether a step lies before the target that was not yet settled at the origin.</summary>
    public bool AreSpanned(GpsInstant origin, GpsInstant target)
    {
        var found = Array.BinarySearch(_settled, origin + TimeTags.Slack);
        var next = found < 0 ? ~found : found + 1;
        return next < _all.Length && _all[next].Time <= target + _spacing / 2;
    }

    internal static double Sigma(double[] misses) =>
        Math.Max(SmallestSigma, ArrayStatistics.QuantileInplace(misses, Quantile) / SigmasAtQuantile);

    /// <summary>The index of the sample before each step.</summary>
    private IEnumerable<int> Find()
    {
        if (_misses.Length < 4 * RateNeighbours)
        {
            yield break;
        }

        var overall = Sigma([.. _misses]);
        for (var i = 0; i < _misses.Length; i++)
        {
            var inGap = StepInGap(i);
            if (inGap is null && _misses[i] <= Sigmas * overall)
            {
                continue;
            }

            if (SamplesAway(i, inGap ?? Jump(i)) is > 0 and var away)
            {
                i += away;
            }
            else if (i < _misses.Length - 1 && (inGap is not null || IsStep(i, Math.Max(overall, SigmaAround(i)))))
            {
                yield return i;
            }
        }
    }

    /// <summary>An outlier just before a gap is no step: its own jump undoes the gap's.</summary>
    private double? StepInGap(int index) =>
        _gaps.IsGap(index) && _gaps.StepAfter(index) is { } step
        && Math.Abs(step + Jump(index - 1)) > Math.Abs(step) / 4
            ? step
            : null;

    private double SigmaAround(int index) =>
        Sigma(_misses[Math.Max(0, index - NoiseNeighbours)..Math.Min(_misses.Length, index + NoiseNeighbours)]);

    /// <summary>A change of frequency agrees with the rate on one side of it. A step agrees with neither.</summary>
    private bool IsStep(int index, double sigma)
    {
        var byAfter = Jump(index, _samples.MedianRate(index + 1, index + 1 + RateNeighbours));
        var byBefore = index == 0 ? byAfter : Jump(index, _samples.MedianRate(index - RateNeighbours, index));
        return byBefore * byAfter > 0
            && Math.Min(Math.Abs(byBefore), Math.Abs(byAfter)) > Sigmas * sigma * Growth(index);
    }

    /// <summary>
    /// For how many samples outliers keep the clock off its track, or zero if it does not come back soon.
    /// </summary>
    private int SamplesAway(int index, double first)
    {
        var distance = first;
        for (var away = 1; away <= SamplesToSettle && index + away < _misses.Length; away++)
        {
            distance += Jump(index + away);
            if (Math.Abs(distance) < Math.Abs(first) / 4)
            {
                return away;
            }
        }

        return 0;
    }

    /// <summary>The change from a sample to the next, in ns, beyond what the rate around them explains.</summary>
    private double Jump(int index) => Jump(index, _samples.MedianRate(index - RateNeighbours, index + RateNeighbours));

    private double Jump(int index, double rate) => (_samples.Rate(index) - rate) * _samples.Step(index).Seconds;

    // Across a gap, a frequency that walks takes the phase this much further than in one spacing.
    private double Growth(int index) => Math.Pow(Math.Max(1, _samples.Step(index) / _spacing), 1.5);

    private PhaseStep After(int index) => new(
        _samples[index + 1].Time,
        _samples[Math.Min(index + SamplesToSettle, _samples.Count - 1)].Time,
        new ClockOffset(StepInGap(index) ?? Jump(index)));
}
