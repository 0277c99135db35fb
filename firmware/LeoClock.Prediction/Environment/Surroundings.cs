using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>What drives the clock from outside, as the adaptive model's inputs: the orbit's phase, radiation and temperature.</summary>
internal sealed class Surroundings(PredictorSettings settings)
{
    // A stated period gives way to one from a whole revolution of positions that differs by more than this.
    private const double PeriodTolerance = 0.02;

    private readonly Exposure _exposure = new(settings.AnomalyDose, settings.AnomalyDoseRate);
    private readonly double _statedRate = RateOf(settings.OrbitPeriod);
    private readonly double _longRate = RateOf(settings.FilterLongPeriod);
    private OrbitTrack _orbit;
    private Warmth _warmth;
    private GpsInstant _time;
    private InlineArray6<double> _waves;

    // Angles are summed step by step, so that a better period bends a wave without making it jump.
    private double _orbitAngle;
    private double _longAngle;

    /// <summary>One revolution of a low orbit. A high orbit's terms are too small to wait for.</summary>
    public Duration WarmUp => OrbitRate > 0 ? Duration.FromSeconds(Math.Min(Math.Tau / OrbitRate, 7200)) : Duration.Zero;

    private double OrbitRate =>
        _orbit.IsKnown && (_statedRate == 0 || (_orbit.HasSeenARevolution && Math.Abs(_orbit.Rate / _statedRate - 1) > PeriodTolerance)) ? _orbit.Rate : _statedRate;

    public void Start(in ScreenedSample sample)
    {
        (_orbit, _warmth, _time, _orbitAngle, _longAngle) = (default, default, sample.Time, 0, 0);
        _exposure.Clear();
        Advance(sample);
    }

    /// <summary>The way from the latest sample to <paramref name="time"/>, as expected.</summary>
    public Reach To(GpsInstant time)
    {
        var (reach, rate) = (new Reach { Seconds = (time - _time).Seconds }, OrbitRate);
        if (rate > 0)
        {
            var (sin, cos) = Math.SinCos(_orbitAngle + rate * reach.Seconds);
            (reach.Waves[0], reach.Waves[1], reach.Waves[2], reach.Waves[3]) = (sin, cos, 2 * sin * cos, cos * cos - sin * sin);
        }

        if (_longRate > 0)
        {
            (reach.Waves[4], reach.Waves[5]) = Math.SinCos(_longAngle + _longRate * reach.Seconds);
        }

        _exposure.Integrate(_time, time, ref reach);
        reach.Phase[States.Gains - 1] = _warmth.Expected(_waves, reach, rate);
        return reach;
    }

    /// <summary>Moves on to the sample, and returns the way there as it was.</summary>
    public Reach Advance(in ScreenedSample sample)
    {
        var reach = To(sample.Time);
        reach.Phase[States.Gains - 1] = _warmth.Advance(sample.Temperature, reach, OrbitRate);
        _orbitAngle = (_orbitAngle + OrbitRate * reach.Seconds) % Math.Tau;
        _longAngle = (_longAngle + _longRate * reach.Seconds) % Math.Tau;
        (_time, _waves) = (sample.Time, reach.Waves);
        _orbit.Add(sample.Time, sample.Position);
        _exposure.Advance(sample.Time, _orbit);
        return reach;
    }

    /// <summary>Adds the periodic terms with these amplitudes to a curve whose epoch is the latest sample.</summary>
    public void AddTerms(Curve curve, ReadOnlySpan<double> amplitudes)
    {
        var now = To(_time).Waves;
        ReadOnlySpan<double> rates = [OrbitRate, 2 * OrbitRate, _longRate];
        for (var i = 0; i < rates.Length; i++)
        {
            var (sine, cosine, sin, cos) = (amplitudes[2 * i], amplitudes[2 * i + 1], now[2 * i], now[2 * i + 1]);
            if (rates[i] > 0)
            {
                curve.AddTerm(new PeriodicTerm(Duration.FromSeconds(Math.Tau / rates[i]), sine * cos - cosine * sin, sine * sin + cosine * cos));
            }
        }
    }

    public void Transfer(ref StateCodec codec)
    {
        _exposure.Transfer(ref codec);
        codec.Value(ref _orbit);
        codec.Value(ref _warmth);
        codec.Value(ref _time);
        codec.Value(ref _waves);
        codec.Value(ref _orbitAngle);
        codec.Value(ref _longAngle);
    }

    private static double RateOf(Duration period) => period > Duration.Zero ? Math.Tau / period.Seconds : 0;
}
