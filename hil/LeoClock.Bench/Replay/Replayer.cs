using System.Diagnostics;
using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>Streams a plan's samples to the firmware and collects its forecasts.</summary>
public sealed class Replayer(LinkSession link, ReplayPlan plan)
{
    // While a slow replay waits, it checks this often that the target is alive.
    private static readonly TimeSpan LivenessInterval = TimeSpan.FromSeconds(1);

    // The firmware learns the solutions' latency from the origins that it is asked for, over this many samples.
    private const int SamplesThatShowLatency = 8;

    private readonly SpooledList<ForecastTelemetry> _forecasts = new();
    private readonly SpooledList<BroadcastMessage> _messages = new();
    private bool _knowsWideMessages = true;
    private readonly List<EventTelemetry> _events = [];
    private readonly Duration[][] _requests = [.. plan.Horizons.Chunk(ForecastRequest.MostHorizons)];
    private long _start;
    private long _allocatedBefore;
    private int _sample;
    private bool _running;

    /// <summary>Called with each sample's index before it is sent.</summary>
    public Action<int>? BeforeSample { get; init; }

    /// <summary>Called with the time of each sample and origin before it is sent or asked for.</summary>
    public Action<GpsInstant>? Reached { get; init; }

    /// <summary>
    /// Called when the target has died or restarted. If it returns true, the replay goes on from the firmware's checkpoint:
    /// the samples since then are sent again, and the forecasts since then replace the earlier ones.
    /// </summary>
    public Func<bool>? Revive { get; init; }

    /// <summary>
    /// False where time can't be turned back: after a restart the replay then simply goes on, as a steered one does.
    /// </summary>
    public bool Rewinds { get; init; } = true;

    public ReplayRecord Run()
    {
        link.Received += Take;
        var version = link.Connect();
        Configure();
        link.Command(default(ResetCountersCommand));
        _allocatedBefore = link.Housekeeping().AllocatedBytes;
        _start = Stopwatch.GetTimestamp();
        for (var resumed = false; ; resumed = true)
        {
            try
            {
                if (resumed)
                {
                    Resume();
                }

                _running = true;
                Stream();
                return Finish(version);
            }
            catch (TargetException)
            {
                _running = false;
                if (Revive?.Invoke() != true)
                {
                    throw;
                }
            }
        }
    }

    private void Configure()
    {
        link.Command(new ConfigureCommand(ProfileText.Format(plan.Settings)));
        plan.Receiver?.Configure(link);
    }

    private void Send(int sample)
    {
        if (plan.Receiver is { } receiver)
        {
            receiver.Send(link, sample);
        }
        else if (link.Target.Receiver is { } standIn)
        {
            standIn.Send(link, Reported(sample));
        }
        else
        {
            link.Command(new ClockSampleCommand(Reported(sample)));
        }
    }

    private ClockSample Reported(int sample) =>
        plan.Steering?.Reported(sample, plan.Samples[sample]) ?? plan.Samples[sample];

    private void Take(IPacket packet)
    {
        if (packet is EventTelemetry raised)
        {
            _events.Add(raised);
            if (_running && raised.Code is EventCode.ColdStart or EventCode.WarmStart)
            {
                throw new TargetException($"{link.Target.Info.Name} restarted during the replay");
            }
        }
    }

    private void Resume()
    {
        link.Connect();
        var latest = link.Housekeeping().LatestSample;
        if (latest == default)
        {
            Configure();
        }

        _allocatedBefore = link.Housekeeping().AllocatedBytes;
        var origins = _messages.Count;
        if (Rewinds && plan.Steering is null)
        {
            _sample = Enumerable.Range(0, _sample).LastOrDefault(index => plan.Samples[index].Time == latest, -1) + 1;
            origins = plan.Origins.Take(origins).TakeWhile(origin => _sample > 0 && origin < plan.ArrivalOf(_sample - 1)).Count();
        }

        _messages.Truncate(origins);
        _forecasts.Truncate(origins * plan.Horizons.Count);
    }

    private void Stream()
    {
        while (_messages.Count < plan.Origins.Count || _sample < plan.Samples.Count)
        {
            var origin = _messages.Count < plan.Origins.Count ? plan.Origins[_messages.Count] : (GpsInstant?)null;
            var arrival = _sample < plan.Samples.Count ? plan.ArrivalOf(_sample) : (GpsInstant?)null;
            if (plan.Steering is { Due: { } due } steering && !(arrival <= due) && !(origin < due))
            {
                WaitFor(due);
                steering.Act(link);
            }
            else if (origin is not null && !(arrival <= origin))
            {
                Ask(origin.Value);
            }
            else
            {
                BeforeSample?.Invoke(_sample);
                WaitFor(plan.ArrivalOf(_sample));
                ShowLatency();
                Send(_sample++);
            }
        }
    }

    private ReplayRecord Finish(VersionTelemetry version)
    {
        var coefficients = link.Command(new CoefficientRequest(plan.Horizons.Max())).One<CoefficientTelemetry>();
        var radiation = AskForRadiation(version);
        var housekeeping = link.Housekeeping();
        return new ReplayRecord(
            link.Target.Info,
            version,
            _forecasts,
            _messages,
            _events,
            coefficients,
            housekeeping,
            _allocatedBefore < 0 ? null : housekeeping.AllocatedBytes - _allocatedBefore,
            new LinkTraffic(link.BytesSent, link.BytesReceived, link.Retries))
        {
            Radiation = radiation,
        };
    }

    // Release 0.1.0 does not know the request, and would count it as a rejected command.
    private RadiationResponse? AskForRadiation(VersionTelemetry version) =>
        plan.Settings.Model == ModelKind.Adaptive && version.Firmware != "0.1.0"
            ? link.Command(default(RadiationRequest)).One<RadiationTelemetry>().Response
            : null;

    // In flight, users have been asking all through the warm-up. Here a few requests before the first origin stand for them.
    private void ShowLatency()
    {
        var arrival = plan.ArrivalOf(_sample);
        var endsWarmUp = _messages.Count == 0 && plan.Origins.Count > 0
            && plan.ArrivalOf(Math.Min(_sample + SamplesThatShowLatency, plan.Samples.Count - 1)) > plan.Origins[0];
        if (endsWarmUp && arrival > plan.Samples[_sample].Time)
        {
            link.Try(new BroadcastRequest(arrival));
        }
    }

    private void Ask(GpsInstant origin)
    {
        WaitFor(origin);
        foreach (var horizons in _requests)
        {
            var forecasts = Request(new ForecastRequest(origin, horizons))?.Packets.OfType<ForecastTelemetry>().ToList()
                ?? [.. horizons.Select(horizon => NoForecast(origin, horizon))];
            if (forecasts.Count != horizons.Length)
            {
                throw new TargetException($"{link.Target.Info.Name} sent {forecasts.Count} forecasts for {horizons.Length} horizons");
            }

            forecasts.ForEach(_forecasts.Add);
        }

        _messages.Add(MessageThatFits(origin));
    }

    // The compact message where it holds the clock, else the wide one, which an older firmware does not know.
    private BroadcastMessage MessageThatFits(GpsInstant origin)
    {
        var noMessage = new BroadcastMessage(origin, plan.Settings.MessageInterval, 0, 0, 0, default, default, PredictorState.Invalid);
        var compact = Request(new BroadcastRequest(origin))?.One<BroadcastTelemetry>().Message;
        if (compact is not { Fits: false } || !_knowsWideMessages)
        {
            return compact ?? noMessage;
        }

        var reply = link.Try(new WideBroadcastRequest(origin));
        _knowsWideMessages = reply.Status != CommandStatus.UnknownCommand;
        return reply.Status == CommandStatus.Accepted ? reply.One<WideBroadcastTelemetry>().Message : compact.Value;
    }

    // A firmware that believes false time tags refuses an origin before them. Its user then has no forecast.
    private Reply? Request<T>(T request)
        where T : IPacket
    {
        var reply = plan.Arrivals is null && plan.Receiver is null ? link.Command(request) : link.Try(request);
        return reply.Status == CommandStatus.Accepted ? reply : null;
    }

    private static ForecastTelemetry NoForecast(GpsInstant origin, Duration horizon)
    {
        var unknown = new ClockOffset(double.NaN);
        return new ForecastTelemetry(origin, new Forecast(origin + horizon, unknown, unknown, PredictorState.Invalid), Duration.Zero);
    }

    private void WaitFor(GpsInstant time)
    {
        while (plan.Speed is { } speed && (time - plan.ArrivalOf(0)).Seconds / speed - Stopwatch.GetElapsedTime(_start).TotalSeconds is > 0 and var left)
        {
            link.Listen(TimeSpan.FromSeconds(Math.Min(left, LivenessInterval.TotalSeconds)));
            if (left > LivenessInterval.TotalSeconds)
            {
                link.Command(default(NoOpCommand));
            }
        }

        Reached?.Invoke(time);
    }
}
