using System.Device.Gpio.Drivers;
using System.Device.Spi;
using LeoClock.Onboard;

namespace LeoClock.Firmware;

/// <summary>Binds the application to the link and the devices, on one thread.</summary>
internal sealed class FlightLoop
{
    private const int TickMilliseconds = 100;

    private readonly Transport _transport;
    private readonly LinuxPlatform _platform;
    private readonly OnboardApplication _application;
    private readonly PulseLatch _pulse = new();
    private readonly Device[] _devices;

    public FlightLoop(Transport transport, FirmwareArguments arguments)
    {
        var defaults = new OnboardOptions();
        _transport = transport;
        _platform = new LinuxPlatform(transport);
        _application = new OnboardApplication(_platform, new OnboardOptions
        {
            Profile = arguments.Profile,
            Checkpoints = arguments.Checkpoints is { } folder ? new CheckpointFiles(folder) : null,
            CheckpointInterval = arguments.CheckpointInterval ?? defaults.CheckpointInterval,
            Deadline = arguments.Deadline ?? defaults.Deadline,
        });
        _devices = [.. Devices(arguments)];
    }

    /// <summary>Runs until asked to stop, or until the link is gone. Either way the devices are closed; after a bug they are not.</summary>
    public void Run(CancellationToken stop)
    {
        try
        {
            Span<byte> bytes = stackalloc byte[512];
            _platform.Serve(_devices);
            while (!stop.IsCancellationRequested)
            {
                Pass(bytes);
            }
        }
        catch (IOException)
        {
            CloseDevices();
            throw;
        }

        CloseDevices();
    }

    private void Pass(Span<byte> bytes)
    {
        Span<PollEntry> waiting = [new(_pulse.Descriptor, Libc.Readable), new(_transport.Descriptor, Libc.Readable)];
        _ = Libc.Poll(waiting, TickMilliseconds);

        // The pulse first: bytes that wait with it may already hold the next pulse's tone.
        if (waiting[0].Found != 0 && _pulse.Take() is { } pulse)
        {
            _application.Pulse(pulse);
        }

        if (waiting[1].Found != 0)
        {
            _application.Receive(bytes[.._transport.Read(bytes)]);
        }

        _application.Tick();
        _platform.Serve(_devices);
    }

    private void CloseDevices() => Array.ForEach(_devices, device => device.Dispose());

    private IEnumerable<Device> Devices(FirmwareArguments arguments)
    {
        if (arguments.Lines != new PinLines(null, null, null))
        {
#pragma warning disable SDGPIO0001 // Marked experimental, but the only driver for libgpiod 2, which current distributions ship.
            yield return new Pins(
                _application,
                () => arguments.Libgpiod == 2 ? new LibGpiodV2Driver(arguments.GpioChip) : new LibGpiodDriver(arguments.GpioChip),
                arguments.Lines,
                () => _pulse.Set(_platform.Uptime));
#pragma warning restore SDGPIO0001
        }

        if (arguments.ThermistorBus is { } bus)
        {
            yield return new Thermistor(
                _application,
                () => SpiDevice.Create(new SpiConnectionSettings(bus, arguments.ThermistorSelect)),
                arguments.ThermistorChannel,
                arguments.ThermistorBeta);
        }

        if (arguments.Watchdog is { } path)
        {
            yield return new Watchdog(_application, path);
        }
    }
}
