using System.Diagnostics;
using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>Streams a plan's samples to the firmware and collects its forecasts.</summary>
public sealed class Replayer(LinkSession link, ReplayPlan plan)
{
    // While a slow replay waits, it checks this often that the target is alive.
    private static readonly TimeSpan LivenessInterval = TimeSpan.FromSeconds(1);

    private readonly List<ForecastTelemetry> _forecasts = [];
    private readonly List<BroadcastMessage> _messages = [];
    private readonly List<EventTelemetry> _events = [];
    private readonly Duration[][] _requests = [.. plan.Horizons.Chunk(ForecastRequest.MostHorizons)];
    private long _start;

    /// <summary>Called with each sample's index before it is sent.</summary>
    public Action<int>? BeforeSample { get; init; }

    public ReplayRecord Run()
    {
        var version = link.Connect();
        link.Command(new ConfigureCommand(ProfileText.Format(plan.Settings)));
        link.Command(default(ResetCountersCommand));
        var allocatedBefore = link.Housekeeping().AllocatedBytes;
        link.Received += packet => _events.AddRange(packet is EventTelemetry raised ? [raised] : []);
        _start = Stopwatch.GetTimestamp();
        var origin = 0;
        for (var i = 0; i <= plan.Samples.Count; i++)
        {
            for (; origin < plan.Origins.Count && (i == plan.Samples.Count || plan.Origins[origin] < plan.Samples[i].Time); origin++)
            {
                Ask(plan.Origins[origin]);
            }

            if (i < plan.Samples.Count)
            {
                BeforeSample?.Invoke(i);
                WaitFor(plan.Samples[i].Time);
                link.Command(new ClockSampleCommand(plan.Samples[i]));
            }
        }

        var coefficients = link.Command(new CoefficientRequest(plan.Horizons.Max())).One<CoefficientTelemetry>();
        var housekeeping = link.Housekeeping();
        return new ReplayRecord(
            link.Target.Info,
            version,
            _forecasts,
            _messages,
            _events,
            coefficients,
            housekeeping,
            allocatedBefore < 0 ? null : housekeeping.AllocatedBytes - allocatedBefore,
            new LinkTraffic(link.BytesSent, link.BytesReceived, link.Retries));
    }

    private void Ask(GpsInstant origin)
    {
        WaitFor(origin);
        foreach (var horizons in _requests)
        {
            var before = _forecasts.Count;
            _forecasts.AddRange(link.Command(new ForecastRequest(origin, horizons)).Packets.OfType<ForecastTelemetry>());
            if (_forecasts.Count - before != horizons.Length)
            {
                throw new TargetException($"{link.Target.Info.Name} sent {_forecasts.Count - before} forecasts for {horizons.Length} horizons");
            }
        }

        _messages.Add(link.Command(new BroadcastRequest(origin)).One<BroadcastTelemetry>().Message);
    }

    private void WaitFor(GpsInstant time)
    {
        while (plan.Speed is { } speed && (time - plan.Samples[0].Time).Seconds / speed - Stopwatch.GetElapsedTime(_start).TotalSeconds is > 0 and var left)
        {
            link.Listen(TimeSpan.FromSeconds(Math.Min(left, LivenessInterval.TotalSeconds)));
            if (left > LivenessInterval.TotalSeconds)
            {
                link.Command(default(NoOpCommand));
            }
        }
    }
}
