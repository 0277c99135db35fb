using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Onboard;

/// <summary>The predictor in the present: it takes samples and pulses, answers requests, and goes into holdover by itself.</summary>
internal sealed class ClockService(Downlink downlink, EventLog events, ClockPredictor predictor)
{
    // A pulse may be this late before the firmware forecasts without it.
    private static Duration PulseGrace => Duration.FromSeconds(0.5);

    private readonly Timekeeper _time = new();
    private Duration _nextEpochUptime;

    public ClockPredictor Predictor { get; private set; } = predictor;

    public PredictorState State { get; private set; } = PredictorState.Invalid;

    public double? Temperature { get; set; }

    public GpsInstant Now(Duration uptime) => _time.Now(uptime) ?? default;

    public void Restart(PredictorSettings settings)
    {
        Predictor = new ClockPredictor(settings);
        _time.Reset();
    }

    public void Tone(GpsInstant time) => _time.Tone(time);

    public void Add(in ClockSample sample, Duration uptime)
    {
        var before = Predictor.LatestSampleTime;
        var report = Predictor.Add(sample with { TemperatureCelsius = sample.TemperatureCelsius ?? Temperature });
        if (Predictor.LatestSampleTime is { } latest && latest != before)
        {
            events.Advance(Duration.Max(latest - (before ?? latest), Duration.Zero));
            _time.Sample(latest, uptime);
        }

        events.Raise(report);
        UpdateState(uptime);
    }

    public void Pulse(Duration uptime)
    {
        var counting = _time.Source == TimeSource.Pulse;
        if (!_time.Pulse(uptime))
        {
            return;
        }

        if (!counting)
        {
            events.Raise(EventCode.PulseAcquired, Now(uptime));
        }

        UpdateState(uptime);
        SendEpochForecast(uptime);
        _nextEpochUptime += PulseGrace;
    }

    public void Tick(Duration uptime)
    {
        if (_time.LosesPulse(uptime))
        {
            events.Raise(EventCode.PulseLost, Now(uptime));
        }

        UpdateState(uptime);
        if (uptime >= _nextEpochUptime)
        {
            SendEpochForecast(uptime);
        }
    }

    public CommandStatus Answer(in ForecastRequest request, Duration uptime)
    {
        var valid = request.Count is >= 1 and <= ForecastRequest.MostHorizons && !(request.Origin < Predictor.LatestSampleTime);
        for (var i = 0; valid && i < request.Count; i++)
        {
            valid = request.Horizon(i) >= Duration.Zero;
        }

        var validFor = Predictor.ValidFor(request.Origin);
        for (var i = 0; valid && i < request.Count; i++)
        {
            downlink.Send(new ForecastTelemetry(request.Origin, Predict(request.Origin, request.Horizon(i), uptime), validFor));
        }

        return valid ? CommandStatus.Accepted : CommandStatus.InvalidArgument;
    }

    public CommandStatus Answer(in CoefficientRequest request)
    {
        if (request.Horizon < Duration.Zero)
        {
            return CommandStatus.InvalidArgument;
        }

        Span<PeriodicTerm> terms = stackalloc PeriodicTerm[ModelCoefficients.MostTerms];
        downlink.Send(new CoefficientTelemetry(Predictor.Settings.Model, Predictor.GetCoefficients(request.Horizon, terms), terms));
        return CommandStatus.Accepted;
    }

    public CommandStatus Answer(in BroadcastRequest request, Duration uptime)
    {
        if (request.Origin < Predictor.LatestSampleTime)
        {
            return CommandStatus.InvalidArgument;
        }

        var message = Predictor.Broadcast(request.Origin);
        downlink.Send(new BroadcastTelemetry(message with { State = Degraded(message.State, uptime) }));
        return CommandStatus.Accepted;
    }

    private Forecast Predict(GpsInstant origin, Duration horizon, Duration uptime)
    {
        var forecast = Predictor.Predict(origin, horizon);
        return forecast with { State = Degraded(forecast.State, uptime) };
    }

    // Without pulses the time itself is in holdover, however fresh the samples are.
    private PredictorState Degraded(PredictorState state, Duration uptime)
    {
        var missing = _time.WithoutPulse(uptime);
        return state == PredictorState.Invalid || missing > Predictor.Settings.InvalidAfter ? PredictorState.Invalid
            : missing > Duration.Zero ? PredictorState.Holdover
            : state;
    }

    // A sample may be stamped a little ahead of the board's idea of the time.
    private GpsInstant? Origin(Duration uptime) => _time.Now(uptime) is var now && now < Predictor.LatestSampleTime ? Predictor.LatestSampleTime : now;

    private void UpdateState(Duration uptime)
    {
        var state = Origin(uptime) is { } origin ? Degraded(Predictor.StateAt(origin), uptime) : PredictorState.Invalid;
        if (state != State)
        {
            State = state;
            events.Raise(EventCode.StateChanged, Now(uptime), (int)state);
        }
    }

    private void SendEpochForecast(Duration uptime)
    {
        _nextEpochUptime = uptime + Timekeeper.Second;
        if (Origin(uptime) is { } origin && Predictor.LatestSampleTime is not null)
        {
            var toNextSecond = Timekeeper.Second - new Duration(origin.TimeOfDay.Nanoseconds % Timekeeper.Second.Nanoseconds);
            downlink.Send(new EpochForecast(Predict(origin, toNextSecond, uptime), _time.Source));
        }
    }
}
