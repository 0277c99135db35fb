using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static LeoClock.Prediction.LaneMath;
using static LeoClock.Prediction.States;

namespace LeoClock.Prediction;

/// <summary>
/// Four Kalman filters side by side. Their phase counts from the latest sample's offset,
/// so that a free-running clock's milliseconds cost no digits.
/// </summary>
internal readonly ref struct FilterGroup
{
    // The gains forget over this time, since the dose follows the solar cycle and the anomaly drifts.
    private const double GainMemorySeconds = 20 * 86400;

    private readonly ref readonly FilterNoise _noise;
    private readonly Span<Lanes> _state;

    // What forecasts use: the state, with the radiation term counted as far as there is evidence for it.
    private readonly Span<Lanes> _trusted;
    private readonly Covariance _covariance;

    /// <param name="storage">The state, the trusted state and the covariance: <see cref="LanesFor"/> long.</param>
    /// <param name="room">For the covariance to work in.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FilterGroup(ref readonly FilterNoise noise, Span<Lanes> storage, Span<Lanes> room)
    {
        var states = noise.StateCount;
        _noise = ref noise;
        _state = storage[..states];
        _trusted = storage.Slice(states, states);
        _covariance = new Covariance(storage[(2 * states)..], states, room);
    }

    public Lanes this[int state] => _trusted[state];

    private bool HasGains => _state.Length > FirstGain;

    public static int LanesFor(int states) => 2 * states + Covariance.LanesFor(states);

    /// <summary>The gain of one of the <see cref="Inputs"/>; zero where these filters don't take it.</summary>
    public Lanes Gain(int input)
    {
        var gain = input - _noise.FirstInput;
        return gain >= 0 && gain < _noise.InputCount ? _trusted[FirstGain + gain] : Lanes.Zero;
    }

    public void Start()
    {
        _state.Clear();
        _covariance.Start(_noise.Prior);
    }

    /// <summary>The time update.</summary>
    /// <param name="lasting">The solutions' lasting error, in ns.</param>
    public void Advance(in PredictionInterval interval, double lasting)
    {
        _noise.Over(interval, lasting, SquaredResponse(), out var noise);
        var transition = new Transition(interval.Seconds, InputsOf(interval), noise.Wander);
        transition.Apply(ref _state[0], _noise.InputCount);
        _covariance.Propagate(transition);
        _covariance.AddNoise(Frequency, noise.Frequency, toPhase: All(interval.Seconds / 2));
        _covariance.AddNoise(FrequencyWander, noise.FrequencyWander, toPhase: noise.PhasePerNewWander);
        _covariance.AddNoise(PhaseWander, noise.PhaseWander);
        _covariance.Diagonal[Phase] += noise.Phase;
    }

    /// <summary>Adds so many seconds of the drift's random walk.</summary>
    public void AddDriftNoise(double seconds) => _covariance.AddNoise(Drift, _noise.DriftWalk * seconds);

    /// <summary>
    /// Adds so many seconds of a periodic term's random walk, in quadrature: where the term now stands is left as it is.
    /// A lump of noise in phase would pass for a jump of the clock, and the next sample's own error would go into the term.
    /// The quadrature turns with the term, so at twice the rate it gives both amplitudes their walk.
    /// </summary>
    public void AddTermNoise(int term, double seconds, in InlineArray6<double> waves)
    {
        var (sin, cos) = (waves[2 * term], waves[2 * term + 1]);
        _covariance.AddNoise(FirstWave + 2 * term, cos, -sin, _noise.TermWalk(term) * (2 * seconds));
    }

    /// <summary>Lets what is known of the gains fade for so many seconds, but never past their priors.</summary>
    public void FadeGains(double seconds)
    {
        var variances = _covariance.Diagonal;
        for (var state = FirstGain; state < variances.Length; state++)
        {
            var faded = variances[state] * (1 + seconds / GainMemorySeconds);
            variances[state] = Vector256.MinNative(faded, _noise.Prior[state]);
        }
    }

    /// <summary>Follows a step of the clock. The next sample settles the phase anew, if it jumped.</summary>
    public void Step(in ClockStep step)
    {
        _covariance.Diagonal[Phase] += step.Phase == 0 ? Lanes.Zero : _noise.Prior[Phase];
        _state[Frequency] += All(step.Rate);
        _trusted[Frequency] += All(step.Rate);
        _covariance.AddNoise(Frequency, All(step.RateVariance));
    }

    /// <summary>Opens the orbital terms anew, and the phase and frequency that may have stood in for them.</summary>
    /// <param name="rate">The new mean motion.</param>
    public void ForgetOrbitalTerms(double rate)
    {
        const int OrbitalWaves = 4;
        for (var state = FirstWave; state < FirstWave + OrbitalWaves; state++)
        {
            _covariance.AddNoise(state, _noise.Prior[state]);
        }

        _covariance.AddNoise(Frequency, _noise.Prior[FirstWave] * Math.Pow(OrbitalWaves * rate, 2));
        _covariance.Diagonal[Phase] += _noise.Prior[Phase];
    }

    /// <summary>The measurement update, for a sample at the end of the last <see cref="Advance"/>.</summary>
    /// <param name="change">The sample's offset, less that of the one before.</param>
    public void Measure(in PredictionInterval interval, double change, in NormalPoint point)
    {
        Span<Lanes> gain = stackalloc Lanes[MostStates];
        var inverseVariance = _covariance.Measure(interval.Waves, _noise.Measurement(point), gain);

        _state[Phase] -= All(change);
        var expected = new PeriodicSum(interval.Waves).AddTo(_state[Phase] + _state[PhaseWander], ref _state[0]);
        var scaledInnovation = -expected * inverseVariance;
        AddMultiple(_state, gain[.._state.Length], scaledInnovation);
        if (HasGains)
        {
            RadiationEvidence.Average(_state, _covariance, _noise.Prior, _noise.RadiationGains, _trusted);
        }
        else
        {
            _state.CopyTo(_trusted);
        }
    }

    /// <summary>The solution at the interval's end, less the latest sample's offset.</summary>
    /// <param name="solutionError">The part of it that is not the clock's.</param>
    public Lanes Forecast(in PredictionInterval interval, out Lanes solutionError)
    {
        var wander = _noise.WanderOver(interval.Seconds);
        var phase = new Transition(interval.Seconds, InputsOf(interval), wander).PhaseOf(ref _trusted[0], _noise.InputCount);
        solutionError = _trusted[PhaseWander] * wander.PhaseDecay;
        return new PeriodicSum(interval.Waves).AddTo(phase + solutionError, ref _trusted[0]);
    }

    // The square of the change of frequency that a pass through the core makes, as learned so far.
    private Lanes SquaredResponse()
    {
        var prompt = Gain(Inputs.CorePrompt);
        var (fast, slow) = (Gain(Inputs.CoreFast), Gain(Inputs.CoreSlow));
        var dose = (fast + slow) * FieldPrior.PassSeconds;
        return prompt * prompt + dose * dose;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<double> InputsOf(in PredictionInterval interval) =>
        ((ReadOnlySpan<double>)interval.InputPhase).Slice(_noise.FirstInput, _noise.InputCount);
}
