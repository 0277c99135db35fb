using BenchmarkDotNet.Attributes;
using LeoClock.Flight.Tests;

namespace LeoClock.Benchmarks;

/// <summary>One sample and six forecasts, on a simulated clock with positions.</summary>
[MemoryDiagnoser]
public class StepBenchmark
{
    private static readonly Duration[] Horizons = [.. Profiles.Generic.WindowHorizons];

    private readonly Random _random = new(1);
    private readonly ClockPredictor _predictor = new(Profiles.Sentinel6A);
    private readonly DenseFilter[] _dense = Array.ConvertAll(FilterDesigns.For(Profiles.Sentinel6A), design => new DenseFilter(design));
    private EnvironmentModel _environment = new(Profiles.Sentinel6A);
    private long _samples;

    [GlobalSetup(Target = nameof(Adaptive))]
    public void RunADay() => Run(days: 1);

    [GlobalSetup(Target = nameof(AdaptiveAfter100Days))]
    public void Run100Days() => Run(days: 100);

    [GlobalSetup(Targets = [nameof(DenseBank), nameof(OneDenseFilter)])]
    public void StartEnvironment() => _environment.Start(Point(Next()));

    /// <summary>The whole step: the monitor, sixteen filters, their weights and the sigma.</summary>
    [Benchmark(Baseline = true)]
    public double Adaptive()
    {
        var (sample, sum) = (Next(), 0.0);
        _predictor.Add(sample);
        foreach (var horizon in Horizons)
        {
            sum += _predictor.Predict(sample.Time, horizon).Offset.Nanoseconds;
        }

        return sum;
    }

    [Benchmark]
    public double AdaptiveAfter100Days() => Adaptive();

    /// <summary>The same sixteen filters and nothing else.</summary>
    [Benchmark]
    public double DenseBank() => Dense(_dense);

    [Benchmark]
    public double OneDenseFilter() => Dense(_dense.AsSpan(0, 1));

    private static NormalPoint Point(in ClockSample sample) =>
        new() { Time = sample.Time, Temperature = double.NaN, Position = sample.Position.Value };

    private double Dense(ReadOnlySpan<DenseFilter> filters)
    {
        var (sample, sum) = (Next(), 0.0);
        var interval = _environment.Advance(Point(sample));
        foreach (var filter in filters)
        {
            filter.Advance(interval);
            filter.AddTermNoise((int)(_samples % 3), 30, interval);
            filter.Measure(interval, sample.Offset.Nanoseconds);
        }

        foreach (var horizon in Horizons)
        {
            interval = _environment.To(sample.Time + horizon);
            foreach (var filter in filters)
            {
                sum += filter.Forecast(interval);
            }
        }

        return sum;
    }

    private void Run(int days)
    {
        while (_samples < days * 8640)
        {
            _predictor.Add(Next());
        }
    }

    private ClockSample Next()
    {
        var t = 10.0 * _samples++;
        return Clocks.Sample(t, Clocks.Wave(t, 44000, 7) + Clocks.Wave(t, Clocks.OrbitSeconds, 1) + 0.01 * _random.NextGaussian()) with { Position = Orbit.At(t) };
    }
}
