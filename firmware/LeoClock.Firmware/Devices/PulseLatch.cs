using LeoClock.Prediction;

namespace LeoClock.Firmware;

/// <summary>Carries a pulse's time from the GPIO library's thread to the loop, and wakes the loop.</summary>
internal sealed class PulseLatch
{
    private const long None = -1;

    private long _uptime = None;

    /// <summary>Readable while a pulse is waiting.</summary>
    public int Descriptor { get; } = Libc.EventDescriptor(0, Libc.NonBlocking);

    public void Set(Duration uptime)
    {
        Volatile.Write(ref _uptime, uptime.Nanoseconds);
        _ = Libc.Write(Descriptor, [1, 0, 0, 0, 0, 0, 0, 0]);
    }

    public Duration? Take()
    {
        _ = Libc.Read(Descriptor, stackalloc byte[sizeof(long)]);
        return Interlocked.Exchange(ref _uptime, None) is not None and var uptime ? new Duration(uptime) : null;
    }
}
