using MathNet.Numerics.LinearAlgebra;

namespace LeoClock.Analysis;

/// <summary>A mix of power-law noises, each given by the Allan deviation that it alone has at 1 s.</summary>
public sealed record PowerLaw(double WhitePm = 0, double WhiteFm = 0, double FlickerFm = 0, double RandomWalkFm = 0)
{
    // The power of tau in each noise's Allan variance.
    private static readonly int[] Slopes = [-2, -1, 0, 1];

    // Where several mixes fit equally, as with one or two points, the one with these noises first wins.
    private static readonly int[][] Mixes = [[1], [2], [0], [3], [1, 2], [1, 3], [0, 1], [0, 2], [2, 3], [0, 3], [1, 2, 3], [0, 1, 2], [0, 1, 3], [0, 2, 3], [0, 1, 2, 3]];

    /// <summary>The white phase noise's standard deviation, in seconds.</summary>
    public double PhaseSigma => WhitePm / Math.Sqrt(3);

    /// <summary>The random walk of fractional frequency, per √s.</summary>
    public double FrequencyWalk => RandomWalkFm * Math.Sqrt(3);

    public double AllanDeviation(double tau) => Math.Sqrt(Math.Pow(WhitePm / tau, 2) + WhiteFm * WhiteFm / tau + FlickerFm * FlickerFm + RandomWalkFm * RandomWalkFm * tau);

    /// <summary>The mix nearest to the Allan deviations, by least squares on the relative error of the variance, with no level below zero.</summary>
    public static PowerLaw Fit(IReadOnlyList<(double Tau, double Deviation)> points)
    {
        var (best, lowest, ones) = (new double[Slopes.Length], double.PositiveInfinity, Vector<double>.Build.Dense(Math.Max(1, points.Count), 1));
        foreach (var mix in Mixes.Where(mix => mix.Length <= points.Count))
        {
            var design = Matrix<double>.Build.Dense(points.Count, mix.Length, (row, column) => Math.Pow(points[row].Tau, Slopes[mix[column]]) / Math.Pow(points[row].Deviation, 2));
            var scaled = design.NormalizeColumns(2);
            var shares = scaled.QR().Solve(ones);
            if (shares.All(share => share >= 0) && (scaled * shares - ones).L2Norm() is var miss && miss < lowest - 1e-9)
            {
                var variances = shares.PointwiseDivide(design.ColumnNorms(2));
                (best, lowest) = ([.. Slopes.Select((_, noise) => Array.IndexOf(mix, noise) is >= 0 and var at ? Math.Sqrt(variances[at]) : 0)], miss);
            }
        }

        return new PowerLaw(best[0], best[1], best[2], best[3]);
    }
}
