using LeoClock.Prediction;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace LeoClock.Gnss;

/// <summary>A clock as one station measured it, in ns.</summary>
public readonly record struct ClockPoint(GpsInstant Time, string Station, double Value);

/// <summary>A polynomial through two-way values, with a bias for some of the stations (Gong 2018, eqs. 3-2 and 3-3). Wild values are left out.</summary>
public sealed class ClockFit
{
    // In robust sigmas, which a median of absolute residuals gives when multiplied by 1.4826.
    private const double WildSigmas = 5;
    private const double LeastWild = 1e-3;
    private const double WildShare = 0.4;
    private const int MostPasses = 4;

    private readonly GpsInstant _epoch;
    private readonly double _seconds;
    private readonly double _level;
    private readonly int _terms;
    private readonly IReadOnlyList<string> _biased;
    private readonly Vector<double> _solution;

    /// <param name="points">In time order; enough of them to fix the polynomial and each bias.</param>
    /// <param name="epoch">Where the polynomial is centred.</param>
    public ClockFit(IReadOnlyList<ClockPoint> points, GpsInstant epoch, int degree, IReadOnlyList<string> biased)
    {
        (_epoch, _seconds, _level, _terms, _biased) = (epoch, Math.Max(1, (points[^1].Time - points[0].Time).Seconds), points[0].Value, degree + 1, biased);
        var design = Matrix<double>.Build.DenseOfRowArrays(points.Select(point => Row(point.Time, point.Station)));
        var values = Vector<double>.Build.DenseOfEnumerable(points.Select(point => point.Value - _level));
        var kept = Vector<double>.Build.Dense(points.Count, 1);
        for (var pass = 1; ; pass++)
        {
            var used = design.MapIndexed((row, _, value) => value * kept[row]);
            Cofactors = used.TransposeThisAndMultiply(used).PseudoInverse();
            _solution = Cofactors * used.TransposeThisAndMultiply(values);
            var residuals = values - design * _solution;
            var limit = Math.Max(LeastWild, WildSigmas * 1.4826 * Robust.Median([.. residuals.Select(Math.Abs)]));

            // Among few values, a wild one drags the fit so far that the median hides it. The next pass takes it back if it was sound.
            var worst = residuals.AbsoluteMaximum();
            limit = pass == 1 && worst * worst > WildShare * residuals.DotProduct(residuals) ? Math.Clamp(0.99 * worst, LeastWild, limit) : limit;
            var next = residuals.Map(residual => Math.Abs(residual) <= limit ? 1.0 : 0);
            if (next.Equals(kept) || pass == MostPasses || next.Sum() <= design.ColumnCount + 2)
            {
                (Used, Rms) = ((int)kept.Sum(), residuals.PointwiseMultiply(kept).L2Norm() / Math.Sqrt(kept.Sum() - design.ColumnCount));
                return;
            }

            kept = next;
        }
    }

    public int Used { get; }

    /// <summary>Of the residuals, in ns; not finite where there are no more points than unknowns.</summary>
    public double Rms { get; }

    /// <summary>The formal error of the clock at the epoch, were the noise white.</summary>
    public double Sigma => Rms * Math.Sqrt(Cofactors[0, 0]);

    /// <summary>In the order given, in ns.</summary>
    public Vector<double> Biases => _solution.SubVector(_terms, _biased.Count);

    /// <summary>The biases' covariance, for noise of unit variance.</summary>
    public Matrix<double> BiasCofactors => Cofactors.SubMatrix(_terms, _biased.Count, _terms, _biased.Count);

    private Matrix<double> Cofactors { get; }

    /// <summary>The clock as a station without a bias would see it, in ns.</summary>
    public double At(GpsInstant time) => _level + Polynomial.Evaluate((time - _epoch).Seconds / _seconds, [.. _solution.Take(_terms)]);

    private double[] Row(GpsInstant time, string station) =>
        [.. Enumerable.Range(0, _terms).Select(power => Math.Pow((time - _epoch).Seconds / _seconds, power)), .. _biased.Select(name => name == station ? 1.0 : 0)];
}
