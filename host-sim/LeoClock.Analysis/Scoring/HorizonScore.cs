using LeoClock.Prediction;
using MathNet.Numerics.Statistics;

namespace LeoClock.Analysis;

/// <summary>The errors at one horizon, in nanoseconds. None is dropped. The figures are NaN where nothing was scored.</summary>
/// <param name="Median">Of the absolute errors, as are <paramref name="P95"/> and <paramref name="Largest"/>.</param>
/// <param name="WithinTwoSigma">The share of errors within twice the forecast's own sigma.</param>
public sealed record HorizonScore(Duration Horizon, int Count, double Rmse, double Median, double P95, double Largest, double WithinTwoSigma)
{
    public static HorizonScore Of(Duration horizon, IEnumerable<ScoredForecast> forecasts)
    {
        var (errors, within) = (new List<double>(), 0);
        foreach (var forecast in forecasts)
        {
            if (forecast.Error is { } error)
            {
                errors.Add(Math.Abs(error));
                within += Math.Abs(error) <= 2 * forecast.Forecast.Sigma.Nanoseconds ? 1 : 0;
            }
        }

        double[] sorted = [.. errors.Order()];
        return new HorizonScore(
            horizon,
            sorted.Length,
            sorted.RootMeanSquare(),
            SortedArrayStatistics.Median(sorted),
            SortedArrayStatistics.QuantileCustom(sorted, 0.95, QuantileDefinition.R7),
            SortedArrayStatistics.Maximum(sorted),
            within / (double)sorted.Length);
    }
}
