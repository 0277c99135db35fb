using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static LeoClock.Prediction.LaneMath;
using static LeoClock.Prediction.States;

namespace LeoClock.Prediction;

/// <summary>The decays and process variances over one interval.</summary>
internal struct ProcessNoise
{
    public WanderDecay Wander;

    /// <summary>The phase that comes with a unit of new frequency wander.</summary>
    public Lanes PhasePerNewWander;

    /// <summary>What is left of the phase's variance after the parts that come with the other states' noise.</summary>
    public Lanes Phase;
    public Lanes PhaseWander;
    public Lanes FrequencyWander;
    public Lanes Frequency;
}

/// <summary>The designs of four filters, as lanes of variances.</summary>
internal struct FilterNoise
{
    // A part that is left out keeps this variance, so that nothing divides by zero.
    private const double Nothing = 1e-40;

    // Standard deviations that leave the first samples to decide: 10 µs, and 1e-5 in frequency.
    private const double AnyPhase = 1e4;
    private const double AnyFrequency = 1e4;

    // Drift walks as fast as if it were the frequency's walk over this time, so that no filter's memory is endless.
    private const double DriftWalkSeconds = 2e5;

    private readonly Parameters _parameters;
    private Priors _prior;

    public FilterNoise(FilterDesign[] designs)
    {
        // The profile's filter may be insensitive. It then holds the gains of the others' inputs at zero.
        var (firstInput, inputCount) = designs[^1].InputRange.GetOffsetAndLength(Inputs.Count);
        _parameters = new Parameters
        {
            FirstInput = firstInput,
            InputCount = inputCount,
            WhitePhase = Variance(noise => Math.Max(noise.WhitePhase, 1e-6)),
            TrustsSigma = Each(design => design.TrustsSigma ? 1 : 0),
            WhiteFrequency = Variance(noise => noise.WhiteFrequency),
            FrequencyWalk = Variance(noise => noise.FrequencyWalk),
            PhaseWanderRate = Each(design => 1 / design.Noise.PhaseWanderTime.Seconds),
            FrequencyWanderRate = Each(design => 1 / design.Noise.FrequencyWanderTime.Seconds),
            FrequencyWanderTime = Each(design => design.Noise.FrequencyWanderTime.Seconds),
            ExtraWander = Each(design => design.Field?.ExtraWander ?? 0),
            DoseWalk = Squared(Each(design => design.Field?.DoseScatter ?? 0)) / FieldPrior.PassSeconds,
        };
        _parameters.WaveWalk[0] = Variance(noise => noise.OrbitWalk);
        _parameters.WaveWalk[1] = Variance(noise => noise.OrbitWalk / 3);
        _parameters.WaveWalk[2] = Variance(noise => noise.LongWalk);

        var oncePerOrbit = Variance(noise => noise.OrbitAmplitude);
        var twicePerOrbit = Variance(noise => noise.OrbitAmplitude / 2);
        var longTerm = Variance(noise => noise.LongAmplitude);
        ReadOnlySpan<Lanes> ofTheClock =
        [
            Variance(_ => AnyPhase),
            Variance(noise => noise.PhaseWander),
            Variance(noise => noise.FrequencyWander),
            Variance(_ => AnyFrequency),
            Variance(noise => noise.Drift),
            oncePerOrbit, oncePerOrbit, twicePerOrbit, twicePerOrbit, longTerm, longTerm,
        ];
        ofTheClock.CopyTo(_prior);
        for (var gain = 0; gain < inputCount; gain++)
        {
            _prior[FirstGain + gain] = Squared(Each(design => design.GainPrior(firstInput + gain)));
        }

        Lanes Each(Func<FilterDesign, double> value) => Vector256.Create(Array.ConvertAll(designs, design => value(design)));

        Lanes Variance(Func<ClockNoise, double> sigma) => Squared(Each(design => sigma(design.Noise)));

        static Lanes Squared(Lanes sigma) => Vector256.Max(sigma * sigma, All(Nothing));
    }

    /// <summary>The first of the <see cref="Inputs"/> that these filters take.</summary>
    public readonly int FirstInput => _parameters.FirstInput;

    public readonly int InputCount => _parameters.InputCount;

    public readonly int StateCount => FirstGain + InputCount;

    /// <summary>The states of all gains but temperature's, which is the first or the last.</summary>
    public readonly Range RadiationGains => FirstInput == Inputs.Temperature ? (FirstGain + 1).. : FirstGain..^1;

    /// <summary>Each state's variance before any sample.</summary>
    [UnscopedRef]
    public readonly ReadOnlySpan<Lanes> Prior => _prior[..StateCount];

    /// <summary>The variance that the drift gains in a second.</summary>
    public readonly Lanes DriftWalk => _parameters.FrequencyWalk * (1 / (DriftWalkSeconds * DriftWalkSeconds));

    /// <summary>The same for each amplitude of a periodic term.</summary>
    public readonly Lanes TermWalk(int term) => _parameters.WaveWalk[term];

    public readonly Lanes Measurement(in NormalPoint point)
    {
        var trust = _parameters.TrustsSigma;
        var assumed = Vector256.MaxNative(_parameters.WhitePhase, All(point.RoundingVariance));
        return trust * point.Variance + (Lanes.One - trust) * assumed + All(point.ExtraVariance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly WanderDecay WanderOver(double seconds)
    {
        WanderDecay wander;
        wander.PhaseDecay = Decay(_parameters.PhaseWanderRate * seconds);
        wander.FrequencyDecay = Decay(_parameters.FrequencyWanderRate * seconds);
        wander.Seconds = _parameters.FrequencyWanderTime * (Lanes.One - wander.FrequencyDecay);
        return wander;
    }

    /// <param name="lasting">The solutions' lasting error, in ns, for the filters that trust it.</param>
    /// <param name="squaredResponse">Of a pass through the core, as each filter has learned it, in ns²/s².</param>
    public readonly void Over(in PredictionInterval interval, double lasting, Lanes squaredResponse, out ProcessNoise noise)
    {
        var seconds = interval.Seconds;
        var tau = _parameters.FrequencyWanderTime;
        noise.Wander = WanderOver(seconds);
        var (phaseDecay, decay) = (noise.Wander.PhaseDecay, noise.Wander.FrequencyDecay);
        noise.PhasePerNewWander = noise.Wander.Seconds / (Lanes.One + decay);

        // No model of the dose is exact, so the frequency wanders more while it is taken.
        var exposure = Math.Max(interval.InputPhase[Inputs.CorePrompt] / seconds, 0);
        var wander = _prior[FrequencyWander] * (Lanes.One + _parameters.ExtraWander * exposure);
        noise.FrequencyWander = wander * (Lanes.One - decay * decay) + All(Nothing);
        var solutionError = _prior[PhaseWander] + _parameters.TrustsSigma * (lasting * lasting);
        noise.PhaseWander = solutionError * (Lanes.One - phaseDecay * phaseDecay) + All(Nothing);

        // The stronger the clock has proved to answer, the more each pass may leave that the model did not expect.
        var walk = _parameters.FrequencyWalk + _parameters.DoseWalk * squaredResponse * exposure;
        noise.Frequency = walk * seconds;

        // An integrated Gauss-Markov process: the phase's variance, less the part that comes with the frequency's.
        var fromWander = 2 * wander * tau * Vector256.MaxNative(All(seconds) - 2 * noise.PhasePerNewWander, Lanes.Zero);
        var fromWalk = walk * (seconds * seconds * seconds / 12);
        noise.Phase = _parameters.WhiteFrequency * seconds + fromWalk + fromWander;
    }

    [InlineArray(MostStates)]
    private struct Priors
    {
        private Lanes _first;
    }

    private struct Parameters
    {
        public int FirstInput;
        public int InputCount;
        public Lanes WhitePhase;
        public Lanes TrustsSigma;
        public Lanes WhiteFrequency;
        public Lanes FrequencyWalk;
        public Lanes PhaseWanderRate;
        public Lanes FrequencyWanderRate;
        public Lanes FrequencyWanderTime;
        public Lanes ExtraWander;
        public Lanes DoseWalk;
        public InlineArray3<Lanes> WaveWalk;
    }
}
