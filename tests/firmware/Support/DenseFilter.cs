using MathNet.Numerics.LinearAlgebra;
using static LeoClock.Prediction.States;

namespace LeoClock.Flight.Tests;

/// <summary>One of the adaptive model's filters as a textbook writes it, with dense matrices: the check on the fast one, and its baseline.</summary>
internal sealed class DenseFilter
{
    private readonly ClockNoise _noise;
    private readonly double[] _waveWalk;
    private Vector<double> _x = Vector<double>.Build.Dense(Count);
    private Matrix<double> _p;

    public DenseFilter(ClockNoise noise, double offset)
    {
        var (orbit, gain) = (noise.OrbitAmplitude, noise.Sensitivity);
        double[] prior =
        [
            1e4, noise.PhaseWander, noise.FrequencyWander, 1e4, noise.Drift,
            orbit, orbit, orbit / 2, orbit / 2, noise.LongAmplitude, noise.LongAmplitude,
            3e-6 * gain, 1.5e-6 * gain, 1.5e-6 * gain, 2e-3 * gain, 1e-2 * gain,
        ];
        _p = Matrix<double>.Build.DenseOfDiagonalArray(Array.ConvertAll(prior, sigma => sigma * sigma));
        _waveWalk = [noise.OrbitWalk, noise.OrbitWalk / 3, noise.LongWalk];
        (_noise, _x[Phase]) = (noise, offset);
    }

    public void Advance(in Reach reach)
    {
        var f = Transition(reach);
        (_x, _p) = (f * _x, (f * _p).TransposeAndMultiply(f) + ProcessNoise(reach.Seconds));
    }

    public void Loosen(int wave, double seconds) => _p[FirstWave + wave, FirstWave + wave] += Math.Pow(_waveWalk[wave / 2], 2) * seconds;

    /// <summary>Joseph's form, the numerically safe one for a full covariance.</summary>
    public void Measure(in Reach reach, double offset)
    {
        var (h, r) = (Observation(reach), _noise.WhitePhase * _noise.WhitePhase);
        var ph = _p * h;
        var k = ph / (h * ph + r);
        var keep = Matrix<double>.Build.DenseIdentity(Count) - k.OuterProduct(h);
        (_x, _p) = (_x + k * (offset - h * _x), (keep * _p).TransposeAndMultiply(keep) + k.OuterProduct(k) * r);
    }

    public double Forecast(in Reach reach) => Observation(reach) * (Transition(reach) * _x);

    private static Vector<double> Observation(in Reach reach) => Vector<double>.Build.Dense([1, 1, 0, 0, 0, .. reach.Waves, 0, 0, 0, 0, 0]);

    private Matrix<double> Transition(in Reach reach)
    {
        var (f, t, tau) = (Matrix<double>.Build.DenseIdentity(Count), reach.Seconds, _noise.FrequencyWanderTime.Seconds);
        (f[PhaseWander, PhaseWander], f[FrequencyWander, FrequencyWander]) = (Math.Exp(-t / _noise.PhaseWanderTime.Seconds), Math.Exp(-t / tau));
        (f[Phase, FrequencyWander], f[Phase, Frequency], f[Phase, Drift], f[Frequency, Drift]) = (tau * (1 - Math.Exp(-t / tau)), t, t * t / 2, t);
        for (var i = 0; i < Gains; i++)
        {
            (f[Phase, FirstGain + i], f[Frequency, FirstGain + i]) = (reach.Phase[i], i < DoseGains ? reach.Frequency[i] : 0);
        }

        return f;
    }

    // A random walk and a Gauss-Markov process in frequency, each integrated once (Brown and Hwang), and a kick to the drift.
    private Matrix<double> ProcessNoise(double t)
    {
        var q = Matrix<double>.Build.Dense(Count, Count);
        var (tau, walk, wander) = (_noise.FrequencyWanderTime.Seconds, Math.Pow(_noise.FrequencyWalk, 2), Math.Pow(_noise.FrequencyWander, 2));
        var a = Math.Exp(-t / tau);
        q[Phase, Phase] = Math.Pow(_noise.WhiteFrequency, 2) * t + walk * t * t * t / 3 + 2 * wander * tau * (t - 2 * tau * (1 - a) + tau / 2 * (1 - a * a));
        q[Phase, Frequency] = q[Frequency, Phase] = walk * t * t / 2;
        q[Frequency, Frequency] = walk * t;
        q[Phase, FrequencyWander] = q[FrequencyWander, Phase] = wander * tau * (1 - a) * (1 - a);
        q[FrequencyWander, FrequencyWander] = wander * (1 - a * a);
        q[PhaseWander, PhaseWander] = Math.Pow(_noise.PhaseWander, 2) * (1 - Math.Exp(-2 * t / _noise.PhaseWanderTime.Seconds));
        var kick = Vector<double>.Build.Dense(Count, state => state switch { Phase => t * t / 6, Frequency => t / 2, Drift => 1, _ => 0 });
        return q + kick.OuterProduct(kick) * (walk * t / 4e10);
    }
}
