using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>Table 1 of Wang et al. (2024): Sentinel-6A on 7 February 2022.</summary>
public static class Wang2024
{
    public static IReadOnlyList<Duration> Horizons { get; } = [.. new double[] { 30, 60, 300, 600, 1800, 3600 }.Select(Duration.FromSeconds)];

    public static IReadOnlyList<double> RmseNanoseconds { get; } = [0.048, 0.068, 0.192, 0.356, 0.856, 1.189];

    public static double? RmseAt(Duration horizon) => Horizons.Zip(RmseNanoseconds).Where(row => row.First == horizon).Select(row => (double?)row.Second).FirstOrDefault();
}
