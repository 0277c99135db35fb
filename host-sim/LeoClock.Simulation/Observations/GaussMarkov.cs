using MathNet.Numerics.Distributions;

namespace LeoClock.Simulation;

/// <summary>A first-order Gauss-Markov process: noise that forgets itself over <paramref name="memorySeconds"/>.</summary>
internal sealed class GaussMarkov(Random random, double sigma, double memorySeconds)
{
    private double _value = Normal.Sample(random, 0, sigma);

    public double Next(double seconds)
    {
        var kept = Math.Exp(-seconds / memorySeconds);
        return _value = kept * _value + Normal.Sample(random, 0, sigma * Math.Sqrt(1 - kept * kept));
    }
}
