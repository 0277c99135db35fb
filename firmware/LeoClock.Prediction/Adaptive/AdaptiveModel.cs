using System.Numerics;
using static LeoClock.Prediction.States;

namespace LeoClock.Prediction;

/// <summary>A bank of Kalman filters that differ in the noise they assume, blended at each horizon by how well each has done there.</summary>
internal sealed class AdaptiveModel : ClockModel
{
    // A filter that ran on wild samples may never unlearn them. So many forecasts in a row, each far worse than a line through the last two samples, restart the bank.
    private const int MissesOfALostBank = 32;
    private const double FarWorse = 8;
    private const double LeastMiss = 0.01;

    // The errors of a reconverging solution are alike from sample to sample, so many of them say no more than one.
    private const double DoubtedSamplesPerIndependentOne = 16;

    private const double UsualSigmaGain = 1.0 / 64;

    private readonly FilterGroup[] _groups;
    private readonly Blend _blend;
    private readonly Surroundings _surroundings;
    private readonly Curve _curve = new();
    private readonly double[] _waveSeconds = new double[Waves];
    private Progress _progress;
    private int _nextWave;

    public AdaptiveModel(PredictorSettings settings)
    {
        var filters = RivalFilters.For(settings);
        _blend = new Blend(filters, settings.FilterCaution);
        _groups = [.. filters.Chunk(Vector<double>.Count).Select(lanes => new FilterGroup(new FilterNoise(lanes)))];
        _surroundings = new Surroundings(settings);
    }

    public override int Rivals => Lanes.Count;

    /// <summary>After one revolution, and at least an hour: by then the orbital terms and the shorter horizons' weights are known.</summary>
    public override bool IsWarm => _progress.Samples > 0 && _progress.Time - _progress.Start >= Duration.Max(Duration.FromHours(1), _surroundings.WarmUp);

    public override bool IsLost => _progress.Misses >= MissesOfALostBank;

    public override void Add(in ClockTrack track)
    {
        ref readonly var sample = ref track.Last;
        Reach reach;
        if (_progress.Samples++ == 0)
        {
            _progress.Start = sample.Time;
            _surroundings.Start(sample);
            reach = _surroundings.To(sample.Time);
            foreach (var group in _groups)
            {
                group.Start(sample.Offset);
            }
        }
        else
        {
            Watch(sample);
            reach = _surroundings.Advance(sample);
            Advance(reach);
        }

        var noise = NoiseOf(sample);
        foreach (var group in _groups)
        {
            group.Measure(reach, sample.Offset, noise);
        }

        (_progress.Time, _progress.Offset) = (sample.Time, sample.Offset);
    }

    public override void Learn(ErrorLedger ledger, int changedRungs) => _blend.Learn(ledger, changedRungs);

    public override void Step(in ClockStep step)
    {
        var phase = step.At(_progress.Time);
        _progress.Offset += phase;
        foreach (var group in _groups)
        {
            group.Shift(phase, step.Frequency);
        }
    }

    public override void Restart()
    {
        (_progress, _nextWave) = (default, 0);
        Array.Clear(_waveSeconds);
        _blend.Clear();
    }

    public override double Predict(GpsInstant target) => Predict(target, []);

    public override double Predict(GpsInstant target, Span<double> rivals)
    {
        var reach = _surroundings.To(target);
        Span<Vector<double>> weights = stackalloc Vector<double>[Lanes.Groups];
        _blend.Weigh(reach.Seconds, weights);

        // About the last sample, so that rounding in the weights is not multiplied by a large offset.
        var (level, sum) = (new Vector<double>(_progress.Offset), Vector<double>.Zero);
        var forecasts = rivals.AsVectors();
        for (var g = 0; g < weights.Length; g++)
        {
            // Most filters have no weight at any one horizon, and only the ledger wants their forecasts.
            if (!forecasts.IsEmpty)
            {
                forecasts[g] = _groups[g].Forecast(reach);
                sum += weights[g] * (forecasts[g] - level);
            }
            else if (weights[g] != Vector<double>.Zero)
            {
                sum += weights[g] * (_groups[g].Forecast(reach) - level);
            }
        }

        return _progress.Offset + Vector.Sum(sum);
    }

    /// <summary>What is neither polynomial nor periodic, the wander and the environment, is in a1 as its mean rate up to the target.</summary>
    public override Curve CurveFor(GpsInstant target)
    {
        var seconds = (target - _progress.Time).Seconds;
        Span<Vector<double>> weights = stackalloc Vector<double>[Lanes.Groups];
        _blend.Weigh(seconds, weights);
        Span<double> x = stackalloc double[Count];
        for (var state = 0; state < Count; state++)
        {
            for (var g = 0; g < weights.Length; g++)
            {
                x[state] += Vector.Dot(weights[g], _groups[g][state]);
            }
        }

        _curve.Clear(_progress.Time);
        (_curve.A0, _curve.A1, _curve.A2) = (x[Phase] + x[PhaseWander], x[Frequency] + x[FrequencyWander], x[Drift] / 2);
        _surroundings.AddTerms(_curve, x.Slice(FirstWave, Waves));
        _curve.A1 += seconds > 0 ? (Predict(target) - _curve.At(target)) / seconds : 0;
        return _curve;
    }

    public override void Transfer(ref StateCodec codec)
    {
        codec.Value(ref _progress);
        codec.Count(ref _nextWave, Waves - 1);
        codec.Values<double>(_waveSeconds);
        _blend.Transfer(ref codec);
        _surroundings.Transfer(ref codec);
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            _groups[lane / Vector<double>.Count].Transfer(ref codec, lane % Vector<double>.Count);
        }
    }

    // The periodic amplitudes change over hours, and their noise is the costliest to add, so they take turns.
    private void Advance(in Reach reach)
    {
        foreach (ref var seconds in _waveSeconds.AsSpan())
        {
            seconds += reach.Seconds;
        }

        foreach (var group in _groups)
        {
            group.Advance(reach);
            group.Loosen(_nextWave, _waveSeconds[_nextWave]);
        }

        _waveSeconds[_nextWave] = 0;
        _nextWave = (_nextWave + 1) % Waves;
    }

    private void Watch(in ScreenedSample sample)
    {
        var seconds = (sample.Time - _progress.Time).Seconds;
        var lineMiss = Math.Abs(sample.Offset - _progress.Offset - _progress.Slope * seconds);
        _progress.Slope = (sample.Offset - _progress.Offset) / seconds;
        if (_progress.Misses > 0 || _progress.Samples % MissesOfALostBank == 0)
        {
            _progress.Misses = Math.Abs(sample.Offset - Predict(sample.Time)) <= FarWorse * lineMiss + LeastMiss + sample.Sigma * FarWorse ? 0 : _progress.Misses + 1;
        }
    }

    private SampleNoise NoiseOf(in ScreenedSample sample)
    {
        var variance = sample.Sigma * sample.Sigma;
        if (sample.Weight < 1 || variance == 0)
        {
            return new SampleNoise(1, 0, variance * DoubtedSamplesPerIndependentOne);
        }

        _progress.UsualSigma = _progress.UsualSigma == 0 ? sample.Sigma : double.Lerp(_progress.UsualSigma, sample.Sigma, UsualSigmaGain);
        return new SampleNoise(Math.Max(Math.Pow(sample.Sigma / _progress.UsualSigma, 2), 1e-6), variance, 0);
    }

    private struct Progress
    {
        public long Samples;
        public long Misses;
        public GpsInstant Start;
        public GpsInstant Time;
        public double Offset;
        public double Slope;
        public double UsualSigma;
    }
}
