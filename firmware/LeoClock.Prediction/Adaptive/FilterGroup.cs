using System.Numerics;
using System.Runtime.CompilerServices;
using static LeoClock.Prediction.States;
using Column = System.Runtime.CompilerServices.InlineArray16<System.Numerics.Vector<double>>;

namespace LeoClock.Prediction;

/// <summary>
/// As many Kalman filters as a vector register has lanes. The covariance is kept as U D Uᵀ (Bierman 1977),
/// which rounding can't make indefinite, though a first variance is 1e20 times a later one.
/// </summary>
internal sealed class FilterGroup(FilterNoise noise)
{
    private readonly Column[] _u = new Column[Count];

    // Gains that every filter here holds at zero cost nothing.
    private readonly int _states = noise.IsSensitive ? Count : FirstGain;
    private Column _d;
    private Column _x;
    private Column _scratch;
    private StepNoise _step;

    public Vector<double> this[int state] => _x[state];

    public void Start(double offset)
    {
        Array.Clear(_u);
        for (var j = 0; j < Count; j++)
        {
            _u[j][j] = Vector<double>.One;
        }

        (_x, _d) = (default, noise.Prior);
        _x[Phase] = new Vector<double>(offset);
    }

    public void Advance(in Reach reach)
    {
        if (reach.Seconds != _step.Seconds)
        {
            _step = noise.Over(reach.Seconds);
        }

        Move(ref _x, reach, withInputs: _states > FirstGain);
        for (var j = 1; j < _states; j++)
        {
            Move(ref _u[j], reach, withInputs: j >= FirstGain);
        }

        Rescale(PhaseWander, _step.PhaseDecay);
        Rescale(FrequencyWander, _step.FrequencyDecay);
        var half = new Vector<double>(reach.Seconds / 2);
        AddNoise(Drift, _step.Drift, half * (reach.Seconds / 3), half);
        AddNoise(Frequency, _step.Frequency, half);
        AddNoise(FrequencyWander, _step.FrequencyWander, _step.PhasePerWander);
        AddNoise(PhaseWander, _step.PhaseWander);
        _d[Phase] += _step.Phase;
    }

    /// <summary>Lets one periodic amplitude walk for so long.</summary>
    public void Loosen(int wave, double seconds) => AddNoise(FirstWave + wave, noise.WaveWalk[wave] * seconds);

    /// <summary>Moves the phase and frequency, which the next samples then settle anew.</summary>
    public void Shift(double phase, double frequency)
    {
        _x[Phase] += new Vector<double>(phase);
        _x[Frequency] += new Vector<double>(frequency);
        _d[Phase] += noise.Prior[Phase];
        AddNoise(Frequency, frequency == 0 ? Vector<double>.Zero : noise.Prior[Frequency]);
    }

    /// <summary>Bierman's update, for a sample at the end of the last <see cref="Advance"/>.</summary>
    public void Measure(in Reach reach, double offset, in SampleNoise stated)
    {
        var gain = ((Span<Vector<double>>)_scratch)[.._states];
        var variance = noise.Of(stated);
        var inverse = Vector<double>.One / variance;
        for (var j = 0; j < gain.Length; j++)
        {
            ref var column = ref _u[j];
            var f = j < FirstWave ? column[Phase] + column[PhaseWander] : Observe(column, reach);
            var v = _d[j] * f;
            var (lambda, before) = (-f * inverse, variance);
            variance += f * v;
            inverse = Vector<double>.One / variance;
            _d[j] *= before * inverse;
            ref var k = ref gain[0];
            ref var end = ref gain[j];
            for (ref var u = ref column[0]; Unsafe.IsAddressLessThan(ref k, ref end); u = ref Unsafe.Add(ref u, 1), k = ref Unsafe.Add(ref k, 1))
            {
                var (old, sum) = (u, k);
                u = Vector.MultiplyAddEstimate(lambda, sum, old);
                k = Vector.MultiplyAddEstimate(old, v, sum);
            }

            end = v;
        }

        var scaled = (new Vector<double>(offset) - Observe(_x, reach)) * inverse;
        for (var j = 0; j < gain.Length; j++)
        {
            _x[j] = Vector.MultiplyAddEstimate(gain[j], scaled, _x[j]);
        }
    }

    public Vector<double> Forecast(in Reach reach)
    {
        var (phaseDecay, frequencyDecay) = noise.Decays(reach.Seconds);
        var phase = PhaseAfter(_x, reach, noise.FrequencyWanderTime * (Vector<double>.One - frequencyDecay)) + phaseDecay * _x[PhaseWander] + Periodic(_x, reach);
        return _states > FirstGain ? phase + PhaseOfInputs(_x, reach) : phase;
    }

    /// <summary>Walks one filter, so that a checkpoint does not depend on the width of the processor's vectors.</summary>
    public void Transfer(ref StateCodec codec, int lane)
    {
        for (var j = 0; j < Count; j++)
        {
            codec.Value(ref _x[j].Lane(lane));
            codec.Value(ref _d[j].Lane(lane));
            for (var i = 0; i < j; i++)
            {
                codec.Value(ref _u[j][i].Lane(lane));
            }

            _u[j][j] = Vector<double>.One;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Observe(in Column c, in Reach reach) => c[Phase] + c[PhaseWander] + Periodic(c, reach);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Periodic(in Column c, in Reach reach) =>
        c[FirstWave] * reach.Waves[0] + c[FirstWave + 1] * reach.Waves[1]
        + (c[FirstWave + 2] * reach.Waves[2] + c[FirstWave + 3] * reach.Waves[3])
        + (c[FirstWave + 4] * reach.Waves[4] + c[FirstWave + 5] * reach.Waves[5]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> PhaseAfter(in Column c, in Reach reach, Vector<double> wanderSeconds) =>
        c[Phase] + ((c[Frequency] + c[Drift] * (reach.Seconds / 2)) * reach.Seconds + c[FrequencyWander] * wanderSeconds);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> PhaseOfInputs(in Column c, in Reach reach) =>
        c[FirstGain] * reach.Phase[0] + c[FirstGain + 1] * reach.Phase[1] + c[FirstGain + 2] * reach.Phase[2]
        + (c[FirstGain + 3] * reach.Phase[3] + c[FirstGain + 4] * reach.Phase[4]);

    // The transition, on the state or on a column of U.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(ref Column c, in Reach reach, bool withInputs)
    {
        c[Phase] = PhaseAfter(c, reach, _step.WanderSeconds);
        c[Frequency] += c[Drift] * reach.Seconds;
        c[PhaseWander] *= _step.PhaseDecay;
        c[FrequencyWander] *= _step.FrequencyDecay;
        if (withInputs)
        {
            c[Phase] += PhaseOfInputs(c, reach);
            c[Frequency] += c[FirstGain] * reach.Frequency[0] + c[FirstGain + 1] * reach.Frequency[1] + c[FirstGain + 2] * reach.Frequency[2];
        }
    }

    // A decaying state leaves its decay on U's diagonal, where a 1 belongs.
    private void Rescale(int state, Vector<double> decay)
    {
        _d[state] *= decay * decay;
        _u[state][Phase] /= decay;
        _u[state][state] = Vector<double>.One;
    }

    // Agee and Turner's rank-one update, for noise on a state that also reaches the phase and the frequency by these factors.
    private void AddNoise(int state, Vector<double> variance, Vector<double> toPhase = default, Vector<double> toFrequency = default)
    {
        // The direction is 1 at the state, so the first column needs no products with it.
        Span<Vector<double>> direction = _scratch;
        var before = _d[state];
        _d[state] += variance;
        var beta = variance / _d[state];
        variance = beta * before;
        ref var first = ref _u[state];
        for (var i = 0; i < state; i++)
        {
            var left = (i == Phase ? toPhase : i == Frequency ? toFrequency : Vector<double>.Zero) - first[i];
            direction[i] = left;
            first[i] = Vector.MultiplyAddEstimate(beta, left, first[i]);
        }

        for (var j = state - 1; j > 0; j--)
        {
            var s = direction[j];
            before = _d[j];
            _d[j] = Vector.MultiplyAddEstimate(variance * s, s, before);
            var share = variance / _d[j];
            (beta, variance) = (s * share, share * before);
            ref var a = ref direction[0];
            ref var end = ref direction[j];
            for (ref var u = ref _u[j][0]; Unsafe.IsAddressLessThan(ref a, ref end); u = ref Unsafe.Add(ref u, 1), a = ref Unsafe.Add(ref a, 1))
            {
                var old = u;
                var left = a - s * old;
                a = left;
                u = Vector.MultiplyAddEstimate(beta, left, old);
            }
        }

        _d[Phase] += variance * direction[Phase] * direction[Phase];
    }
}
