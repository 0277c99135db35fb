using System.Buffers;
using System.Diagnostics;
using LeoClock.Onboard;
using LeoClock.Prediction;
using LeoClock.Receivers;

namespace LeoClock.Bench;

/// <summary>The flight application in this process, speaking the same bytes.</summary>
public sealed class LocalTarget : ITarget, IPlatform
{
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly ArrayBufferWriter<byte> _output = new();
    private readonly OnboardApplication _application;
    private int _taken;

    /// <param name="via">What the bench speaks as its receiver, if it is one.</param>
    public LocalTarget(ReceiverProtocol? via = null)
    {
        Info = new TargetInfo("local", $"the flight code in the host's own process{ReceiverStandIn.Describe(via)}");
        _application = new OnboardApplication(this, new OnboardOptions { AllowsUpsets = true });
        Receiver = via is { } protocol ? new ReceiverStandIn(protocol, SendAsReceiver) : null;
    }

    public TargetInfo Info { get; }

    public ReceiverStandIn? Receiver { get; }

    Duration IPlatform.Uptime => new((long)((Stopwatch.GetTimestamp() - _start) * (1e9 / Stopwatch.Frequency)));

    public void Send(ReadOnlySpan<byte> bytes)
    {
        _application.Receive(bytes);
        _application.Tick();
    }

    public int Receive(Span<byte> bytes, TimeSpan timeout)
    {
        if (_taken == _output.WrittenCount)
        {
            // Replies are made at once, so waiting can bring only what a tick sends.
            Thread.Sleep(1);
            _application.Tick();
        }

        var count = Math.Min(bytes.Length, _output.WrittenCount - _taken);
        _output.WrittenSpan.Slice(_taken, count).CopyTo(bytes);
        _taken += count;
        if (_taken == _output.WrittenCount)
        {
            _output.ResetWrittenCount();
            _taken = 0;
        }

        return count;
    }

    public void Dispose()
    {
    }

    Footprint IPlatform.MeasureFootprint() => Footprint.Unknown;

    void IPlatform.Send(ReadOnlySpan<byte> frames) => _output.Write(frames);

    private void SendAsReceiver(byte[] bytes)
    {
        _application.ReceiveGnss(bytes);
        _application.Tick();
    }
}
