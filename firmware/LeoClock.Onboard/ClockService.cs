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
    private Duration _nextSecondUptime;
    private GpsInstant? _latestOrigin;
    private int _reportedUpsets;
    private bool _isInDoubt;

    public ClockPredictor Predictor { get; private set; } = predictor;

    public PredictorState State { get; private set; } = PredictorState.Invalid;

    /// <summary>Whether forecasts are usable, and nothing about them is in doubt.</summary>
    public bool IsValid => State is PredictorState.Tracking or PredictorState.Holdover && !_isInDoubt;

    /// <summary>
    /// Makes forecasts invalid until the next sample, for a predictor that may have forgotten a doubt.
    /// </summary>
    public bool AwaitsSample { get; set; }

    public double? Temperature { get; set; }

    /// <summary>The uptime at which the next second's forecast goes out, unless a pulse comes first.</summary>
    public Duration NextEpochUptime => _nextEpochUptime;

    // A pulse may be this late before the firmware forecasts without it.
    private static Duration PulseGrace => Duration.FromSeconds(0.5);

    public GpsInstant Now(Duration uptime) => _time.Now(uptime) ?? default;

    /// <summary>The present as forecasts are made from it; null until the time is known.</summary>
    public GpsInstant? Origin(Duration uptime) => Origin(Predictor.Status, uptime);

    public SteeringCommand Steer(GpsInstant time, Duration uptime) =>
        IsTimeTrusted(uptime) && !AwaitsSample ? Predictor.Steer(time) : SteeringCommand.None(time);

    public void Restart(PredictorSettings settings)
    {
        Predictor = new ClockPredictor(settings);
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

        var report = Predictor.Add(
            sample with
            {
                TemperatureCelsius = sample.TemperatureCelsius ?? Temperature,
            },
            arrival);

        ref readonly var status = ref Checked(uptime);
        events.Advance(status.Interval);
        AwaitsSample &= status.LatestSampleTime != sample.Time;
        _time.Follow(status, sample.Time, uptime);
        events.Raise(report);
        UpdateState(status, uptime);
    }

    public void Pulse(Duration uptime)
    {
        if (_time.Pulse(uptime))
        {
            ref readonly var status = ref Checked(uptime);
            UpdateState(status, uptime);
            SendEpochForecast(status, uptime);
            _nextEpochUptime = uptime + Timekeeper.Second + PulseGrace;
        }
    }

    public void Tick(Duration uptime)
    {
        if (uptime >= _nextSecondUptime)
        {
            _nextSecondUptime = uptime.NextMultipleOf(Timekeeper.Second);
            ReadSensorInOutage(uptime);
            Predictor.Scrub();
        }

        // Lost pulses first make the forecasts invalid for a while, so that the ground can't miss the change of source.
        ref readonly var status = ref Checked(uptime);
        _time.Tick(uptime, longestFlywheel: status.InvalidAfter + Persistence.Probation);
        UpdateState(status, uptime);
        if (uptime >= _nextEpochUptime)
        {
            SendEpochForecast(status, uptime);
        }
    }

    public CommandStatus Answer(in ForecastRequest request, Duration uptime)
    {
        ref readonly var status = ref Checked(uptime);
        var valid =
            request.Count is >= 1 and <= ForecastRequest.MostHorizons && !(request.Origin < status.DataTime);
        for (var i = 0; valid && i < request.Count; i++)
        {
            valid = request.Horizon(i) >= Duration.Zero;
        }

        if (!valid)
        {
            return CommandStatus.InvalidArgument;
        }

        _latestOrigin = request.Origin;
        var validFor = IsTimeTrusted(uptime) && !AwaitsSample ? status.ValidFor(request.Origin) : Duration.Zero;
        for (var i = 0; i < request.Count; i++)
        {
            var forecast = Predict(request.Origin, request.Horizon(i), uptime);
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
        ref readonly var status = ref Checked(uptime);
        if (origin < status.DataTime)
        {
            return CommandStatus.InvalidArgument;
        }

        _latestOrigin = origin;
        var message = Predictor.Broadcast(origin, format);
        message = message with { State = Qualified(message.State, uptime) };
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

    // While samples come, each carries the sensor's reading. When they are overdue, the readings go in by themselves.
    private void ReadSensorInOutage(Duration uptime)
    {
        if (Temperature is not { } celsius)
        {
            return;
        }

        ref readonly var status = ref Predictor.Status;
        var isOverdue = _time.Now(uptime) - status.DataTime > status.Interval + Timekeeper.Second;
        if (isOverdue)
        {
            Predictor.AddTemperature(Now(uptime), celsius);
        }
    }

    private ref readonly PredictorStatus Checked(Duration uptime)
    {
        ref readonly var status = ref Predictor.Status;
        ReportUpsets(uptime);
        return ref status;
    }

    private void ReportUpsets(Duration uptime)
    {
        if (Predictor.Upsets != _reportedUpsets)
        {
            _reportedUpsets = Predictor.Upsets;
            events.Raise(EventCode.MemoryUpset, Now(uptime), _reportedUpsets);
        }
    }

    private Forecast Predict(GpsInstant origin, Duration horizon, Duration uptime)
    {
        var forecast = Predictor.Predict(origin, horizon);
        return forecast with { State = Qualified(forecast.State, uptime) };
    }

    private bool IsTimeTrusted(Duration uptime)
    {
        var missing = _time.WithoutPulse(uptime);
        return !_time.IsInDoubt(uptime) && (missing == Duration.Zero || missing <= Predictor.Status.InvalidAfter);
    }

    // Without pulses the time itself is in holdover, however fresh the samples are. No sigma can cover a wrong time.
    private PredictorState Qualified(PredictorState state, Duration uptime)
    {
        if (!IsTimeTrusted(uptime) || AwaitsSample)
        {
            return PredictorState.Invalid;
        }

        var lacksPulse = _time.WithoutPulse(uptime) > Duration.Zero;
        return lacksPulse && state == PredictorState.Tracking ? PredictorState.Holdover : state;
    }

    // A sample may be stamped a little ahead of the board's idea of the time.
    private GpsInstant? Origin(in PredictorStatus status, Duration uptime)
    {
        var now = _time.Now(uptime);
        return now < status.DataTime ? status.DataTime : now;
    }

    private void UpdateState(in PredictorStatus status, Duration uptime)
    {
        _isInDoubt = status.IsInDoubt;
        var state = Origin(status, uptime) is { } origin
            ? Qualified(status.StateAt(origin, Duration.Zero), uptime)
            : PredictorState.Invalid;
        if (state != State)
        {
            State = state;
            events.Raise(EventCode.StateChanged, Now(uptime), (int)state);
        }
    }

    private void SendEpochForecast(in PredictorStatus status, Duration uptime)
    {
        _nextEpochUptime = uptime.NextMultipleOf(Timekeeper.Second);
        if (Origin(status, uptime) is { } origin && status.DataTime is not null)
        {
            var pastTheSecond = new Duration(origin.TimeOfDay.Nanoseconds % Timekeeper.Second.Nanoseconds);
            var forecast = Predict(origin, Timekeeper.Second - pastTheSecond, uptime);
            downlink.Send(new EpochForecast(forecast, _time.Source));
        }
    }
}
