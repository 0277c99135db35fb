using LeoClock.Link;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Firmware;

/// <summary>Binds the application to the link and the devices, on one thread.</summary>
internal sealed class FlightLoop
{
    private const int TickMilliseconds = 100;

    private readonly Transport _transport;
    private readonly LinuxPlatform _platform;
    private readonly OnboardApplication _application;
    private readonly PulseLatch _pulse = new();
    private readonly FirmwareArguments _arguments;
    private readonly TuningDac? _dac;
    private Duration _nextTick;

    public FlightLoop(Transport transport, FirmwareArguments arguments)
    {
        var defaults = new OnboardOptions();
        _transport = transport;
        _platform = new LinuxPlatform(transport);
        _dac = DeviceSet.Dac(arguments);
        _application = new OnboardApplication(_platform, new OnboardOptions
        {
            Profile = arguments.Profile,
            Checkpoints = arguments.Checkpoints is { } folder ? new CheckpointFiles(folder) : null,
            CheckpointInterval = arguments.CheckpointInterval ?? defaults.CheckpointInterval,
            Deadline = arguments.Deadline ?? defaults.Deadline,
            AllowsUpsets = arguments.AllowsUpsets,
            Steers = arguments.Steers,
            Actuator = _dac,
        });
        _arguments = arguments;
    }

    /// <summary>
    /// Runs until asked to stop, or until the link is gone. Either way the devices are closed; after a bug they are
    /// not.
    /// </summary>
    public void Run(CancellationToken stop)
    {
        var devices = new DeviceSet(_application, _arguments, _dac, () => _pulse.Set(_platform.Uptime));
        try
        {
            // One more than the longest packet, so that a datagram that is too long shows as that.
            Span<byte> bytes = stackalloc byte[SpacePacket.MostBytes + 1];
            Serve(devices);
            while (!stop.IsCancellationRequested)
            {
                Pass(bytes, devices);
            }
        }
        catch (IOException)
        {
            devices.Dispose();
            throw;
        }

        devices.Dispose();
    }

    private void Pass(Span<byte> bytes, DeviceSet devices)
    {
        Span<PollEntry> waiting =
        [
            new(_pulse.Descriptor, Libc.Readable),
            new(devices.Receiver?.Descriptor ?? Libc.NoDescriptor, Libc.Readable),
            new(_transport.Descriptor, Libc.Readable),
            new(_transport.DoorDescriptor, Libc.Readable),
        ];
        var hasTimedOut = Libc.Poll(waiting, TickMilliseconds) == 0;

        // The pulse first: bytes that wait with it may already hold the next pulse's tone.
        var hasNews = false;
        if (waiting[0].Found != 0 && _pulse.Take() is { } pulse)
        {
            _application.Pulse(pulse);
            hasNews = true;
        }

        if (waiting[1].Found != 0)
        {
            hasNews |= devices.Receiver!.Read(bytes);
        }

        if (waiting[2].Found != 0)
        {
            _application.Receive(_transport.Read(bytes));
            hasNews = true;
        }

        _transport.AnswerDoor(isKnocking: waiting[3].Found != 0);

        // A UART hands over an epoch in dozens of pieces, and only the last is worth a tick.
        var uptime = _platform.Uptime;
        if (hasNews || hasTimedOut || uptime >= _nextTick)
        {
            _nextTick = uptime + Duration.FromSeconds(TickMilliseconds / 1000.0);
            _application.Tick();
            _platform.CollectGarbage();
            Serve(devices);
        }
    }

    private void Serve(DeviceSet devices)
    {
        _platform.Serve(devices.All);
        _application.Devices = devices.Health;
    }
}
