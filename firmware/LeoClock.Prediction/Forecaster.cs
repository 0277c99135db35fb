namespace LeoClock.Prediction;

/// <summary>
/// The screen and the model, joined by the integrity rule: a usable forecast has a sigma that covers every reading of
/// the data that is still open. docs/integrity.md states it. Callers' times are time tags.
/// </summary>
internal sealed class Forecaster
{
    // Eleven days: far past any clock error, and far short of overflow when squared.
    private const double LargestNanoseconds = 1e15;

    // The default holdover begins with the fourth missing sample, so that three suspects don't start it.
    private const int IntervalsBeforeHoldover = 3;

    // In doubt, the validity is rounded down by up to this power of a half of what it would otherwise be.
    private const int HalvingsOfValidity = 5;

    private readonly ScoredModel _model;
    private readonly Screen _screen;
    private UsualLatency _latency;
    private double _sharedSigma;

    public Forecaster(PredictorSettings settings)
    {
        Settings = settings;
        _model = new ScoredModel(ClockModel.For(settings));
        _screen = new Screen(_model, settings);
    }

    public PredictorSettings Settings { get; }

    /// <summary>The typical time between samples.</summary>
    public Duration Interval => _screen.Interval;

    public GpsInstant? LatestSampleTime => _screen.HasSample ? _screen.Timeline.ToTag(_screen.LatestTime) : null;

    /// <summary>The time of the latest sample that forecasts rest on. An earlier origin would have hindsight.</summary>
    public GpsInstant? DataTime => _screen.HasSample ? _screen.Timeline.ToTag(_screen.DataTime) : null;

    public bool IsInDoubt => _screen.IsInDoubt;

    /// <summary>How far apart the open readings lie, in ns. A doubt about the time has no bound.</summary>
    public double DoubtSize => _screen.State == ScreenState.TimeInDoubt ? double.PositiveInfinity : _screen.Doubt.Size;

    /// <summary>Whether the model still gives numbers.</summary>
    public bool IsSound => !_screen.HasSample || _model.Model.IsFiniteAt(_screen.ModelTime);

    public SampleReport Add(in ClockSample sample, in SampleArrival arrival)
    {
        if (!sample.Time.IsInRange || !(Math.Abs(sample.Offset.Nanoseconds) <= LargestNanoseconds))
        {
            return new SampleReport(Findings.NotFinite, sample.Time, default);
        }

        var sigma = sample.Sigma is { Nanoseconds: > 0 and < LargestNanoseconds } stated ? stated.Nanoseconds : 0;
        var temperature = sample.TemperatureCelsius is { } celsius && IsTemperature(celsius) ? celsius : double.NaN;
        var screened = new ScreenedSample(
            sample.Time, sample.Offset.Nanoseconds, sigma, 1, temperature, sample.Position ?? default);
        var report = _screen.Add(screened, arrival);
        if (arrival.NotBefore is { IsInRange: true } now && DataTime == sample.Time)
        {
            _latency.Add(now - sample.Time);
        }

        return report;
    }

    public void AddTemperature(GpsInstant time, double celsius)
    {
        // A reading from further ahead than any usable forecast has a wrong time, and would shut out the true ones.
        var isInReach = time.IsInRange && time - DataTime <= Settings.InvalidAfter;
        if (isInReach && IsTemperature(celsius))
        {
            _model.Model.AddTemperature(ToModelTime(time), celsius);
        }
    }

    public RadiationResponse GetRadiationResponse()
    {
        Span<double> gains = stackalloc double[RadiationResponse.GainCount];
        for (var input = 0; input < gains.Length; input++)
        {
            gains[input] = _screen.HasSample ? _model.Model.Gain(input) : 0;
        }

        return new RadiationResponse(gains);
    }

    public void AnnounceStep(ClockOffset? size) =>
        _screen.Announce(
            size is { } known && Math.Abs(known.Nanoseconds) <= LargestNanoseconds ? known.Nanoseconds : null);

    public void AnnounceSharedError(ClockOffset sigma) =>
        _sharedSigma = sigma.Nanoseconds is > 0 and < LargestNanoseconds ? sigma.Nanoseconds : 0;

    public Forecast Predict(GpsInstant origin, Duration horizon) => Predict(origin, horizon, StateAt(origin));

    /// <param name="stateAtOrigin">
    /// What <see cref="StateAt"/> gives, so that it is worked out once for many horizons.
    /// </param>
    public Forecast Predict(GpsInstant origin, Duration horizon, PredictorState stateAtOrigin)
    {
        if (!CanForecast(origin, horizon))
        {
            return new Forecast(
                origin + horizon, new ClockOffset(double.NaN), new ClockOffset(double.NaN), PredictorState.Invalid);
        }

        var target = ToModelTime(origin + horizon);
        var offset = _model.Predict(ToModelTime(origin), target) + CorrectionAt(target, ToModelTime(origin));
        var sigma = SigmaAt(target);
        var state = double.IsFinite(offset) && double.IsFinite(sigma) ? stateAtOrigin : PredictorState.Invalid;
        return new Forecast(origin + horizon, new ClockOffset(offset), new ClockOffset(sigma), state);
    }

    public PredictorState StateAt(GpsInstant now)
    {
        if (!CanForecast(now, Duration.Zero) || _screen.State == ScreenState.TimeInDoubt)
        {
            return PredictorState.Invalid;
        }

        var age = ToModelTime(now) - _screen.DataTime;
        if (age > Settings.InvalidAfter)
        {
            return PredictorState.Invalid;
        }

        var patience = Settings.HoldoverAfter > Duration.Zero
            ? Settings.HoldoverAfter
            : _screen.Interval * IntervalsBeforeHoldover + _latency.Value;
        if (_screen.Interval == Duration.Zero || age <= patience)
        {
            return _screen.IsWarm ? PredictorState.Tracking : PredictorState.WarmingUp;
        }

        var mayBeAbandoned = _screen.Timeline.MayBeAbandoned(ToModelTime(now), _screen.DataTime, Settings.InvalidAfter);
        return _screen.IsWarm && !mayBeAbandoned ? PredictorState.Holdover : PredictorState.Invalid;
    }

    public Duration ValidFor(GpsInstant origin)
    {
        if (StateAt(origin) == PredictorState.Invalid)
        {
            return Duration.Zero;
        }

        var largestSigma = Settings.ValidityLimit.Nanoseconds / 2;
        var from = ToModelTime(origin);
        var until = ModelSigmaReaches(largestSigma);
        if (_screen.Doubt.IsOpen)
        {
            // The sigma only rises, so halving finds where it and the doubt together reach the limit.
            var valid = from;
            for (var halving = 0; halving < HalvingsOfValidity && until > from; halving++)
            {
                var middle = valid + (until - valid) / 2;
                (valid, until) = SigmaAt(middle) <= largestSigma ? (middle, until) : (valid, middle);
            }

            until = valid;
        }

        return Duration.Max(until - from, Duration.Zero);
    }

    public BroadcastMessage Broadcast(GpsInstant origin, MessageFormat format) =>
        CanForecast(origin, Settings.MessageInterval)
            ? BroadcastMessage.Fit(this, origin, Settings.MessageInterval, format)
            : BroadcastMessage.None(origin, Settings.MessageInterval, format);

    public ModelCoefficients GetCoefficients(Duration horizon, Span<PeriodicTerm> terms)
    {
        if (DataTime is not { } latest || !CanForecast(latest, horizon))
        {
            return default;
        }

        var curve = _model.Model.CurveFor(_screen.DataTime + horizon);
        curve.Terms.CopyTo(terms);
        return new ModelCoefficients(
            _screen.Timeline.ToTag(curve.Epoch),
            curve.A0 + Correction.At(curve.Epoch),
            curve.A1 + Correction.Frequency,
            curve.A2,
            curve.Terms.Length);
    }

    /// <summary>Returns whether the state is of this model.</summary>
    public bool Transfer(ref StateCodec codec)
    {
        var model = Settings.Model;
        codec.Value(ref model);
        _screen.Transfer(ref codec);
        _model.Transfer(ref codec);
        if (codec.Version > 1)
        {
            codec.Value(ref _latency);
            codec.Value(ref _sharedSigma);
        }

        return model == Settings.Model;
    }

    // The hold model has no frequency to correct.
    private ClockStep Correction =>
        Settings.Model == ModelKind.Hold ? _screen.Correction with { Frequency = 0 } : _screen.Correction;

    private static bool IsTemperature(double celsius) => celsius is > -273.15 and < 1000;

    // A held sample from after the origin must not be followed.
    private double CorrectionAt(GpsInstant target, GpsInstant origin) =>
        origin >= Correction.Time ? Correction.At(target) : 0;

    private GpsInstant ModelSigmaReaches(double sigma) =>
        _screen.ModelTime
        + Duration.FromSeconds(Math.Min(_model.Sigma.AgeAt(sigma), PredictorSettings.LongestSpan.Seconds));

    private double SigmaAt(GpsInstant target)
    {
        var sigma = _model.Sigma.Sigma(target - _screen.ModelTime);
        sigma = _sharedSigma > 0 ? Math.Sqrt(sigma * sigma + _sharedSigma * _sharedSigma) : sigma;
        return _screen.Doubt.IsOpen ? double.Hypot(sigma, _screen.Doubt.At(target)) : sigma;
    }

    private GpsInstant ToModelTime(GpsInstant tag) => _screen.Timeline.ToModelTime(tag);

    private bool CanForecast(GpsInstant origin, Duration horizon)
    {
        var target = origin + horizon;
        var isAhead = horizon >= Duration.Zero && target >= origin;
        return isAhead && origin.IsInRange && target.IsInRange && origin >= DataTime;
    }
}
