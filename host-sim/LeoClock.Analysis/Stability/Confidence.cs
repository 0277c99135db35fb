using MathNet.Numerics.Distributions;

namespace LeoClock.Analysis;

/// <summary>How well a statistic is known, and how far it is biased, under a given noise (NIST SP 1065, §5.3, §5.4 and §5.11 to §5.15).</summary>
public static class Confidence
{
    public const double OneSigma = 0.683;

    // The formulas for the modified and Hadamard total variances hold from this factor.
    private const int ShortestTotalFactor = 16;

    // By noise, from the whitest that each statistic's table has.
    private static readonly (double B, double C)[] TotalFreedom = [(1.50, 0), (1.17, 0.22), (0.93, 0.36)];
    private static readonly (double B, double C)[] ModifiedTotalFreedom = [(1.90, 2.10), (1.20, 1.40), (1.10, 1.20), (0.85, 0.50), (0.75, 0.31)];
    private static readonly (double B0, double B1)[] HadamardTotalFreedom = [(0.559, 1.004), (0.868, 1.140), (0.938, 1.696), (0.974, 2.554), (1.276, 3.149)];
    private static readonly double[] TotalBias = [0, 1 / (3 * Math.Log(2)), 0.75];
    private static readonly double[] ModifiedTotalBias = [0.94, 0.83, 0.73, 0.70, 0.69];
    private static readonly double[] HadamardTotalBias = [0.995, 0.851, 0.771, 0.717, 0.679];
    private static readonly double[] TheoBias = [0.4, 0.6, 1, 1.71, 2.24];

    /// <summary>Equivalent degrees of freedom, which gaps lessen through <paramref name="terms"/>.</summary>
    public static double Freedom(Statistic statistic, NoiseType noise, int m, long terms)
    {
        var alpha = (int)noise;
        return Math.Max(1, statistic switch
        {
            Statistic.Totdev when alpha <= 0 => TotalFreedom[-alpha].B * (terms + 1) / m - TotalFreedom[-alpha].C,
            Statistic.Totdev => FiniteDifferenceFreedom.Of(noise, 2, m, Math.Max(1, terms + 2 - 2L * m), overlapping: true, modified: false),
            Statistic.Mtotdev or Statistic.Ttotdev when m >= ShortestTotalFactor => ModifiedTotalFreedom[2 - alpha].B * Lengths() - ModifiedTotalFreedom[2 - alpha].C,
            Statistic.Htotdev when m >= ShortestTotalFactor && alpha <= 0 => Lengths() / (HadamardTotalFreedom[-alpha].B0 + HadamardTotalFreedom[-alpha].B1 / Lengths()),
            Statistic.Theo1 => TheoFreedom(noise, terms + m, 0.75 * m),
            _ => FiniteDifferenceFreedom.Of(
                noise,
                statistic.Order(),
                m,
                terms,
                overlapping: statistic is not (Statistic.Adev or Statistic.Hdev),
                modified: statistic is Statistic.Mdev or Statistic.Tdev or Statistic.Mtotdev or Statistic.Ttotdev),
        });

        double Lengths() => (terms - 1.0) / m + 3;
    }

    /// <summary>What a total or Theo deviation must be multiplied by to estimate its parent: adev, mdev, tdev or hdev. For the others, 1.</summary>
    public static double BiasFactor(Statistic statistic, NoiseType noise, int m, long terms) => Math.Sqrt((statistic, (int)noise) switch
    {
        (Statistic.Totdev, <= 0 and var alpha) => 1 / (1 - TotalBias[-alpha] * Math.Min(0.5, m / (terms + 1.0))),
        (Statistic.Mtotdev or Statistic.Ttotdev, var alpha) => 1 / ModifiedTotalBias[2 - alpha],
        (Statistic.Htotdev, <= 0 and var alpha) when m > 1 => 1 / HadamardTotalBias[-alpha],
        (Statistic.Theo1, var alpha) => TheoBias[2 - alpha],
        _ => 1,
    });

    /// <summary>The two-sided chi-squared interval of a deviation.</summary>
    public static (double Lower, double Upper) Interval(double deviation, double freedom, double level) =>
        (deviation / Math.Sqrt(ReducedQuantile(freedom, (1 + level) / 2)), deviation / Math.Sqrt(ReducedQuantile(freedom, (1 - level) / 2)));

    // With many degrees of freedom the exact inverse is slow, and Wilson and Hilferty's cube is good to five digits.
    private static double ReducedQuantile(double freedom, double probability) => freedom < 300
        ? ChiSquared.InvCDF(freedom, probability) / freedom
        : Math.Pow(1 - 2 / (9 * freedom) + Normal.InvCDF(0, 1, probability) * Math.Sqrt(2 / (9 * freedom)), 3);

    private static double TheoFreedom(NoiseType noise, double n, double r) => noise switch
    {
        NoiseType.WhitePm => 0.86 * (n + 1) * (n - 4 * r / 3) / (n - r) * r / (r + 1.14),
        NoiseType.FlickerPm => (4.798 * n * n - 6.374 * n * r + 12.387 * r) / (Math.Sqrt(r + 36.6) * (n - r)) * r / (r + 0.3),
        NoiseType.WhiteFm => ((4.1 * n + 0.8) / r - (3.1 * n + 6.5) / n) / (1 + 5.2 / Math.Pow(r, 1.5)),
        NoiseType.FlickerFm => (2 * n * n - 1.3 * n * r - 3.5 * r) / (n * r) / (1 + 2.3 / (r * r * r)),
        _ => (4.4 * n - 2) / (2.9 * r) * (Math.Pow(4.4 * n - 1, 2) - 8.6 * r * (4.4 * n - 1) + 11.4 * r * r) / Math.Pow(4.4 * n - 3, 2),
    };
}
