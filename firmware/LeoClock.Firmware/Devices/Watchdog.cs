using LeoClock.Link;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Firmware;

/// <summary>
/// The kernel's watchdog. Only the loop's own thread feeds it, after a whole pass, so a loop that hangs anywhere resets
/// the board.
/// </summary>
internal sealed class Watchdog(OnboardApplication application, string path)
    : Device(application, EventCode.WatchdogFault, path, Duration.FromSeconds(1))
{
    private int _descriptor = -1;

    /// <summary>
    /// Tells the kernel that this stop is meant. A crash never gets here, and leaves the watchdog running.
    /// </summary>
    public override void Dispose()
    {
        if (_descriptor >= 0)
        {
            _ = Libc.Write(_descriptor, "V"u8);
            _ = Libc.Close(_descriptor);
            _descriptor = -1;
        }
    }

    protected override DeviceHealth Turn(Duration uptime)
    {
        if (_descriptor < 0)
        {
            _descriptor = Libc.Open(DeviceFile, Libc.WriteOnly);
        }

        var fed = _descriptor >= 0 && Libc.WriteAtOnce(_descriptor, "."u8) == 1;
        var health = fed ? DeviceHealth.Working : WhyTheLastCallFailed();
        if (health != Health && Complaint(health) is { } complaint)
        {
            Terminal.Complain($"the watchdog {DeviceFile} is not being fed: {complaint}");
        }

        return health;
    }

    private static string? Complaint(DeviceHealth health) => health switch
    {
        DeviceHealth.Working => null,
        DeviceHealth.Busy => "another program holds it. That is systemd where RuntimeWatchdogSec is set, as it may be "
            + "on Raspberry Pi OS: set that to off, or run without --watchdog",
        DeviceHealth.Missing => "there is no such device",
        DeviceHealth.Denied => "this user may not open it",
        _ => "its driver refused",
    };
}
