using LeoClock.Link;
using LeoClock.Prediction;
using LeoClock.Receivers;

namespace LeoClock.Onboard;

/// <summary>Takes samples, and the time of the next pulse, from a GNSS receiver's own messages.</summary>
internal sealed class ReceiverService(
    IPlatform platform, Downlink downlink, EventLog events, ClockService clock, StepMeter steps)
{
    private readonly ReceiverDecoder _decoder = new(isLive: true);
    private ReceiverCounts _countsAtReset;
    private uint _bytes;
    private long _reportedDamage;
    private bool _reportedSteering;

    public ReceiverCounts Counts => AllCounts.Since(_countsAtReset);

    private static Duration Second => Duration.FromSeconds(1);

    private ReceiverCounts AllCounts => new(
        _bytes,
        (uint)_decoder.Frames,
        (uint)_decoder.DamagedFrames,
        (uint)_decoder.Samples,
        (uint)_decoder.EpochsWithoutFix,
        (uint)_decoder.EpochsWithoutWeek);

    public void ResetCounts() => _countsAtReset = AllCounts;

    public DeviceTelemetry Describe(DeviceTelemetry devices) =>
        devices with { ReceiverProtocol = _decoder.Protocol, ReceiverSteersClock = _decoder.SteersClock };

    /// <summary>Returns whether the bytes completed a sample.</summary>
    /// <param name="hasSensor">
    /// Whether the board has its own thermometer, which the receiver's must not stand in for.
    /// </param>
    public bool Receive(ReadOnlySpan<byte> bytes, bool hasSensor)
    {
        _bytes += (uint)bytes.Length;
        var before = _decoder.Samples;
        while (_decoder.TryRead(ref bytes, out var sample))
        {
            Take(sample with { TemperatureCelsius = hasSensor ? clock.Temperature : sample.TemperatureCelsius });
        }

        if (_decoder.DamagedFrames != _reportedDamage)
        {
            _reportedDamage = _decoder.DamagedFrames;
            Raise(EventCode.ReceiverFrameDamaged);
        }

        if (_decoder.SteersClock && !_reportedSteering)
        {
            Raise(EventCode.ReceiverSteersClock);
        }

        _reportedSteering = _decoder.SteersClock;
        return _decoder.Samples != before;
    }

    private void Take(in ClockSample sample)
    {
        var start = platform.Uptime;
        clock.Add(sample, start);

        // A whole second's solution comes between that second's pulse and the next, unless it was held back.
        if (!_decoder.WasHeld && sample.Time.Nanoseconds % Second.Nanoseconds == 0)
        {
            clock.Tone(sample.Time + Second, start);
        }

        var isLate = steps.Add(platform.Uptime - start, startsStep: true);
        downlink.Send(new ReceiverSampleTelemetry(sample));
        if (isLate)
        {
            Raise(EventCode.DeadlineMissed, steps.Last.Nanoseconds);
        }
    }

    private void Raise(EventCode code, double value = 0) => events.Raise(code, clock.Now(platform.Uptime), value);
}
