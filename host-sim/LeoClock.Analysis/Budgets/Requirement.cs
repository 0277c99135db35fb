using LeoClock.Prediction;
using MathNet.Numerics.Distributions;

namespace LeoClock.Analysis;

/// <summary>What a clock's users need, and the parts of the system that a replay can't show.</summary>
/// <param name="Percentile">Of the absolute error, from 50 to under 100. Null holds the RMS to the limit.</param>
public sealed record Requirement(ClockOffset Limit, double? Percentile, Latency Latency)
{
    /// <summary>The RMS error of the solutions against the true clock.</summary>
    public ClockOffset Determination { get; init; }

    /// <summary>The update interval to judge, if any.</summary>
    public Duration? Update { get; init; }

    /// <summary>What the limit's measure comes to for normal errors of unit RMS.</summary>
    public double PerSigma => Percentile is { } percent ? Normal.InvCDF(0, 1, 0.5 + percent / 200) : 1;
}
