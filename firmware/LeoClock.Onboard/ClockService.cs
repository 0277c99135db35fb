using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Onboard;

/// <summary>
/// The predictor in the present: it takes samples and pulses, answers requests, and goes into holdover by itself.
/// </summary>
internal sealed class ClockService(Downlink downlink, EventLog events, ClockPredictor predictor)
{
    private readonly Timekeeper _time = new(events);
    private Duration _nextEpochUptime;
    private Duration _nextReadingUptime;
    private GpsInstant? _latestOrigin;
    private int _reportedUpsets;
    private bool _isInDoubt;

    public ClockPredictor Predictor { get; private set; } = WithDeferredBackup(predictor);

    public PredictorState State { get; private set; } = PredictorState.Invalid;

    /// <summary>Whether forecasts are usable, and nothing about them is in doubt.</summary>
    public bool IsValid => State is PredictorState.Tracking or PredictorState.Holdover && !_isInDoubt;

    /// <summary>
    /// Makes forecasts invalid until the next sample, for a predictor that may have forgotten a doubt.
    /// </summary>
    public bool AwaitsSample { get; set; }

    public double? Temperature { get; set; }

    // A pulse may be this late before the firmware forecasts without it.
    private static Duration PulseGrace => Duration.FromSeconds(0.5);

    public GpsInstant Now(Duration uptime) => _time.Now(uptime) ?? default;

    public void Restart(PredictorSettings settings)
    {
        Predictor = WithDeferredBackup(new ClockPredictor(settings));
        _time.Reset();
        _latestOrigin = null;
        _reportedUpsets = 0;
    }

    public void Tone(GpsInstant time, Duration uptime) => _time.Tone(time, uptime);

    public void Add(in ClockSample sample, Duration uptime)
    {
        // Without a pulse, only the origins that the ground asks for show how late the solutions come.
        var arrival = _time.Arrival(uptime);
        arrival = arrival with { NotBefore = arrival.NotBefore ?? _latestOrigin };
        _latestOrigin = null;

        var before = Predictor.Guard.Unchecked.DataTime;
        var report = Predictor.Add(
            sample with
            {
                TemperatureCelsius = sample.TemperatureCelsius ?? Temperature,
            },
            arrival);

        // Adding has just checked the state.
        var forecaster = Predictor.Guard.Unchecked;
        events.Advance(forecaster.Interval);
        AwaitsSample &= forecaster.LatestSampleTime != sample.Time;
        if ((report.Findings & Findings.TimeStep) != 0 || forecaster.DataTime < before)
        {
            _time.SamplesJumped();
        }

        if (forecaster.DataTime == sample.Time && sample.Time != before)
        {
            _time.Sample(sample.Time, uptime);
        }

        ReportUpsets(uptime);
        events.Raise(report);
        UpdateState(forecaster, uptime);
    }

    public void Pulse(Duration uptime)
    {
        if (_time.Pulse(uptime))
        {
            var forecaster = Checked(uptime);
            UpdateState(forecaster, uptime);
            SendEpochForecast(forecaster, uptime);
            _nextEpochUptime += PulseGrace;
        }
    }

    public void Tick(Duration uptime)
    {
        ReadSensorInOutage(uptime);
        Predictor.Guard.CatchUp();

        // Lost pulses first make the forecasts invalid for a while, so that the ground can't miss the change of source.
        var forecaster = Checked(uptime);
        _time.Tick(uptime, longestFlywheel: forecaster.Settings.InvalidAfter + Probation.Length);
        UpdateState(forecaster, uptime);
        if (uptime >= _nextEpochUptime)
        {
            SendEpochForecast(forecaster, uptime);
        }
    }

    public CommandStatus Answer(in ForecastRequest request, Duration uptime)
    {
        var forecaster = Checked(uptime);
        var valid =
            request.Count is >= 1 and <= ForecastRequest.MostHorizons && !(request.Origin < forecaster.DataTime);
        for (var i = 0; valid && i < request.Count; i++)
        {
            valid = request.Horizon(i) >= Duration.Zero;
        }

        if (!valid)
        {
            return CommandStatus.InvalidArgument;
        }

        _latestOrigin = request.Origin;
        var isUsable = Degraded(PredictorState.Tracking, uptime) != PredictorState.Invalid;
        var validFor = isUsable ? forecaster.ValidFor(request.Origin) : Duration.Zero;
        var state = Degraded(forecaster.StateAt(request.Origin), uptime);
        for (var i = 0; i < request.Count; i++)
        {
            var forecast = forecaster.Predict(request.Origin, request.Horizon(i), state);
            downlink.Send(new ForecastTelemetry(request.Origin, forecast, validFor));
        }

        return CommandStatus.Accepted;
    }

    public CommandStatus Answer(in CoefficientRequest request)
    {
        if (request.Horizon < Duration.Zero)
        {
            return CommandStatus.InvalidArgument;
        }

        Span<PeriodicTerm> terms = stackalloc PeriodicTerm[ModelCoefficients.MostTerms];
        var coefficients = Predictor.GetCoefficients(request.Horizon, terms);
        downlink.Send(new CoefficientTelemetry(Predictor.Settings.Model, coefficients, terms));
        return CommandStatus.Accepted;
    }

    public CommandStatus Broadcast(GpsInstant origin, MessageFormat format, Duration uptime)
    {
        var forecaster = Checked(uptime);
        if (origin < forecaster.DataTime)
        {
            return CommandStatus.InvalidArgument;
        }

        _latestOrigin = origin;
        var message = forecaster.Broadcast(origin, format);
        message = message with { State = Degraded(message.State, uptime) };
        if (format == MessageFormat.Wide)
        {
            downlink.Send(new WideBroadcastTelemetry(message));
        }
        else
        {
            downlink.Send(new BroadcastTelemetry(message));
        }

        return CommandStatus.Accepted;
    }

    // Like a checkpoint, the copy that upsets are mended from is made after the reply has gone.
    private static ClockPredictor WithDeferredBackup(ClockPredictor predictor)
    {
        predictor.Guard.DefersBackup = true;
        return predictor;
    }

    // While samples come, each carries the sensor's reading. When they are overdue, the readings go in by themselves.
    private void ReadSensorInOutage(Duration uptime)
    {
        if (Temperature is not { } celsius || uptime < _nextReadingUptime || _time.Now(uptime) is not { } now)
        {
            return;
        }

        _nextReadingUptime = uptime + Timekeeper.Second;
        var forecaster = Predictor.Guard.Unchecked;
        if (now - forecaster.DataTime > forecaster.Interval + Timekeeper.Second)
        {
            Predictor.AddTemperature(now, celsius);
        }
    }

    // One check for upsets serves all that one command or tick asks.
    private Forecaster Checked(Duration uptime)
    {
        var forecaster = Predictor.Guard.ForReading();
        ReportUpsets(uptime);
        return forecaster;
    }

    private void ReportUpsets(Duration uptime)
    {
        if (Predictor.Upsets != _reportedUpsets)
        {
            _reportedUpsets = Predictor.Upsets;
            events.Raise(EventCode.MemoryUpset, Now(uptime), _reportedUpsets);
        }
    }

    private Forecast Predict(Forecaster forecaster, GpsInstant origin, Duration horizon, Duration uptime)
    {
        var forecast = forecaster.Predict(origin, horizon);
        return forecast with { State = Degraded(forecast.State, uptime) };
    }

    // Without pulses the time itself is in holdover, however fresh the samples are. No sigma can cover a wrong time.
    private PredictorState Degraded(PredictorState state, Duration uptime)
    {
        var missing = _time.WithoutPulse(uptime);
        if (missing > Predictor.Settings.InvalidAfter || _time.IsInDoubt(uptime) || AwaitsSample)
        {
            return PredictorState.Invalid;
        }

        return missing > Duration.Zero && state == PredictorState.Tracking ? PredictorState.Holdover : state;
    }

    // A sample may be stamped a little ahead of the board's idea of the time.
    private GpsInstant? Origin(Forecaster forecaster, Duration uptime)
    {
        var now = _time.Now(uptime);
        return now < forecaster.DataTime ? forecaster.DataTime : now;
    }

    private void UpdateState(Forecaster forecaster, Duration uptime)
    {
        _isInDoubt = forecaster.IsInDoubt;
        var state = Origin(forecaster, uptime) is { } origin
            ? Degraded(forecaster.StateAt(origin), uptime)
            : PredictorState.Invalid;
        if (state != State)
        {
            State = state;
            events.Raise(EventCode.StateChanged, Now(uptime), (int)state);
        }
    }

    private void SendEpochForecast(Forecaster forecaster, Duration uptime)
    {
        _nextEpochUptime = uptime + Timekeeper.Second;
        if (Origin(forecaster, uptime) is { } origin && forecaster.DataTime is not null)
        {
            var pastTheSecond = new Duration(origin.TimeOfDay.Nanoseconds % Timekeeper.Second.Nanoseconds);
            var forecast = Predict(forecaster, origin, Timekeeper.Second - pastTheSecond, uptime);
            downlink.Send(new EpochForecast(forecast, _time.Source));
        }
    }
}
