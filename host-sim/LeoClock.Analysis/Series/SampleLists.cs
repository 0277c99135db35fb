using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>Looks things up in samples that are in rising time.</summary>
public static class SampleLists
{
    // The rates on each side of a sample whose median is its rate. An outlier spoils two, and a step one.
    private const int Neighbours = 5;

    /// <summary>How many samples lie at or before that time.</summary>
    public static int CountUpTo(this IReadOnlyList<ClockSample> samples, GpsInstant time)
    {
        var (low, high) = (0, samples.Count);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = samples[middle].Time <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The index of the sample nearest to that time.</summary>
    public static int Nearest(this IReadOnlyList<ClockSample> samples, GpsInstant time)
    {
        var after = samples.CountUpTo(time);
        var isBeforeNearer =
            after == samples.Count || (after > 0 && time - samples[after - 1].Time < samples[after].Time - time);
        return isBeforeNearer ? after - 1 : after;
    }

    /// <summary>
    /// A sample's offset, carried to a time near its own at the clock's rate there. Its noise stays as it is.
    /// </summary>
    public static ClockOffset Carried(this IReadOnlyList<ClockSample> samples, int index, GpsInstant time)
    {
        var sample = samples[index];
        var rate = time == sample.Time ? 0 : samples.MedianRate(index - Neighbours, index + Neighbours);
        return sample.Offset + new ClockOffset(rate * (time - sample.Time).Seconds);
    }

    /// <summary>
    /// The median rate, in ns/s, between the samples from <paramref name="first"/> to <paramref name="last"/> that
    /// exist.
    /// </summary>
    public static double MedianRate(this IReadOnlyList<ClockSample> samples, int first, int last)
    {
        first = Math.Max(first, 0);
        Span<double> rates = stackalloc double[Math.Max(0, Math.Min(last, samples.Count - 1) - first)];
        for (var i = 0; i < rates.Length; i++)
        {
            rates[i] = samples.Rate(first + i);
        }

        rates.Sort();
        return rates.IsEmpty ? 0 : (rates[rates.Length / 2] + rates[(rates.Length - 1) / 2]) / 2;
    }

    /// <summary>The samples as they would be without those steps, which are in time order.</summary>
    public static IReadOnlyList<ClockSample> WithoutSteps(
        this IReadOnlyList<ClockSample> samples, IReadOnlyList<PhaseStep> steps)
    {
        if (steps.Count == 0)
        {
            return samples;
        }

        var closed = new List<ClockSample>(samples.Count);
        var (next, sum) = (0, default(ClockOffset));
        foreach (var sample in samples)
        {
            for (; next < steps.Count && steps[next].Time <= sample.Time; next++)
            {
                sum += steps[next].Size;
            }

            closed.Add(sample with { Offset = sample.Offset - sum });
        }

        return closed;
    }

    /// <summary>The rate from a sample to the next, in ns/s.</summary>
    public static double Rate(this IReadOnlyList<ClockSample> samples, int index) =>
        (samples[index + 1].Offset - samples[index].Offset).Nanoseconds / samples.Step(index).Seconds;

    /// <summary>The time from a sample to the next.</summary>
    public static Duration Step(this IReadOnlyList<ClockSample> samples, int index) =>
        samples[index + 1].Time - samples[index].Time;
}
