using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Simulation;

/// <summary>A clock that has not flown. Times of faults count from <see cref="Start"/>.</summary>
public sealed record SimulatedClock(Duration Span, Duration Interval, PowerLaw Noise)
{
    /// <summary>The id that marks a clock as simulated, wherever it is read again.</summary>
    public const string Id = "synthetic";

    public const int MostSamples = 6_000_000;

    /// <summary>A day like Sentinel-6A's: the amplitudes of Wang et al. (2024), §1, on noise of that clock's size.</summary>
    public static SimulatedClock LikeSentinel6A { get; } =
        new(Duration.FromHours(26), Duration.FromSeconds(10), new PowerLaw(1.35e-11, 2e-12, 2e-13))
        {
            Terms = [Term(43200, 7.2), Term(28800, 1.1), Term(21600, 0.96), Term(6746, 0.75), Term(3373, 0.25)],
        };

    public GpsInstant Start { get; init; } = GpsInstant.FromCalendar(2030, 1, 1);

    /// <summary>At the start.</summary>
    public ClockOffset PhaseOffset { get; init; }

    /// <summary>Fractional, at the start.</summary>
    public double FrequencyOffset { get; init; }

    public double DriftPerDay { get; init; }

    /// <summary>Their phases are drawn from the seed.</summary>
    public IReadOnlyList<(Duration Period, ClockOffset Amplitude)> Terms { get; init; } = [];

    public IReadOnlyList<(Duration At, ClockOffset Size)> Steps { get; init; } = [];

    public IReadOnlyList<(Duration At, double Size)> FrequencySteps { get; init; } = [];

    /// <summary>
    /// Steps of fractional frequency that are known, as the clock's <see cref="ClockSeries.RateChanges"/>.
    /// </summary>
    public IReadOnlyList<(Duration At, double Size)> Commands { get; init; } = [];

    /// <summary>Each falls on the first sample at or after its time.</summary>
    public IReadOnlyList<(Duration At, ClockOffset Size)> Outliers { get; init; } = [];

    public IReadOnlyList<(Duration At, Duration Length)> Gaps { get; init; } = [];

    /// <summary>With it, the samples have positions.</summary>
    public SimulatedRadiation? Radiation { get; init; }

    public SimulatedTemperature? Temperature { get; init; }

    public WarmUp WarmUp { get; init; } = new();

    public SimulatedSolution Solution { get; init; } = new();

    /// <summary>The samples of <see cref="Observe"/> alone, as a file of them would give them.</summary>
    public ClockSeries Generate(int seed) => Observe(seed) with { TrueClock = null, IsSimulated = false };

    /// <summary>
    /// The clock as it is reported, with its <see cref="ClockSeries.TrueClock"/>. The same seed gives the same noise,
    /// whatever terms and faults are added.
    /// </summary>
    /// <exception cref="InputException">There would be under two samples, or too many, or a fault past the end.</exception>
    public ClockSeries Observe(int seed)
    {
        var solutions = Solution.Observe(TrueClock(seed), seed);
        return Outliers.Count + Gaps.Count == 0
            ? solutions
            : solutions with { Samples = [.. solutions.Samples.Where(IsOutsideGaps).Select(WithOutliers)] };
    }

    private static (Duration, ClockOffset) Term(double periodSeconds, double nanoseconds) =>
        (Duration.FromSeconds(periodSeconds), new ClockOffset(nanoseconds));

    private ClockSeries TrueClock(int seed)
    {
        var count = Span.Nanoseconds / Interval.Nanoseconds + 1;
        if (count is < 2 or > MostSamples)
        {
            throw new InputException(
                $"a span of {Span} at intervals of {Interval} gives {count} samples, and must give from 2 to {MostSamples}");
        }

        CheckFaultTimes();
        var random = new Random(seed);
        var noise = PowerLawNoise.Phase(Noise, (int)count, Interval.Seconds, random);
        var phases = Terms.Select(_ => Math.Tau * random.NextDouble()).ToList();
        using var orbit = Radiation?.Follow((int)count, Interval).GetEnumerator();
        using var thermal = Temperature?.Follow(Interval, RandomStreams.For(seed, Id, "thermometer")).GetEnumerator();
        var changes = Commands.OrderBy(command => command.At)
            .Select(command => (Start + command.At, command.Size * 1e9));
        var commanded = Corrections.Of(changes);
        var samples = new ClockSample[count];
        for (var i = 0; i < count; i++)
        {
            var time = Interval * i;
            var (position, ofRadiation) = orbit?.MoveNext() == true ? orbit.Current : default;
            var (celsius, ofHeat) = thermal?.MoveNext() == true ? thermal.Current : default;
            var seconds = noise[i] + Regular(time, phases) + Stepped(time) + ofRadiation + ofHeat;
            var offset = PhaseOffset + ClockOffset.FromSeconds(seconds + WarmUp.PhaseAfter(time));
            offset += commanded.PhaseAt(Start + time);
            samples[i] = new ClockSample(Start + time, offset, null, orbit is null ? null : position, celsius);
        }

        return new ClockSeries(Id, samples) { IsSimulated = true, RateChanges = [.. changes] };
    }

    private double Regular(Duration t, List<double> phases)
    {
        var waves = 0.0;
        for (var i = 0; i < Terms.Count; i++)
        {
            waves += Terms[i].Amplitude.Seconds * Math.Sin(Math.Tau * (t / Terms[i].Period) + phases[i]);
        }

        return t.Seconds * (FrequencyOffset + DriftPerDay * t.Seconds / 86400 / 2) + waves;
    }

    private double Stepped(Duration t)
    {
        var seconds = 0.0;
        foreach (var (at, size) in Steps)
        {
            seconds += t >= at ? size.Seconds : 0;
        }

        foreach (var (at, size) in FrequencySteps)
        {
            seconds += size * Math.Max(0, (t - at).Seconds);
        }

        return seconds;
    }

    private bool IsOutsideGaps(ClockSample sample) =>
        !Gaps.Any(gap => sample.Time >= Start + gap.At && sample.Time < Start + gap.At + gap.Length);

    private ClockSample WithOutliers(ClockSample sample)
    {
        var t = sample.Time - Start;
        var size = Outliers.Sum(outlier => t >= outlier.At && t - Interval < outlier.At ? outlier.Size.Nanoseconds : 0);
        return sample with { Offset = sample.Offset + new ClockOffset(size) };
    }

    private void CheckFaultTimes()
    {
        Duration[] times =
        [
            default,
            .. Steps.Concat(Outliers).Select(fault => fault.At),
            .. FrequencySteps.Concat(Commands).Select(step => step.At),
            .. Gaps.Select(gap => gap.At),
        ];
        if (times.Max() > Span)
        {
            throw new InputException($"the fault at {times.Max()} lies past the --span of {Span}");
        }
    }
}
