using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>Horizons that are whole numbers of samples, since no truth is interpolated.</summary>
internal static class AgeLadder
{
    // Between rungs this close, a straight line misses an error that grows with the square of age by under 2 %.
    private const double Ratio = 1.25;

    /// <summary>The sampling, without the rounding of a time column in days.</summary>
    /// <exception cref="InputException">There is one sample.</exception>
    public static Duration Interval(ClockSeries clock) => clock.Samples.Count > 1
        ? Schedule.SpacingOf(clock)
        : throw new InputException($"clock {clock.Id} has one sample, which is too short");

    public static Duration RoundUp(Duration duration, Duration interval) => interval * Math.Max(1, (long)Math.Ceiling(duration / interval - 1e-6));

    /// <summary>Ages above <paramref name="after"/> up to <paramref name="longest"/>, with those next to the ones <paramref name="wanted"/>.</summary>
    public static Duration[] Between(Duration after, Duration longest, Duration interval, IEnumerable<Duration> wanted) =>
    [
        .. Enumerable.Range(0, 200).Select(rung => longest.Seconds / Math.Pow(Ratio, rung)).Select(Duration.FromSeconds).Concat(wanted)
            .Select(age => RoundUp(age, interval)).Where(age => age > after && age <= longest).Distinct().Order(),
    ];
}
