using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>When forecasts are made, and how far ahead. Every model and horizon of a run shares it.</summary>
public sealed record Schedule(
    IReadOnlyList<GpsInstant> Origins, IReadOnlyList<Duration> Horizons, Duration Every, Duration Warmup)
{
    // A month at 1 Hz with six horizons.
    private const long MostForecasts = 16_000_000;

    private static readonly Duration UsualEvery = Duration.FromSeconds(30);

    /// <summary>For a clock of three times that or more.</summary>
    public static Duration UsualWarmup => Duration.FromHours(8);

    /// <summary>Those of Table 1 in Wang et al. (2024).</summary>
    public static IReadOnlyList<Duration> UsualHorizons => Wang2024.Horizons;

    /// <summary>Origins from the first sample plus the warm-up to the last sample minus the longest horizon.</summary>
    /// <exception cref="InputException">That leaves no origin, or too many.</exception>
    public static Schedule For(
        ClockSeries clock, IReadOnlyList<Duration>? horizons = null, Duration? every = null, Duration? warmup = null)
    {
        horizons = horizons is null or [] ? UsualHorizons : horizons;
        var truth = Truth.Of(clock.TrueClock ?? clock);
        var spacing = SpacingOf(clock);

        // The defaults are rounded up to whole samples, so that forecasts fall where the file has values.
        var step = every ?? RoundUp(UsualEvery, spacing);
        var wait = warmup ?? WarmupOf(clock);
        var first = OnGrid(clock.Samples[0].Time, truth) + wait;
        var room = clock.Samples[^1].Time - first - horizons.Max();
        if (room < Duration.Zero)
        {
            throw new InputException(
                $"clock {clock.Id} spans {clock.Span}, "
                + $"too short for a warm-up of {wait} and a horizon of {horizons.Max()}; "
                + "shorten --horizons or --warmup");
        }

        var count = room.Nanoseconds / step.Nanoseconds + 1;
        if (count > MostForecasts / horizons.Count)
        {
            throw new InputException(
                $"clock {clock.Id} spans {clock.Span}, which gives {count} origins; "
                + $"the limit is {MostForecasts} forecasts, so raise --every");
        }

        var origins = Enumerable.Range(0, (int)count).Select(i => first + step * i);
        var reach = Duration.Max(step, spacing);
        return new Schedule(
            [.. truth.IsEven ? origins : OnSamples(origins, truth.Samples, reach)], horizons, step, wait);
    }

    /// <summary>The coarser of the solutions' sampling and the true clock's.</summary>
    public static Duration SpacingOf(ClockSeries clock) =>
        Duration.Max(Truth.Of(clock).Spacing, Truth.Of(clock.TrueClock ?? clock).Spacing);

    /// <summary>
    /// The usual horizons or, for a clock too short for them, those that leave half of it for origins.
    /// </summary>
    public static IReadOnlyList<Duration> HorizonsThatFit(ClockSeries clock, Duration? warmup)
    {
        var room = clock.Span - (warmup ?? WarmupOf(clock));
        return room >= UsualHorizons[^1] ? UsualHorizons : [.. UsualHorizons.Where(horizon => horizon <= room / 2)];
    }

    private static Duration WarmupOf(ClockSeries clock) =>
        RoundUp(Duration.Min(UsualWarmup, clock.Span / 3), SpacingOf(clock));

    // The first time from then on at which an even truth has a sample, or would have if it began earlier.
    private static GpsInstant OnGrid(GpsInstant time, Truth truth) =>
        truth.IsEven ? truth.Samples[0].Time + RoundUp(time - truth.Samples[0].Time, truth.Spacing) : time;

    /// <summary>
    /// With uneven tags an origin moves to its nearest sample, so that its data are no older than on an even grid.
    /// </summary>
    private static IEnumerable<GpsInstant> OnSamples(
        IEnumerable<GpsInstant> origins,
        IReadOnlyList<ClockSample> samples,
        Duration reach) =>
        origins
            .Select(origin => (Planned: origin, Nearest: samples[samples.Nearest(origin)].Time))
            .Select(origin =>
                Math.Abs((origin.Nearest - origin.Planned) / reach) <= 1 ? origin.Nearest : origin.Planned)
            .Distinct();

    // The slack keeps a rounded time column from adding a whole sample.
    private static Duration RoundUp(Duration duration, Duration spacing) =>
        spacing == Duration.Zero ? duration : spacing * (long)Math.Ceiling(duration / spacing - 1e-3);
}
