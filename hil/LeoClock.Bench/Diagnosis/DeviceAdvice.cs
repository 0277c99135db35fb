using LeoClock.Link;

namespace LeoClock.Bench;

/// <summary>What each of a device's faults most likely means on a Linux board.</summary>
/// <param name="Option">The firmware's option that turns the device on.</param>
internal sealed record DeviceAdvice(string Name, string Option, string IfMissing, string IfBusy)
{
    private const string NoChip = "--gpio-chip names a chip that the board lacks: see gpiodetect";
    private const string LineHeld =
        "a kernel driver, such as pps-gpio, or another program holds the line: see gpioinfo";

    public static DeviceAdvice Pulse { get; } = new("pulse", "--pulse-line", NoChip, LineHeld);

    public static DeviceAdvice Outputs { get; } = new("outputs", "--valid-line or --heartbeat-line", NoChip, LineHeld);

    public static DeviceAdvice Sensor { get; } = new(
        "sensor",
        "--thermistor-bus",
        "SPI is turned off, or --thermistor-bus or --thermistor-select is wrong",
        "another program holds the SPI bus");

    public static DeviceAdvice Watchdog { get; } = new(
        "watchdog",
        "--watchdog",
        "the watchdog's driver is not loaded, or --watchdog names the wrong file",
        "systemd holds it, as it may on Raspberry Pi OS, or a watchdog daemon does. "
            + "See 'systemctl show -p RuntimeWatchdogUSec', and set RuntimeWatchdogSec=off");

    public static DeviceAdvice Receiver { get; } = new(
        "receiver",
        "--receiver",
        "the receiver is unplugged, or --receiver names the wrong port: see /dev/serial/by-id",
        "gpsd or a terminal program holds the port");

    public static DeviceAdvice Dac { get; } = new(
        "dac",
        "--dac-bus",
        "SPI is turned off, or --dac-bus or --dac-select is wrong",
        "another program holds the SPI bus");

    /// <param name="reading">What to say of a device that works.</param>
    public Checkup On(DeviceHealth health, string reading = "open and in use") => health switch
    {
        DeviceHealth.Working => new Checkup(Name, CheckResult.Passed, reading),
        DeviceHealth.Unused => new Checkup(Name, CheckResult.Skipped, $"the firmware runs without {Option}"),
        _ => new Checkup(Name, CheckResult.Failed, Cause(health)),
    };

    private string Cause(DeviceHealth health) => health switch
    {
        DeviceHealth.Missing => $"its device file does not exist. Likely {IfMissing}.",
        DeviceHealth.Busy => $"it is in use. Likely {IfBusy}.",
        DeviceHealth.Denied =>
            "the firmware's user may not open it. Likely that user is not in the device file's group.",
        DeviceHealth.NoLibrary =>
            "libgpiod could not be loaded. Likely --libgpiod is wrong: 1 needs the package libgpiod2, "
                + "and 2 needs libgpiod3.",
        DeviceHealth.Implausible =>
            "its reading is out of range. Likely the thermistor's wire is open or shorted, "
                + "or --thermistor-channel is wrong.",
        _ => "its driver failed. The firmware's log says how: see journalctl -u leoclock-firmware.",
    };
}
