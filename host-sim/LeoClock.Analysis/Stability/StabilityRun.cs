namespace LeoClock.Analysis;

/// <summary>One point of a sigma-tau plot.</summary>
/// <param name="Factor">The averaging time in samples. Theo1's <paramref name="TauSeconds"/> is three quarters of that.</param>
/// <param name="Uncertainty">Null for mtie and tierms, which have no chi-squared interval.</param>
public sealed record StabilityPoint(Statistic Statistic, int Factor, double TauSeconds, double Value, long Count, Uncertainty? Uncertainty);

/// <param name="IsNoiseAssumed">Whether the noise was given, or carried on from a shorter averaging time.</param>
/// <param name="BiasFactor">See <see cref="Confidence.BiasFactor"/>. Neither the value nor its interval includes it.</param>
public sealed record Uncertainty(double Lower, double Upper, NoiseType Noise, bool IsNoiseAssumed, double Freedom, double BiasFactor);

/// <summary>Which statistics to compute at which averaging factors, which must rise.</summary>
public sealed record StabilityRun(IReadOnlyList<Statistic> Statistics, int[] Factors)
{
    public double Level { get; init; } = Confidence.OneSigma;

    /// <summary>The noise to take for the intervals, in place of the one identified.</summary>
    public NoiseType? Noise { get; init; }

    /// <summary>The series to identify the noise in, where that is another: one outlier makes any noise look like white PM.</summary>
    public PhaseSeries? Repaired { get; init; }

    /// <summary>By statistic, then by factor.</summary>
    public IReadOnlyList<StabilityPoint> On(PhaseSeries series, CancellationToken cancel = default)
    {
        var identification = new NoiseIdentification(Repaired ?? series);
        return [.. Statistics.AsParallel().AsOrdered().WithCancellation(cancel).SelectMany(statistic => Deviations.Of(statistic, series, Factors, cancel)
            .Zip(Factors, (estimate, m) => (estimate.Value, estimate.Count, Factor: m))
            .Where(point => point.Count > 0)
            .Select(point => new StabilityPoint(
                statistic,
                point.Factor,
                (series.Interval * point.Factor).Seconds * (statistic == Statistic.Theo1 ? 0.75 : 1),
                point.Value,
                point.Count,
                statistic.Order() > 1 ? Judge(statistic, point.Factor, point.Value, point.Count) : null)))];

        Uncertainty Judge(Statistic statistic, int m, double value, long terms)
        {
            var (found, isAssumed) = Noise is { } given ? (given, true) : identification.At(m);

            // A variance of second differences does not converge for noise redder than random-walk FM.
            var noise = (NoiseType)Math.Max((int)found, 2 - 2 * statistic.Order());
            var freedom = Confidence.Freedom(statistic, noise, m, terms);
            var (lower, upper) = Confidence.Interval(value, freedom, Level);
            return new Uncertainty(lower, upper, noise, isAssumed, freedom, Confidence.BiasFactor(statistic, noise, m, terms));
        }
    }
}
