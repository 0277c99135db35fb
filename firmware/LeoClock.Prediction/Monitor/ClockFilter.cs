using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>
/// A Kalman filter of phase, rate and drift, in ns and seconds. Its covariance is kept as U D Uᵀ (Bierman 1977),
/// which stays sound when a step opens a variance by twenty decades.
/// </summary>
internal struct ClockFilter
{
    public double Phase;
    public double Rate;
    public double Drift;
    public NoiseLevels Noise;

    private double _d0;
    private double _d1;
    private double _d2;
    private double _u01;
    private double _u02;
    private double _u12;

    /// <summary>A filter that knows each state to its own variance.</summary>
    public static ClockFilter Knowing(double phaseVariance, double rateVariance, double driftVariance) =>
        new() { _d0 = phaseVariance, _d1 = rateVariance, _d2 = driftVariance };

    public readonly double PhaseAt(double seconds) => Phase + seconds * (Rate + seconds * Drift * 0.5);

    public readonly double RateAt(double seconds) => Rate + seconds * Drift;

    /// <summary>The variance of <see cref="PhaseAt"/> as a forecast of the clock.</summary>
    public readonly double PhaseVarianceAt(double seconds)
    {
        var byRate = _u01 + seconds;
        var byDrift = _u02 + seconds * (_u12 + seconds * 0.5);
        return _d0 + _d1 * byRate * byRate + _d2 * byDrift * byDrift + Noise.PhaseVarianceOver(seconds);
    }

    public readonly double RateVarianceAt(double seconds)
    {
        var byDrift = _u12 + seconds;
        var added = seconds * (Noise.FrequencyWalk + seconds * seconds * Noise.DriftWalk * (1.0 / 3));
        return _d1 + _d2 * byDrift * byDrift + added;
    }

    /// <summary>The white variance that the filter takes a sample to have.</summary>
    public readonly double VarianceOf(in Observation sample) =>
        double.MaxNative(Noise.WhitePhase, sample.LeastVariance * sample.Dwell) + sample.ExtraVariance;

    /// <summary>The innovation that a sample would have, so many seconds on.</summary>
    public readonly Innovation Test(in Observation sample, double seconds) =>
        new(sample.Offset - PhaseAt(seconds), PhaseVarianceAt(seconds) + VarianceOf(sample));

    /// <summary>The time update. The process noise is exact, as three independent parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(double seconds)
    {
        var half = seconds * 0.5;
        var square = seconds * seconds;
        Phase += seconds * (Rate + half * Drift);
        Rate += seconds * Drift;
        _u01 += seconds;
        _u02 += seconds * (_u12 + half);
        _u12 += seconds;

        var ofDrift = Noise.DriftWalk * seconds;
        var ofRate = Noise.FrequencyWalk * seconds;
        AddDriftNoise(ofDrift, toPhase: square * (1.0 / 6), toRate: half);
        AddRateNoise(ofRate + ofDrift * square * (1.0 / 12), toPhase: half, toRate: 1);
        _d0 += Noise.WhiteFrequency * seconds + square * (ofRate * (1.0 / 12) + ofDrift * square * (1.0 / 720));
    }

    /// <summary>Bierman's measurement update.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Innovation Measure(in Observation sample, out KalmanGain gain)
    {
        var white = VarianceOf(sample);
        var (byRate, byDrift) = (_d1 * _u01, _d2 * _u02);
        var withPhase = white + _d0;
        var withRate = withPhase + _u01 * byRate;
        var innovation = new Innovation(sample.Offset - Phase, withRate + _u02 * byDrift);
        var (overPhase, overRate, overAll) = (1 / withPhase, 1 / withRate, 1 / innovation.Variance);
        gain = new KalmanGain(1 - white * overAll, (byRate + _u12 * byDrift) * overAll, byDrift * overAll);

        _d0 *= white * overPhase;
        _d1 *= withPhase * overRate;
        _d2 *= withRate * overAll;
        _u12 -= _u02 * byRate * overRate;
        _u02 *= white * overRate;
        _u01 *= white * overPhase;

        Phase += gain.Phase * innovation.Value;
        Rate += gain.Rate * innovation.Value;
        Drift += gain.Drift * innovation.Value;
        return innovation;
    }

    /// <summary>Multiplies every variance, which leaves the gains as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scale(double factor)
    {
        Noise.Scale(factor);
        _d0 *= factor;
        _d1 *= factor;
        _d2 *= factor;
    }

    public void AddPhaseNoise(double variance) => _d0 += variance;

    /// <summary>Adds one noise to the phase and the rate, by a factor for each (Agee and Turner's update).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddRateNoise(double variance, double toPhase, double toRate)
    {
        var before = _d1;
        _d1 += variance * toRate * toRate;
        var share = variance / _d1;
        toPhase -= toRate * _u01;
        _u01 += share * toRate * toPhase;
        _d0 += share * before * toPhase * toPhase;
    }

    /// <summary>Adds noise to the drift, that also reaches the phase and the rate by a factor for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddDriftNoise(double variance, double toPhase, double toRate)
    {
        var before = _d2;
        _d2 += variance;
        var share = variance / _d2;
        toPhase -= _u02;
        toRate -= _u12;
        _u02 += share * toPhase;
        _u12 += share * toRate;
        AddRateNoise(share * before, toPhase, toRate);
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref Phase);
        codec.Value(ref Rate);
        codec.Value(ref Drift);
        Noise.Transfer(ref codec);
        codec.Value(ref _d0);
        codec.Value(ref _d1);
        codec.Value(ref _d2);
        codec.Value(ref _u01);
        codec.Value(ref _u02);
        codec.Value(ref _u12);
    }
}
