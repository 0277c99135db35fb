using System.Device.Gpio;
using System.Device.Gpio.Drivers;
using System.Device.Spi;
using LeoClock.Link;
using LeoClock.Onboard;

namespace LeoClock.Firmware;

/// <summary>The devices that the command line asks for.</summary>
internal sealed class DeviceSet : IDisposable
{
    private readonly OutputPins? _outputs;
    private readonly Thermistor? _sensor;
    private readonly DacKeeper? _dac;
    private readonly Watchdog? _watchdog;

    public DeviceSet(OnboardApplication application, FirmwareArguments arguments, TuningDac? dac)
    {
        var chip = new GpioChip($"/dev/gpiochip{arguments.GpioChip}", () => OpenGpio(arguments));
        if (arguments.PulseLine is { } line)
        {
            Pulse = new PulseInput(application, chip.Path, () => GpioEdges.Open(chip.Path, line));
        }

        if (arguments.ValidLine is not null || arguments.HeartbeatLine is not null)
        {
            _outputs = new OutputPins(application, chip, arguments.ValidLine, arguments.HeartbeatLine);
        }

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
        All = [.. new Device?[] { Pulse, _outputs, _sensor, Receiver, _dac, _watchdog }.OfType<Device>()];
    }

    public Device[] All { get; }

    public PulseInput? Pulse { get; }

    public ReceiverPort? Receiver { get; }

    public DeviceTelemetry Health => new(HealthOf(Pulse), HealthOf(_outputs), HealthOf(_sensor), HealthOf(_watchdog))
    {
        Receiver = HealthOf(Receiver),
        Dac = HealthOf(_dac),
    };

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
