using MathNet.Numerics.LinearAlgebra;
using static LeoClock.Prediction.States;

namespace LeoClock.Flight.Tests;

/// <summary>One of the adaptive model's filters as a textbook writes it, with dense matrices: the check on the fast one, and its baseline.</summary>
internal sealed class DenseFilter
{
    /// <summary>What the filters that trust the monitor are told of each sample, in ns².</summary>
    public const double TrustedVariance = 0.01;

    private readonly FilterDesign _design;
    private readonly ClockNoise _noise;
    private readonly double[] _waveWalk;
    private readonly int[] _inputs;
    private Vector<double> _x;
    private Matrix<double> _p;

    public DenseFilter(FilterDesign design)
    {
        _design = design;
        _noise = design.Noise;
        _inputs = Enumerable.Range(0, Inputs.Count).ToArray()[design.InputRange];
        var orbit = _noise.OrbitAmplitude;
        double[] prior =
        [
            1e4, _noise.PhaseWander, _noise.FrequencyWander, 1e4, _noise.Drift,
            orbit, orbit, orbit / 2, orbit / 2, _noise.LongAmplitude, _noise.LongAmplitude,
            .. _inputs.Select(design.GainPrior),
        ];
        _x = Vector<double>.Build.Dense(prior.Length);
        _p = Matrix<double>.Build.DenseOfDiagonalArray(Array.ConvertAll(prior, sigma => sigma * sigma));
        _waveWalk = [_noise.OrbitWalk, _noise.OrbitWalk / 3, _noise.LongWalk];
    }

    private int Count => _x.Count;

    public void Advance(in PredictionInterval interval)
    {
        var f = Transition(interval);
        var exposure = Math.Max(interval.InputPhase[Inputs.CorePrompt] / interval.Seconds, 0);
        _x = f * _x;
        _p = (f * _p).TransposeAndMultiply(f) + ProcessNoise(interval.Seconds, exposure);
    }

    public void AddDriftNoise(double seconds) => _p[Drift, Drift] += Math.Pow(_noise.FrequencyWalk / 2e5, 2) * seconds;

    public void AddTermNoise(int term, double seconds, in PredictionInterval interval)
    {
        var quadrature = Vector<double>.Build.Dense(Count);
        quadrature[FirstWave + 2 * term] = interval.Waves[2 * term + 1];
        quadrature[FirstWave + 2 * term + 1] = -interval.Waves[2 * term];
        _p += quadrature.OuterProduct(quadrature) * (2 * Math.Pow(_waveWalk[term], 2) * seconds);
    }

    /// <summary>Joseph's form, the numerically safe one for a full covariance.</summary>
    public void Measure(in PredictionInterval interval, double offset)
    {
        var h = Observation(interval);
        var r = _design.TrustsSigma ? TrustedVariance : _noise.WhitePhase * _noise.WhitePhase;
        var ph = _p * h;
        var k = ph / (h * ph + r);
        var keep = Matrix<double>.Build.DenseIdentity(Count) - k.OuterProduct(h);
        _x += k * (offset - h * _x);
        _p = (keep * _p).TransposeAndMultiply(keep) + k.OuterProduct(k) * r;
    }

    public double Forecast(in PredictionInterval interval) => Observation(interval) * (Transition(interval) * _x);

    /// <summary>The mean of the forecasts with and without the radiation gains, by the probability of each.</summary>
    public double ForecastByEvidence(in PredictionInterval interval)
    {
        var gains = Enumerable.Range(0, _inputs.Length).Where(gain => _inputs[gain] != Inputs.Temperature).ToArray();
        if (gains.Length == 0)
        {
            return Forecast(interval);
        }

        // In units of the priors, so that the prior covariance is the identity.
        var select = Matrix<double>.Build.Dense(
            gains.Length, Count, (row, state) => state == FirstGain + gains[row] ? 1 / _design.GainPrior(_inputs[gains[row]]) : 0);
        var posterior = (select * _p).TransposeAndMultiply(select);
        var estimate = select * _x;
        var pull = posterior.Solve(estimate);
        var odds = Math.Sqrt(posterior.Determinant()) * Math.Exp(estimate * pull / 2);
        var averaged = _x - _p.TransposeAndMultiply(select) * pull / (1 + odds);
        return Observation(interval) * (Transition(interval) * averaged);
    }

    private Vector<double> Observation(in PredictionInterval interval) =>
        Vector<double>.Build.Dense([1, 1, 0, 0, 0, .. interval.Waves, .. new double[_inputs.Length]]);

    private Matrix<double> Transition(in PredictionInterval interval)
    {
        var (t, tau) = (interval.Seconds, _noise.FrequencyWanderTime.Seconds);
        var f = Matrix<double>.Build.DenseIdentity(Count);
        f[PhaseWander, PhaseWander] = Math.Exp(-t / _noise.PhaseWanderTime.Seconds);
        f[FrequencyWander, FrequencyWander] = Math.Exp(-t / tau);
        f[Phase, FrequencyWander] = tau * (1 - Math.Exp(-t / tau));
        f[Phase, Frequency] = t;
        f[Phase, Drift] = t * t / 2;
        f[Frequency, Drift] = t;
        for (var gain = 0; gain < _inputs.Length; gain++)
        {
            f[Phase, FirstGain + gain] = interval.InputPhase[_inputs[gain]];
        }

        return f;
    }

    // A random walk and a Gauss-Markov process in frequency, each integrated once (Brown and Hwang).
    private double Gain(int input) => Array.IndexOf(_inputs, input) is >= 0 and var gain ? _x[FirstGain + gain] : 0;

    private Matrix<double> ProcessNoise(double t, double exposure)
    {
        var q = Matrix<double>.Build.Dense(Count, Count);
        var (tau, walk, wander) = (_noise.FrequencyWanderTime.Seconds, Math.Pow(_noise.FrequencyWalk, 2), Math.Pow(_noise.FrequencyWander, 2));
        wander *= 1 + (_design.Field?.ExtraWander ?? 0) * exposure;
        var response = double.Hypot(Gain(Inputs.CorePrompt), 600 * (Gain(Inputs.CoreFast) + Gain(Inputs.CoreSlow)));
        walk += Math.Pow((_design.Field?.DoseScatter ?? 0) * response, 2) * exposure / 600;
        var a = Math.Exp(-t / tau);
        q[Phase, Phase] = Math.Pow(_noise.WhiteFrequency, 2) * t + walk * t * t * t / 3 + 2 * wander * tau * (t - 2 * tau * (1 - a) + tau / 2 * (1 - a * a));
        q[Phase, Frequency] = q[Frequency, Phase] = walk * t * t / 2;
        q[Frequency, Frequency] = walk * t;
        q[Phase, FrequencyWander] = q[FrequencyWander, Phase] = wander * tau * (1 - a) * (1 - a);
        q[FrequencyWander, FrequencyWander] = wander * (1 - a * a);
        q[PhaseWander, PhaseWander] = Math.Pow(_noise.PhaseWander, 2) * (1 - Math.Exp(-2 * t / _noise.PhaseWanderTime.Seconds));
        return q;
    }
}
