using LeoClock.Prediction;
using MathNet.Numerics.Distributions;

namespace LeoClock.Analysis;

/// <summary>What a clock's users need, and the parts of the system that a replay can't show.</summary>
/// <param name="Percentile">Of the absolute error, from 50 to under 100. Null holds the RMS to the limit.</param>
public sealed record Requirement(ClockOffset Limit, double? Percentile, Latency Latency)
{
    /// <summary>An RMS needs this many stretches of its age, which know it to about a fifth.</summary>
    public const int FewestStretches = 12;

    /// <summary>A percentile needs so many stretches that this many are expected beyond it.</summary>
    public const int FewestInTail = 3;

    // A series that only just supports an age would give a verdict of luck.
    private const int TimesTheFewest = 3;
    private const double LongestSimulatedDays = 60;

    /// <summary>The update interval to judge, if any.</summary>
    public Duration? Update { get; init; }

    /// <summary>The outage to judge, if any: how long updates stay away after one was due.</summary>
    public Duration? Outage { get; init; }

    /// <summary>How many stretches of an age a series must hold to support the limit's measure at that age.</summary>
    public double Stretches => Math.Max(FewestStretches, FewestInTail * 100 / (100 - Percentile) ?? 0);

    /// <summary>How long a simulated clock should be for the verdict, with its warm-up.</summary>
    public Duration SpanToJudge
    {
        get
        {
            var age = Latency.Total + (Update ?? default) + (Outage ?? default);
            var hours = Math.Ceiling(TimesTheFewest * Stretches * age.Seconds / 3600);
            return Schedule.UsualWarmup + Duration.FromHours(Math.Min(hours, 24 * LongestSimulatedDays));
        }
    }

    /// <summary>What the limit's measure comes to for normal errors of unit RMS.</summary>
    public double PerSigma => Percentile is { } percent ? Normal.InvCDF(0, 1, 0.5 + percent / 200) : 1;
}
