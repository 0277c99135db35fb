using System.Runtime.InteropServices;
using LeoClock.Link;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Firmware;

/// <summary>
/// Hardware that the loop serves in turn. One that is missing or fails raises an event, and is opened again later.
/// </summary>
/// <param name="path">Its device file, which tells why it could not be opened.</param>
/// <param name="interval">It has a turn once in each such span of the uptime.</param>
internal abstract class Device(OnboardApplication application, EventCode fault, string path, Duration interval)
    : IDisposable
{
    private Duration _nextTurn;

    /// <summary>How the latest turn went.</summary>
    public DeviceHealth Health { get; private set; }

    protected static Duration RetryInterval => Duration.FromSeconds(10);

    protected OnboardApplication Application => application;

    protected string DeviceFile => path;

    public void Serve(Duration uptime)
    {
        if (uptime >= _nextTurn)
        {
            TakeTurn(uptime);
        }
    }

    /// <summary>Closes the hardware, and must not throw. The next turn opens it again.</summary>
    public abstract void Dispose();

    /// <summary>Opens the hardware where needed, and does one turn's work.</summary>
    protected abstract DeviceHealth Turn(Duration uptime);

    protected DeviceHealth WhyTheLastCallFailed()
    {
        if (Marshal.GetLastPInvokeError() == Libc.Busy)
        {
            return DeviceHealth.Busy;
        }

        if (Libc.Access(path, Libc.Exists) != 0)
        {
            return DeviceHealth.Missing;
        }

        return Libc.Access(path, Libc.MayWrite) != 0 ? DeviceHealth.Denied : DeviceHealth.Failed;
    }

    private void TakeTurn(Duration uptime)
    {
        _nextTurn = interval > Duration.Zero ? uptime.NextMultipleOf(interval) : uptime;
        try
        {
            Health = Turn(uptime);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // The drivers throw many kinds: for a missing library, device node or line, and for a refused ioctl.
            Health = LacksLibrary(e) ? DeviceHealth.NoLibrary : WhyTheLastCallFailed();
            Terminal.Complain($"{fault}: {e.GetBaseException().Message}");
            _nextTurn = uptime + RetryInterval;
            Dispose();
        }

        if (Health != DeviceHealth.Working)
        {
            application.Raise(fault);
        }
    }

    private static bool LacksLibrary(Exception e) =>
        e is PlatformNotSupportedException
            || e.GetBaseException() is DllNotFoundException or EntryPointNotFoundException;
}
