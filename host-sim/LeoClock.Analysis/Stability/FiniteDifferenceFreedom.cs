using System.Collections.Concurrent;

namespace LeoClock.Analysis;

/// <summary>
/// Equivalent degrees of freedom of the Allan and Hadamard variances, from the correlation of their terms under power-law noise
/// (Greenhall and Riley 2003). Time is counted in averaging times.
/// </summary>
internal static class FiniteDifferenceFreedom
{
    // The sum over lags is an integral by then, and a finer step changes it by under a percent.
    private const int FinestStep = 128;

    private static readonly ConcurrentDictionary<(int Alpha, int Order, int Starts, int Filter), double[]> Overlapped = [];

    /// <param name="terms">How many differences were averaged.</param>
    public static double Of(NoiseType noise, int order, int m, long terms, bool overlapping, bool modified)
    {
        var (alpha, filter, lengths) = ((int)noise, modified ? 1 : m, terms / (overlapping ? (double)m : 1));
        if (noise == NoiseType.WhitePm && !modified)
        {
            // Only terms that share a sample are correlated.
            var shared = Covariances((alpha, order, 1, 1));
            return terms * shared[0] * shared[0] / Spread(shared, lengths);
        }

        var starts = overlapping ? Math.Min(m, FinestStep) : 1;
        var covariances = overlapping ? Overlapped.GetOrAdd((alpha, order, starts, Math.Min(filter, starts)), Covariances) : Covariances((alpha, order, 1, filter));
        return lengths * starts * Math.Pow(TermCovariance(0, alpha, order, filter), 2) / Spread(covariances, lengths * starts);
    }

    private static double Spread(double[] covariances, double terms)
    {
        var sum = covariances[0] * covariances[0];
        for (var lag = 1; lag < Math.Min(covariances.Length, terms); lag++)
        {
            sum += 2 * (1 - lag / terms) * covariances[lag] * covariances[lag];
        }

        return sum;
    }

    private static double[] Covariances((int Alpha, int Order, int Starts, int Filter) key) =>
        [.. Enumerable.Range(0, (key.Order + 1) * key.Starts + 1).Select(lag => TermCovariance(lag / (double)key.Starts, key.Alpha, key.Order, key.Filter))];

    private static double TermCovariance(double lag, int alpha, int order, int filter)
    {
        var (sum, weight) = (0.0, 1.0);
        for (var k = 0; k <= 2 * order; k++)
        {
            sum += weight * PhaseCovariance(lag + k - order, alpha, filter);
            weight *= -(2.0 * order - k) / (k + 1);
        }

        return sum;
    }

    // Of phase averaged over 1/filter. Away from zero a wider average gives the same, and loses fewer digits.
    private static double PhaseCovariance(double lag, int alpha, int filter)
    {
        var width = Math.Max(1.0 / filter, Math.Abs(lag) / 1024);
        return (2 * Integrated(lag, alpha) - Integrated(lag - width, alpha) - Integrated(lag + width, alpha)) / (width * width);
    }

    // The generalised autocovariance of the phase's integral, up to its sign.
    private static double Integrated(double lag, int alpha) => lag == 0 ? 0 : Math.Pow(Math.Abs(lag), 3 - alpha) * (alpha % 2 == 0 ? 1 : Math.Log(Math.Abs(lag)));
}
