namespace LeoClock.Prediction;

/// <summary>Weighted least squares on the stack. It is written out because MathNet's solvers allocate at every call.</summary>
internal static class CurveFit
{
    private const int MostUnknowns = 3 + 2 * ModelCoefficients.MostTerms;

    // A column that the earlier ones explain to this share is left out of the fit.
    private const double DependentShare = 1e-9;

    /// <summary>
    /// Fits the polynomial and the amplitudes of the terms that <paramref name="curve"/> lists, to the points minus <paramref name="known"/>.
    /// An unknown that the points can't determine stays zero.
    /// </summary>
    /// <param name="nearest">Where given, a point's weight falls as 1 / (its distance from the epoch + this).</param>
    public static void Fit(
        ref Curve curve, int degree, scoped HistoryWindow points, in Curve known = default, Duration? nearest = null)
    {
        var terms = curve.Terms;
        var size = degree + 1 + 2 * terms.Length;
        Span<double> row = stackalloc double[MostUnknowns + 1];

        // The normal equations' lower triangle, with the right-hand side as one more row.
        Span<double> normal = stackalloc double[(size + 1) * size];

        // Time runs from -1 to 1 and offsets start from zero, so that a free-running clock costs no digits.
        var half = Math.Max((curve.Epoch - points[0].Time).Seconds / 2, 1e-9);
        var level = points[0].Offset - known.At(points[0].Time);
        for (var p = 0; p < points.Count; p++)
        {
            ref readonly var point = ref points[p];
            var elapsed = point.Time - curve.Epoch;
            var u = elapsed.Seconds / half + 1;
            (row[0], row[1], row[2]) = (1, u, u * u);
            for (var k = 0; k < terms.Length; k++)
            {
                (row[degree + 1 + 2 * k], row[degree + 2 + 2 * k]) = Math.SinCos(Math.Tau * (elapsed / terms[k].Period));
            }

            row[size] = point.Offset - known.At(point.Time) - level;
            var weight = nearest is { } least ? point.Weight / (least - elapsed).Seconds : point.Weight;
            for (var i = 0; i <= size; i++)
            {
                var weighted = weight * row[i];
                for (var j = Math.Min(i, size - 1); j >= 0; j--)
                {
                    normal[i * size + j] += weighted * row[j];
                }
            }
        }

        var x = Solve(normal, size);
        var (c1, c2) = (degree >= 1 ? x[1] : 0, degree >= 2 ? x[2] : 0);
        (curve.A0, curve.A1, curve.A2) = (level + x[0] + c1 + c2, (c1 + 2 * c2) / half, c2 / (half * half));
        for (var k = 0; k < terms.Length; k++)
        {
            curve.SetAmplitudes(k, x[degree + 1 + 2 * k], x[degree + 2 + 2 * k]);
        }
    }

    // Cholesky in place; the last row becomes the solution.
    private static Span<double> Solve(Span<double> a, int size)
    {
        for (var j = 0; j < size; j++)
        {
            var original = a[j * size + j];
            for (var i = j; i <= size; i++)
            {
                for (var k = 0; k < j; k++)
                {
                    a[i * size + j] -= a[i * size + k] * a[j * size + k];
                }
            }

            var scale = a[j * size + j] > DependentShare * original ? 1 / Math.Sqrt(a[j * size + j]) : 0;
            for (var i = j; i <= size; i++)
            {
                a[i * size + j] *= scale;
            }
        }

        var x = a.Slice(size * size, size);
        for (var j = size - 1; j >= 0; j--)
        {
            for (var i = j + 1; i < size; i++)
            {
                x[j] -= a[i * size + j] * x[i];
            }

            x[j] = a[j * size + j] > 0 ? x[j] / a[j * size + j] : 0;
        }

        return x;
    }
}
