using LeoClock.Analysis;
using LeoClock.Prediction;
using MathNet.Numerics.Statistics;

namespace LeoClock.Scenarios;

/// <summary>How rough a run's input is without its faults, in ns. The firmware has no say in it.</summary>
internal sealed class InputNoise(ScenarioSetup setup)
{
    // Enough to know a quantile to a few percent.
    private const int MostTries = 1000;

    // Four in five normal errors lie within this many sigmas.
    private const double Quantile = 0.8;
    private const double SigmasAtQuantile = 1.2816;

    // What the simulated observations' noise adds to the scatter, as measured with no fault.
    private const double ScatterOfDetermination = 0.028;

    // Anything smaller is the rounding of a double, and not of a receiver.
    private const double SmallestTick = 1e-3;

    private readonly Dictionary<Duration, double> _scatters = [];
    private bool? _repeatsValues;

    private IReadOnlyList<ClockSample> Solutions =>
        field ??= setup.Clock.Samples.WithoutSteps(setup.OwnTruth.Steps.All);

    /// <summary>Whether the solutions are rounded so coarsely that they repeat their values.</summary>
    public bool RepeatsValues => _repeatsValues ??=
        setup.Clock.Samples.Zip(setup.Clock.Samples.Skip(1)).Any(pair => pair.First.Offset == pair.Second.Offset);

    /// <summary>The solutions' scatter from one to another that far on.</summary>
    public double Scatter(Duration span)
    {
        if (!_scatters.TryGetValue(span, out var scatter))
        {
            double[] misses = [.. LineForecasts(span).Select(line => Math.Abs(line.Miss))];

            // Coarsely rounded solutions may mostly repeat, and then miss by a whole tick.
            var tick = misses.Where(miss => miss > SmallestTick).DefaultIfEmpty().Min();
            var ofTheClock = Math.Max(Sigma(misses) / Math.Sqrt(2), tick / Math.Sqrt(12));
            scatter = double.Hypot(ofTheClock, setup.ReceiverFaults is null ? 0 : ScatterOfDetermination);
            _scatters[span] = scatter;
        }

        return scatter;
    }

    /// <summary>
    /// The sigma that the plainest predictor would need: a line through two solutions, with the solutions' own error.
    /// </summary>
    public double PlainSigma(Duration horizon)
    {
        var lines = LineForecasts(horizon).ToList();
        var line = Sigma([.. lines.Select(forecast => Math.Abs(forecast.Miss))]);
        var tried = lines.ConvertAll(forecast => setup.Clock.Samples[forecast.Index]);
        var stated = tried.Select(sample => sample.Sigma?.Nanoseconds ?? 0).DefaultIfEmpty().Median();
        var real = Sigma([.. tried.Select(sample => Math.Abs(ErrorOf(sample)))]);
        return double.Hypot(line, Math.Max(stated, real));
    }

    /// <summary>The solutions' largest own error between two epochs.</summary>
    public double LargestError(GpsInstant from, GpsInstant to)
    {
        var samples = setup.Clock.Samples;
        var first = Math.Max(samples.CountUpTo(from) - 1, 0);
        return Enumerable.Range(first, samples.CountUpTo(to) - first).Max(i => Math.Abs(ErrorOf(samples[i])));
    }

    private static double Sigma(double[] sizes) =>
        sizes is [] ? 0 : ArrayStatistics.QuantileInplace(sizes, Quantile) / SigmasAtQuantile;

    private double ErrorOf(ClockSample solution) =>
        (solution.Offset - setup.OwnTruth.At(solution.Time)?.Offset)?.Nanoseconds ?? 0;

    // How far some of the solutions lie from the line through those one and two spans before them.
    private IEnumerable<(int Index, double Miss)> LineForecasts(Duration span)
    {
        var samples = Solutions;
        var lag = Math.Max((int)Math.Round(span / Truth.Of(setup.Clock).Spacing), 1);
        for (var i = 2 * lag; i < samples.Count; i += samples.Count / MostTries + 1)
        {
            var (first, second, third) = (samples[i - 2 * lag], samples[i - lag], samples[i]);
            var share = (third.Time - second.Time) / (second.Time - first.Time);
            var foreseen = share * (second.Offset - first.Offset).Nanoseconds;
            yield return (i, (third.Offset - second.Offset).Nanoseconds - foreseen);
        }
    }
}
