using System.Diagnostics;
using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>Follows a firmware at work, and asks for forecasts after each of its samples.</summary>
public sealed class Watcher
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan LivenessInterval = TimeSpan.FromSeconds(1);

    private readonly LinkSession _link;
    private readonly ReceiverListener? _receiver;
    private readonly Duration[] _horizons;
    private readonly Queue<ClockSample> _taken = new();
    private long _lastCommand;
    private ReceiverCounts _counts;
    private DeviceTelemetry _devices;

    /// <param name="receiver">
    /// Whose samples are sent up the link; null where the board has a receiver of its own.
    /// </param>
    /// <param name="horizons">
    /// Fewer than <see cref="ForecastRequest.MostHorizons"/>, since the present takes one.
    /// </param>
    public Watcher(LinkSession link, ReceiverListener? receiver, IReadOnlyList<Duration> horizons)
    {
        _link = link;
        _receiver = receiver;
        _horizons = [Duration.Zero, .. horizons];
        Errors = [.. horizons.Select(horizon => new RunningError(horizon))];
        link.Received += Take;
    }

    public event Action<ClockSample>? Sampled;

    public event Action<EventTelemetry>? Raised;

    public IReadOnlyList<RunningError> Errors { get; }

    /// <summary>The firmware's estimate of the clock now.</summary>
    public Forecast? Present { get; private set; }

    public long Samples { get; private set; }

    public bool HasEnded => _receiver is { HasEnded: true };

    /// <summary>Why no sample comes, or why the samples are not the oscillator's; null where all is well.</summary>
    public string? Trouble => _receiver is { Decoder: var decoder }
        ? _receiver.Trouble ?? (decoder.SteersClock ? ReceiverAdvice.Steering(decoder.Protocol) : null)
        : TroubleOnBoard();

    /// <summary>Does what is due, or waits a moment.</summary>
    public void Turn()
    {
        if (_receiver?.Take() is { } samples)
        {
            foreach (var sample in samples)
            {
                _link.Command(new ClockSampleCommand(sample));
                Follow(sample, asks: true);
            }
        }
        else if (_taken.TryDequeue(out var sample))
        {
            // The firmware forecasts only from its latest sample.
            Follow(sample, asks: _taken.Count == 0);
        }
        else
        {
            _link.Listen(Pause);
        }

        if (Stopwatch.GetElapsedTime(_lastCommand) >= LivenessInterval)
        {
            _lastCommand = Stopwatch.GetTimestamp();
            _counts = _link.Housekeeping().Receiver;
            _devices = _link.Command(default(DeviceRequest)).One<DeviceTelemetry>();
        }
    }

    private string? TroubleOnBoard()
    {
        if (_devices.Receiver != DeviceHealth.Working)
        {
            return $"receiver: {DeviceAdvice.Receiver.On(_devices.Receiver).Finding}";
        }

        if (Samples == 0 && _counts.Samples == 0)
        {
            return $"receiver: {ReceiverCheck.Judge(_counts, _devices).Finding}";
        }

        return _devices.ReceiverSteersClock ? ReceiverAdvice.Steering(_devices.ReceiverProtocol) : null;
    }

    private void Follow(ClockSample sample, bool asks)
    {
        Samples++;
        foreach (var error in Errors)
        {
            error.Judge(sample);
        }

        var reply = asks ? _link.Try(new ForecastRequest(sample.Time, _horizons)) : null;
        if (reply?.Packets.OfType<ForecastTelemetry>().ToList() is [var present, .. var ahead])
        {
            Present = present.Forecast;
            foreach (var (error, packet) in Errors.Zip(ahead))
            {
                error.Add(packet.Forecast);
            }
        }

        Sampled?.Invoke(sample);
    }

    private void Take(IPacket packet)
    {
        switch (packet)
        {
            case ReceiverSampleTelemetry taken when _receiver is null:
                _taken.Enqueue(taken.Sample);
                break;
            case EpochForecast epoch:
                Present = epoch.Forecast;
                break;
            case EventTelemetry raised:
                Raised?.Invoke(raised);
                break;
        }
    }
}
