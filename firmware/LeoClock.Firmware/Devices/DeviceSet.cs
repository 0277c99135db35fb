using System.Device.Gpio;
using System.Device.Gpio.Drivers;
using System.Device.Spi;
using LeoClock.Link;
using LeoClock.Onboard;

namespace LeoClock.Firmware;

/// <summary>The devices that the command line asks for.</summary>
internal sealed class DeviceSet : IDisposable
{
    private readonly ValidPin? _valid;
    private readonly Heartbeat? _heartbeat;
    private readonly Thermistor? _sensor;
    private readonly DacKeeper? _dac;
    private readonly Watchdog? _watchdog;

    public DeviceSet(OnboardApplication application, FirmwareArguments arguments, TuningDac? dac)
    {
        var chip = new GpioChip($"/dev/gpiochip{arguments.GpioChip}", () => OpenGpio(arguments));
        if (arguments.PulseLine is { } line)
        {
            Pulse = new PulseInput(application, chip.Path, () => GpioLine.OpenRisingEdges(chip.Path, line));
        }

        _valid = arguments.ValidLine is { } valid ? new ValidPin(application, chip, valid) : null;
        _heartbeat = arguments.HeartbeatLine is { } beat ? new Heartbeat(application, chip.Path, beat) : null;
        if (arguments.ThermistorBus is { } bus)
        {
            var spi = Spi(bus, arguments.ThermistorSelect, SpiMode.Mode0);
            _sensor = new Thermistor(application, spi, arguments.ThermistorChannel, arguments.ThermistorBeta);
        }

        _dac = dac is null ? null : new DacKeeper(application, dac);
        if (arguments.Receiver is { } port)
        {
            Receiver = new ReceiverPort(application, port, arguments.ReceiverBaud);
        }

        if (arguments.Watchdog is { } path)
        {
            _watchdog = new Watchdog(application, path);
        }

        // The watchdog comes last, so that it is fed only after a whole pass.
        All = [.. new Device?[] { Pulse, _valid, _heartbeat, _sensor, Receiver, _dac, _watchdog }.OfType<Device>()];
    }

    public Device[] All { get; }

    public PulseInput? Pulse { get; }

    public ReceiverPort? Receiver { get; }

    public DeviceTelemetry Health => new(HealthOf(Pulse), OutputsHealth, HealthOf(_sensor), HealthOf(_watchdog))
    {
        Receiver = HealthOf(Receiver),
        Dac = HealthOf(_dac),
    };

    // The two share a field, where a fault of either shows.
    private DeviceHealth OutputsHealth =>
        _heartbeat is null || HealthOf(_valid) is not (DeviceHealth.Working or DeviceHealth.Unused)
            ? HealthOf(_valid)
            : _heartbeat.Health;

    /// <summary>
    /// The converter that the command line asks for, not yet opened. It takes data on the falling edge.
    /// </summary>
    public static TuningDac? Dac(FirmwareArguments arguments) => arguments.DacBus is not { } bus
        ? null
        : new TuningDac(
            Spi(bus, arguments.DacSelect, SpiMode.Mode1),
            arguments.DacChannel,
            arguments.DacRange!.Value,
            Path.Combine(arguments.Checkpoints!, "tuning"));

    public void Dispose() => Array.ForEach(All, device => device.Dispose());

    private static SpiPort Spi(int bus, int select, SpiMode mode) =>
        new($"/dev/spidev{bus}.{select}",
            () => SpiDevice.Create(new SpiConnectionSettings(bus, select) { Mode = mode }));

    private static DeviceHealth HealthOf(Device? device) => device?.Health ?? DeviceHealth.Unused;

    // Marked experimental, but the only driver for libgpiod 2, which current distributions ship.
#pragma warning disable SDGPIO0001
    private static GpioDriver OpenGpio(FirmwareArguments arguments) =>
        arguments.Libgpiod == 2 ? new LibGpiodV2Driver(arguments.GpioChip) : new LibGpiodDriver(arguments.GpioChip);
#pragma warning restore SDGPIO0001
}
