using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LeoClock.Prediction;

/// <summary>What drives the clock from outside, as the filters' inputs: the orbit's phase, radiation and temperature.</summary>
internal struct EnvironmentModel(PredictorSettings settings)
{
    // A high orbit's terms are too small to wait a revolution for.
    private const double LongestWarmUpSeconds = 7200;

    // A pass unsettles the filters for a while, so this share of the dose that is still recovering fast counts too.
    private const double ShareOfDoseBehind = 0.03;

    // So many seconds of full disturbance put a forecast halfway between quiet and exposed.
    private const double HalfExposedSeconds = 60;

    public RadiationTable Radiation = new(ProfilePatches.Of(settings));
    public TemperatureModel Temperature;
    public OrbitTrack Orbit;

    private readonly Duration _statedPeriod = settings.OrbitPeriod;
    private readonly double _longRate =
        settings.FilterLongPeriod > Duration.Zero ? Math.Tau / settings.FilterLongPeriod.Seconds : 0;

    private Epoch _epoch;
    private RadiationAtSample _exposure;

    /// <summary>One revolution of a low orbit.</summary>
    public Duration WarmUp => OrbitRate > 0
        ? Duration.FromSeconds(Math.Min(Math.Tau / OrbitRate, LongestWarmUpSeconds))
        : Duration.Zero;

    /// <summary>The mean motion, in rad/s; 0 where unknown.</summary>
    public double OrbitRate => Orbit.RateOr(_statedPeriod);

    public bool HasTemperature => Temperature.HasReading;

    /// <summary>Forgets all, and returns the empty interval at the sample.</summary>
    public PredictionInterval Start(in NormalPoint sample)
    {
        Orbit = default;
        _epoch = new Epoch { Time = sample.Time };
        Radiation.Clear();
        Temperature = default;
        Advance(sample);
        return To(sample.Time);
    }

    /// <summary>The interval from the latest sample to <paramref name="time"/>, as expected at that sample.</summary>
    public PredictionInterval To(GpsInstant time)
    {
        var interval = new PredictionInterval { Seconds = (time - _epoch.Time).Seconds };
        FillWaves(interval.Seconds, ref interval.Waves);
        if (Radiation.IsStarted)
        {
            Radiation.PhaseAt(time, interval.InputPhase);
            ref var phase = ref Unsafe.As<double, Lanes>(ref interval.InputPhase[0]);
            ref var start = ref Unsafe.As<double, Lanes>(ref _exposure.Phase[0]);
            for (var i = 0; i < Inputs.Count / LaneMath.Width; i++)
            {
                LaneMath.At(ref phase, i) -= LaneMath.At(ref start, i);
            }
        }

        if (HasTemperature)
        {
            var atSample = Temperature.LatestReading(0);
            interval.InputPhase[Inputs.Temperature] = Temperature.Expected(atSample, _epoch.Waves, interval, OrbitRate);
        }

        return interval;
    }

    /// <summary>The same, with the temperature as read since that sample.</summary>
    public PredictionInterval To(GpsInstant time, GpsInstant readingsUpTo)
    {
        var interval = To(time);
        var reading = Temperature.LatestReading((readingsUpTo - _epoch.Time).Seconds);
        InlineArray6<double> waves = default;
        FillWaves(reading.Seconds, ref waves);
        interval.InputPhase[Inputs.Temperature] = Temperature.Expected(reading, waves, interval, OrbitRate);
        return interval;
    }

    /// <summary>Moves on to the sample, and returns the interval that led there, with the temperature as measured.</summary>
    public PredictionInterval Advance(in NormalPoint sample)
    {
        var interval = To(sample.Time);
        interval.InputPhase[Inputs.Temperature] = Temperature.Advance(sample.Temperature, interval, OrbitRate);
        _epoch.Time = sample.Time;
        _epoch.Waves = interval.Waves;
        _epoch.OrbitAngle = (_epoch.OrbitAngle + OrbitRate * interval.Seconds) % Math.Tau;
        _epoch.LongAngle = (_epoch.LongAngle + _longRate * interval.Seconds) % Math.Tau;
        Orbit.Add(sample.Time, sample.Position);
        Radiation.Advance(sample.Time, Orbit);
        ReadRadiationTable();
        return interval;
    }

    public void AddTemperature(GpsInstant time, double celsius) =>
        Temperature.AddReading((time - _epoch.Time).Seconds, celsius);

    /// <summary>How far past the latest sample the temperature readings up to <paramref name="origin"/> reach.</summary>
    public double SecondsOfReadings(GpsInstant origin) =>
        Temperature.LatestReading((origin - _epoch.Time).Seconds).Seconds;

    /// <summary>From 0 where so long after the latest sample is clear of the anomaly, rising towards 1 through it.</summary>
    public double ExposureOver(Duration ahead)
    {
        if (!Radiation.IsStarted)
        {
            return 0;
        }

        var coming = Radiation.RoughPhaseAt(_epoch.Time + ahead, Inputs.Disturbance) - _exposure.DisturbancePhase;
        var seconds = Math.Max(coming + _exposure.Behind, 0);
        return seconds / (seconds + HalfExposedSeconds);
    }

    /// <summary>Adds the periodic terms with these amplitudes to a curve whose epoch is the latest sample.</summary>
    public void AddTerms(ref Curve curve, ReadOnlySpan<double> amplitudes)
    {
        InlineArray6<double> now = default;
        FillWaves(0, ref now);
        ReadOnlySpan<double> rates = [OrbitRate, 2 * OrbitRate, _longRate];
        for (var term = 0; term < rates.Length; term++)
        {
            var (sine, cosine) = (amplitudes[2 * term], amplitudes[2 * term + 1]);
            var (sin, cos) = (now[2 * term], now[2 * term + 1]);
            if (rates[term] > 0)
            {
                var period = Duration.FromSeconds(Math.Tau / rates[term]);
                curve.AddTerm(new PeriodicTerm(period, sine * cos - cosine * sin, sine * sin + cosine * cos));
            }
        }
    }

    public void Transfer(ref StateCodec codec)
    {
        Radiation.Transfer(ref codec);
        TransferPlace(ref codec);
    }

    /// <summary>All but the radiation table, which must come first.</summary>
    public void TransferPlace(ref StateCodec codec)
    {
        Orbit.Transfer(ref codec);
        Temperature.Transfer(ref codec);
        TransferEpoch(ref codec);
    }

    public void TransferEpoch(ref StateCodec codec)
    {
        codec.Value(ref _epoch.Time);
        codec.Values(_epoch.Waves);
        codec.Value(ref _epoch.OrbitAngle);
        codec.Value(ref _epoch.LongAngle);
        ReadRadiationTable();
    }

    /// <summary>Fills the whole radiation table at once.</summary>
    public void RefillRadiation()
    {
        Radiation.Refill(_epoch.Time, Orbit);
        ReadRadiationTable();
    }

    private void ReadRadiationTable()
    {
        if (!Radiation.IsStarted)
        {
            return;
        }

        Radiation.PhaseAt(_epoch.Time, _exposure.Phase);
        _exposure.DisturbancePhase = Radiation.RoughPhaseAt(_epoch.Time, Inputs.Disturbance);

        var aSecondLater = Radiation.RoughPhaseAt(_epoch.Time + Duration.FromSeconds(1), Inputs.CoreFast);
        var recoveringDose = aSecondLater - Radiation.RoughPhaseAt(_epoch.Time, Inputs.CoreFast);
        _exposure.Behind = ShareOfDoseBehind * recoveringDose;
    }

    // A term whose period is unknown stays zero.
    private void FillWaves(double seconds, ref InlineArray6<double> waves)
    {
        var (orbitRate, longRate) = (OrbitRate, _longRate);
        var angles = Vector128.Create(_epoch.OrbitAngle + orbitRate * seconds, _epoch.LongAngle + longRate * seconds);
        var (sin, cos) = LaneMath.SinCos(angles);
        if (orbitRate > 0)
        {
            waves[0] = sin[0];
            waves[1] = cos[0];
            waves[2] = 2 * sin[0] * cos[0];
            waves[3] = cos[0] * cos[0] - sin[0] * sin[0];
        }

        if (longRate > 0)
        {
            waves[4] = sin[1];
            waves[5] = cos[1];
        }
    }

    /// <summary>What the radiation table reads at the latest sample.</summary>
    private struct RadiationAtSample
    {
        public InlineArray16<double> Phase;
        public double DisturbancePhase;

        /// <summary>What counts of the latest pass, in seconds of full exposure.</summary>
        public double Behind;
    }

    /// <summary>The latest sample's. Angles are summed step by step, so that a better period bends a wave without a jump.</summary>
    private struct Epoch
    {
        public GpsInstant Time;
        public InlineArray6<double> Waves;
        public double OrbitAngle;
        public double LongAngle;
    }
}
