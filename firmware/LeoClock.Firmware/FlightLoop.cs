using LeoClock.Link;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Firmware;

/// <summary>Binds the application to the link and the devices, on one thread.</summary>
internal sealed class FlightLoop
{
    private readonly Transport _transport;
    private readonly LinuxPlatform _platform;
    private readonly OnboardApplication _application;
    private readonly FirmwareArguments _arguments;
    private readonly TuningDac? _dac;
    private Duration _nextWaking;
    private Duration _uptime;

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
        var devices = new DeviceSet(_application, _arguments, _dac);
        try
        {
            // One more than the longest packet, so that a datagram that is too long shows as that.
            Span<byte> bytes = stackalloc byte[SpacePacket.MostBytes + 1];
            _platform.Serve(devices.All, _uptime);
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
            new(devices.Pulse?.Descriptor ?? Libc.NoDescriptor, Libc.Readable),
            new(devices.Receiver?.Descriptor ?? Libc.NoDescriptor, Libc.Readable),
            new(_transport.Descriptor, Libc.Readable),
            new(_transport.DoorDescriptor, Libc.Readable),
        ];
        Libc.Wait(waiting, (_nextWaking - _uptime).Nanoseconds);

        // The pulse first: bytes that wait with it may already hold the next pulse's tone.
        var hasNews = false;
        if (waiting[0].Found != 0)
        {
            devices.Pulse!.Read(bytes, _platform.Boot);
            hasNews = true;
        }

        if (waiting[1].Found != 0)
        {
            hasNews |= devices.Receiver!.Read(bytes);
        }

        if (waiting[2].Found != 0)
        {
            _application.Devices = devices.Health;
            _application.Receive(_transport.Read(bytes));
            hasNews = true;
        }

        _transport.AnswerDoor(isKnocking: waiting[3].Found != 0);

        // A UART hands over an epoch in dozens of pieces, and only the last is worth a tick.
        _uptime = _platform.Uptime;
        if (hasNews || _uptime >= _application.TickDue)
        {
            _application.Tick(_uptime);
        }

        if (hasNews || _uptime >= _nextWaking)
        {
            _platform.Serve(devices.All, _uptime);

            // An idle loop wakes for the heartbeat's edges. The other devices share those turns.
            _nextWaking = Duration.Min(_uptime.NextMultipleOf(Heartbeat.HalfBeat), _application.TickDue);
        }
    }
}
