using System.Buffers;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>
/// The flight application in this process, on a board whose clock the bench moves in step with the data.
/// To the firmware a replay is then in real time, with pulses and restarts, though hours take milliseconds.
/// </summary>
public sealed class SimulatedBoard : ITarget, IPlatform, ICheckpointStore
{
    private readonly ArrayBufferWriter<byte> _output = new();
    private readonly byte[]?[] _slots = new byte[2][];
    private readonly IActuator? _actuator;
    private OnboardApplication _application;
    private int _newestSlot;
    private int _taken;

    /// <param name="loop">Where given, the firmware steers its oscillator by itself.</param>
    /// <param name="start">The true time at which the board's clock reads zero.</param>
    public SimulatedBoard(SteeringLoop? loop = null, GpsInstant start = default)
    {
        _actuator = loop?.CloseOnBoard(() => start + Uptime);
        _application = Start();
    }

    public TargetInfo Info { get; } =
        new("local", "the flight code in the host's own process, on a simulated board clock");

    public Duration Uptime { get; private set; }

    public bool ValidPin => _application.ForecastValid;

    /// <summary>
    /// Whether this board can have such a fault. It writes checkpoints in no time, and has no watchdog.
    /// </summary>
    public static bool Allows(FaultKind kind) => kind is not (FaultKind.KillInCheckpoint or FaultKind.Hang);

    /// <summary>Moves the board's clock on, and lets the firmware tick.</summary>
    public void RunTo(Duration uptime)
    {
        if (uptime > Uptime)
        {
            Uptime = uptime;
            _application.Tick();
        }
    }

    /// <summary>Gives a pulse at that time.</summary>
    public void Pulse(Duration uptime)
    {
        Uptime = Duration.Max(Uptime, uptime);
        _application.Pulse(Uptime);
    }

    /// <summary>Cuts the power and restores it. Only the checkpoints survive.</summary>
    public void Restart(bool corruptsNewestCheckpoint)
    {
        if (corruptsNewestCheckpoint && _slots[_newestSlot] is { } newest)
        {
            newest[newest.Length / 2] ^= 1;
        }

        _output.ResetWrittenCount();
        _taken = 0;
        _application = Start();
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        _application.Receive(bytes);
        _application.Tick();
    }

    public int Receive(Span<byte> bytes, TimeSpan timeout)
    {
        var count = Math.Min(bytes.Length, _output.WrittenCount - _taken);
        _output.WrittenSpan.Slice(_taken, count).CopyTo(bytes);
        _taken += count;
        if (_taken == _output.WrittenCount)
        {
            _output.ResetWrittenCount();
            _taken = 0;
        }

        if (count == 0)
        {
            // Replies are made at once, so only a lost frame is waited for.
            Thread.Sleep(1);
        }

        return count;
    }

    public void Dispose()
    {
    }

    Footprint IPlatform.MeasureFootprint() => Footprint.Unknown;

    void IPlatform.Send(ReadOnlySpan<byte> frames) => _output.Write(frames);

    int ICheckpointStore.Read(int slot, Span<byte> destination)
    {
        _slots[slot]?.CopyTo(destination);
        return _slots[slot]?.Length ?? -1;
    }

    bool ICheckpointStore.TryWrite(int slot, ReadOnlySpan<byte> checkpoint)
    {
        _slots[slot] = checkpoint.ToArray();
        _newestSlot = slot;
        return true;
    }

    private OnboardApplication Start() => new(this, new OnboardOptions
    {
        Checkpoints = this,
        AllowsUpsets = true,
        Steers = _actuator is not null,
        Actuator = _actuator,
    });
}
