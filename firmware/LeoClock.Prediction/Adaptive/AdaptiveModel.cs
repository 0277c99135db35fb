using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static LeoClock.Prediction.FilterDesigns;
using static LeoClock.Prediction.States;

namespace LeoClock.Prediction;

/// <summary>
/// A bank of Kalman filters that differ in the noise and the radiation response that they assume,
/// weighted at each horizon by how well each has done there. It takes a normal point about once a minute.
/// </summary>
internal struct AdaptiveModel(PredictorSettings settings, FilterDesign[] filters) : IClockModel
{
    public const double NormalPointSeconds = 60;

    private const double NewRateShare = 0.02;

    // The gains are read from the filters that do best at this horizon, where the inputs matter and errors are many.
    private const double GainHorizonSeconds = 300;

    // Filters that ran on wild samples may never unlearn them. They start again if, after so many normal points,
    // their errors are this many times the monitor's.
    private const int PointsOfATrial = 32;
    private const double RiseOfALostBank = 8;

    // The record of such samples would outweigh later ones for weeks. It goes once the monitor is this much surer.
    private const double FallOfAnOutdatedRecord = 10_000;

    // The size of the solutions' estimated error is a mean over this many normal points.
    private const double LastingMemory = 128;

    public FilterBank Bank = new(filters);
    public EnvironmentModel Environment = new(settings);
    public HoldoverWeights Holdover;
    public SlowNoiseTurns SlowNoise;

    /// <summary>How many normal points the filters have had, and the latest. Their phases count from its offset.</summary>
    public long Points;
    public GpsInstant Time;
    public double Offset;
    public double OrbitRate;

    private FilterWeights _weights = new(filters, settings.FilterCaution);
    private double _lastingMeanSquare;
    private double _largestLasting;
    private double _pointVariance;

    public readonly bool HasPoint => Points > 0;

    public readonly bool HasLaterReadings => Holdover.IsKnown && Environment.Temperature.HasLaterReadings;

    public void Add(in NormalPoint point, ref ErrorLedger ledger)
    {
        if (Points >= PointsOfATrial && ledger.IsOutdatedBy(FallOfAnOutdatedRecord, point))
        {
            ledger = default;
            StartFilters();
        }
        else if (Points >= PointsOfATrial && ledger.BankTrailsMonitorBy(RiseOfALostBank))
        {
            ledger.ForgetBank();
            StartFilters();
        }

        Learn(ledger);
        var interval = HasPoint ? Advance(point) : Start(point);
        for (var group = 0; group < Groups; group++)
        {
            Bank[group].Measure(interval, point.Offset - Offset, point);
        }

        Points++;
        Time = point.Time;
        Offset = point.Offset;
        _largestLasting = point.LargestLasting;
        _pointVariance = point.IsRough ? _pointVariance : point.Variance;
        var lasting = LastingError();
        _lastingMeanSquare += (lasting * lasting - _lastingMeanSquare) / Math.Min(Points, LastingMemory);
        if (Environment.HasTemperature)
        {
            TryHoldover(point, interval);
        }
    }

    public void Learn(in ErrorLedger ledger) => _weights.Learn(ledger);

    public void AddTemperature(GpsInstant time, double celsius) => Environment.AddTemperature(time, celsius);

    public void Step(in ClockStep step)
    {
        Offset += step.At(Time);
        Holdover.DropTrial();
        for (var group = 0; group < Groups; group++)
        {
            Bank[group].Step(step);
        }
    }

    public void Restart()
    {
        Points = 0;
        Holdover = default;
        SlowNoise = default;
    }

    public Booking Book(GpsInstant target, in NormalPoint latest, Span<Lanes> forecasts)
    {
        var interval = Environment.To(target);
        var share = _weights.Weigh(interval.Seconds, out var weights);
        var sum = Lanes.Zero;
        for (var group = 0; group < Groups; group++)
        {
            forecasts[group] = Bank[group].Forecast(interval, out _);
            sum += weights[group] * forecasts[group];
            forecasts[group] += LaneMath.All(Offset);
        }

        return new Booking(Offset + Vector256.Sum(sum), share, Environment.ExposureOver(target - Time));
    }

    public ModelForecast Predict(GpsInstant origin, GpsInstant target)
    {
        var offset = PredictWithReadings(origin, target, out var shareRead);
        var later = PredictWithReadings(origin, target + Duration.FromSeconds(1), out _);
        return new ModelForecast(offset, later - offset, shareRead);
    }

    public void Tabulate(ref ForecastTable table)
    {
        table.IsBlended = true;
        table.Time = Time;
        table.Offset = Offset;
        table.PointVariance = _pointVariance;

        // By then the orbital terms and the shorter horizons' weights are known.
        table.WarmUp = Duration.Max(Duration.FromHours(1), Environment.WarmUp);

        // What a filter takes for the solutions' error may be the clock's own wander, so it is held to their size.
        var allowed = _largestLasting * _largestLasting;
        var shrink = _lastingMeanSquare > allowed ? allowed / _lastingMeanSquare : 1;
        table.LastingVariance = shrink * shrink * _lastingMeanSquare;
        for (var node = 0; node < ForecastTable.Nodes; node++)
        {
            var age = Duration.FromSeconds(ForecastTable.AgeOf(node));
            table.Changes[node] = ChangeUntil(Time + age, out table.BankShares[node], out var lasting);
            table.LastingErrors[node] = shrink * lasting;
            table.Exposures[node] = Environment.ExposureOver(age);
        }
    }

    public RadiationResponse GetRadiationResponse()
    {
        _weights.Weigh(GainHorizonSeconds, out var weights);
        Span<double> gains = stackalloc double[RadiationResponse.GainCount];
        for (var input = 0; input < gains.Length && Points > 0; input++)
        {
            for (var group = 0; group < Groups; group++)
            {
                gains[input] += Vector256.Dot(weights[group], Bank[group].Gain(input));
            }
        }

        return new RadiationResponse(gains);
    }

    /// <summary>The drift and the periodic terms. The forecaster puts the line through its own forecasts.</summary>
    public Curve CurveFor(GpsInstant target)
    {
        _weights.Weigh((target - Time).Seconds, out var weights);
        Span<double> mean = stackalloc double[FirstGain];
        for (var state = 0; state < mean.Length; state++)
        {
            for (var group = 0; group < Groups; group++)
            {
                mean[state] += Vector256.Dot(weights[group], Bank[group][state]);
            }
        }

        var curve = new Curve { Epoch = Time, A2 = mean[Drift] / 2 };
        Environment.AddTerms(ref curve, mean.Slice(FirstWave, Waves));
        return curve;
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref Points);
        codec.Value(ref Time);
        codec.Value(ref Offset);
        codec.Value(ref OrbitRate);
        codec.Value(ref _lastingMeanSquare);
        codec.Value(ref _largestLasting);
        codec.Value(ref _pointVariance);
        Holdover.Transfer(ref codec);
        SlowNoise.Transfer(ref codec);
        Environment.Transfer(ref codec);
        Bank.Transfer(ref codec);
    }

    private PredictionInterval Start(in NormalPoint point)
    {
        Offset = point.Offset;
        StartFilters();
        var interval = Environment.Start(point);
        OrbitRate = Environment.OrbitRate;
        return interval;
    }

    private void StartFilters()
    {
        Points = Math.Min(Points, 1);
        Holdover = default;
        for (var group = 0; group < Groups; group++)
        {
            Bank[group].Start();
        }
    }

    private PredictionInterval Advance(in NormalPoint point)
    {
        FollowOrbitRate();
        var interval = Environment.Advance(point);
        for (var group = 0; group < Groups; group++)
        {
            Bank[group].Advance(interval, point.Lasting);
        }

        SlowNoise.Advance(ref Bank, interval);
        return interval;
    }

    // Positions may give the first period, or overrule a stated one. What was learned of the orbital terms is then void.
    private void FollowOrbitRate()
    {
        var rate = Environment.OrbitRate;
        var isNew = Math.Abs(rate - OrbitRate) > NewRateShare * rate;
        OrbitRate = rate;
        for (var group = 0; isNew && group < Groups; group++)
        {
            Bank[group].ForgetOrbitalTerms(rate);
        }
    }

    private double ChangeUntil(GpsInstant target, out double bankShare, out double lasting)
    {
        var interval = Environment.To(target);
        bankShare = _weights.Weigh(interval.Seconds, out var weights);
        var (sum, errors) = (Lanes.Zero, Lanes.Zero);
        for (var group = 0; group < Groups; group++)
        {
            // Most filters have no weight at any one horizon.
            if (weights[group] != Lanes.Zero)
            {
                sum += weights[group] * Bank[group].Forecast(interval, out var error);
                errors += weights[group] * error;
            }
        }

        lasting = Vector256.Sum(errors);
        return Vector256.Sum(sum);
    }

    // The solutions' present error, as the filters estimate it.
    private double LastingError()
    {
        _weights.Weigh(0, out var weights);
        var error = Lanes.Zero;
        for (var group = 0; group < Groups; group++)
        {
            error += weights[group] * Bank[group][PhaseWander];
        }

        return Vector256.Sum(error);
    }

    private double PredictWithReadings(GpsInstant origin, GpsInstant target, out double shareRead)
    {
        shareRead = 0;
        var offset = Offset + ChangeUntil(target, out _, out _);
        var readSeconds = Holdover.IsKnown ? Environment.SecondsOfReadings(origin) : 0;
        if (readSeconds == 0)
        {
            return offset;
        }

        // The holdover weights count for the share of the way that the readings cover.
        var expected = Environment.To(target);
        var measured = Environment.To(target, readingsUpTo: origin);
        shareRead = Math.Min(readSeconds / measured.Seconds, 1);
        InlineArray4<Lanes> holdover = default;
        _weights.Weigh(measured.Seconds, out var ordinary);
        Holdover.Weigh(holdover);

        var unexpected = measured.InputPhase[Inputs.Temperature] - expected.InputPhase[Inputs.Temperature];
        var sum = Lanes.Zero;
        for (var group = 0; group < Groups; group++)
        {
            var shift = (holdover[group] - ordinary[group]) * shareRead;
            sum += shift * Bank[group].Forecast(expected, out _);
            sum += (ordinary[group] + shift) * Bank[group].Gain(Inputs.Temperature) * unexpected;
        }

        return offset + Vector256.Sum(sum);
    }

    private void TryHoldover(in NormalPoint point, in PredictionInterval interval)
    {
        Holdover.Advance(point, interval.InputPhase[Inputs.Temperature]);
        if (!Holdover.HasOpenTrial && point.Spacing > Duration.Zero)
        {
            var target = Time + HoldoverWeights.TrialLength(point.Spacing);
            Holdover.Open(ref Bank, Environment.To(target), target, Offset);
        }
    }
}
