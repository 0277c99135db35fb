using System.Numerics;
using System.Runtime.CompilerServices;
using static LeoClock.Prediction.States;

namespace LeoClock.Prediction;

/// <summary>What a sample says of its own error.</summary>
/// <param name="Ratio">Its variance over the usual one; 1 where it states none.</param>
/// <param name="Stated">Its variance; 0 where it states none.</param>
/// <param name="Extra">Variance that every filter must add.</param>
internal readonly record struct SampleNoise(double Ratio, double Stated, double Extra);

/// <summary>The decays and process variances over one interval.</summary>
internal struct StepNoise
{
    public double Seconds;
    public Vector<double> PhaseDecay;
    public Vector<double> FrequencyDecay;

    /// <summary>The phase that a unit of frequency wander adds before it has died away.</summary>
    public Vector<double> WanderSeconds;

    /// <summary>The phase that comes with a unit of new frequency wander.</summary>
    public Vector<double> PhasePerWander;

    /// <summary>What is left of the phase's variance after the parts that come with the other states' noise.</summary>
    public Vector<double> Phase;
    public Vector<double> PhaseWander;
    public Vector<double> FrequencyWander;
    public Vector<double> Frequency;
    public Vector<double> Drift;
}

/// <summary>A group's <see cref="ClockNoise"/> as vectors of variances.</summary>
internal sealed class FilterNoise
{
    // A part that is left out keeps this variance, so that nothing divides by zero.
    private const double Nothing = 1e-40;

    // Standard deviations that leave the first samples to decide: 10 µs, and 1e-5 in frequency.
    private const double AnyPhase = 1e4;
    private const double AnyFrequency = 1e4;

    // Quartz in low orbit: a pass through the anomaly's centre leaves about 1e-12 in frequency, and adds as much while it lasts.
    private const double DoseGain = 3e-6;
    private const double DoseRateGain = 2e-3;

    // 1e-11 per kelvin.
    private const double TemperatureGain = 1e-2;

    // Drift walks as fast as if it were the frequency's walk over this time, so that no filter's memory is endless.
    private const double DriftWalkSeconds = 2e5;

    private readonly Vector<double> _whitePhase;
    private readonly Vector<double> _trustsSigma;
    private readonly Vector<double> _whiteFrequency;
    private readonly Vector<double> _frequencyWalk;
    private readonly Vector<double> _phaseWanderRate;
    private readonly Vector<double> _frequencyWanderRate;

    public InlineArray16<Vector<double>> Prior;
    public InlineArray6<Vector<double>> WaveWalk;

    public FilterNoise(ClockNoise[] lanes)
    {
        _whitePhase = Variance(n => Math.Max(n.WhitePhase, 1e-6));
        _trustsSigma = Each(n => n.TrustsSigma ? 1 : 0);
        _whiteFrequency = Variance(n => n.WhiteFrequency);
        _frequencyWalk = Variance(n => n.FrequencyWalk);
        _phaseWanderRate = Each(n => 1 / n.PhaseWanderTime.Seconds);
        _frequencyWanderRate = Each(n => 1 / n.FrequencyWanderTime.Seconds);
        FrequencyWanderTime = Each(n => n.FrequencyWanderTime.Seconds);
        IsSensitive = Array.Exists(lanes, lane => lane.Sensitivity > 0);
        Prior[Phase] = Variance(_ => AnyPhase);
        Prior[PhaseWander] = Variance(n => n.PhaseWander);
        Prior[FrequencyWander] = Variance(n => n.FrequencyWander);
        Prior[Frequency] = Variance(_ => AnyFrequency);
        Prior[Drift] = Variance(n => n.Drift);
        for (var wave = 0; wave < Waves; wave++)
        {
            Prior[FirstWave + wave] = Variance(n => (wave / 2) switch { 0 => n.OrbitAmplitude, 1 => n.OrbitAmplitude / 2, _ => n.LongAmplitude });
            WaveWalk[wave] = Variance(n => (wave / 2) switch { 0 => n.OrbitWalk, 1 => n.OrbitWalk / 3, _ => n.LongWalk });
        }

        for (var gain = 0; gain < Gains; gain++)
        {
            Prior[FirstGain + gain] = Variance(n => n.Sensitivity * gain switch { 0 => DoseGain, < DoseGains => DoseGain / 2, DoseGains => DoseRateGain, _ => TemperatureGain });
        }

        Vector<double> Each(Func<ClockNoise, double> value) => new(Array.ConvertAll(lanes, lane => value(lane)));

        Vector<double> Variance(Func<ClockNoise, double> sigma) => Each(lane => Math.Max(sigma(lane) * sigma(lane), Nothing));
    }

    public Vector<double> FrequencyWanderTime { get; }

    public bool IsSensitive { get; }

    public Vector<double> Of(in SampleNoise sample)
    {
        var trust = sample.Stated > 0 ? _trustsSigma : Vector<double>.Zero;
        return trust * (sample.Stated + Nothing) + (Vector<double>.One - trust) * _whitePhase * sample.Ratio + new Vector<double>(sample.Extra);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector<double> Phase, Vector<double> Frequency) Decays(double seconds) => (Lanes.Decay(_phaseWanderRate * seconds), Lanes.Decay(_frequencyWanderRate * seconds));

    public StepNoise Over(double seconds)
    {
        var (one, tau) = (Vector<double>.One, FrequencyWanderTime);
        var (p, a) = Decays(seconds);
        var nothing = new Vector<double>(Nothing);

        // An integrated Gauss-Markov process: the phase's variance, less the part that comes with the frequency's.
        var perWander = tau * (one - a) / (one + a);
        var wanderPhase = 2 * Prior[FrequencyWander] * tau * Vector.Max(new Vector<double>(seconds) - 2 * perWander, Vector<double>.Zero);
        return new StepNoise
        {
            Seconds = seconds,
            PhaseDecay = p,
            FrequencyDecay = a,
            WanderSeconds = tau * (one - a),
            PhasePerWander = perWander,
            Phase = _whiteFrequency * seconds + _frequencyWalk * (seconds * seconds * seconds / 12) + wanderPhase,
            PhaseWander = Prior[PhaseWander] * (one - p * p) + nothing,
            FrequencyWander = Prior[FrequencyWander] * (one - a * a) + nothing,
            Frequency = _frequencyWalk * seconds,
            Drift = _frequencyWalk * (seconds / (DriftWalkSeconds * DriftWalkSeconds)),
        };
    }
}
