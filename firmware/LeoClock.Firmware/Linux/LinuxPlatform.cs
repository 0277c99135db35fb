using System.Buffers.Text;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Firmware;

internal sealed class LinuxPlatform(Transport transport) : IPlatform
{
    private const long GarbageBytes = 256 * 1024;

    private readonly long _binaryBytes = Environment.ProcessPath is { } path ? new FileInfo(path).Length : -1;
    private long _allocatedByDevices;
    private long _allocatedAtCollection;

    /// <summary>The kernel's monotonic clock, which Stopwatch reads in nanoseconds, at an uptime of zero.</summary>
    public Duration Boot { get; } = new(Stopwatch.GetTimestamp());

    public Duration Uptime => new Duration(Stopwatch.GetTimestamp()) - Boot;

    [SkipLocalsInit]
    public Footprint MeasureFootprint()
    {
        Span<byte> status = stackalloc byte[4096];
        status = status[..Math.Max(Libc.ReadFile("/proc/self/status", status), 0)];
        status = status[Math.Max(status.IndexOf("VmHWM:"u8), 0)..];
        var own = GC.GetAllocatedBytesForCurrentThread() - _allocatedByDevices;
        return new Footprint(_binaryBytes, own, GC.GetTotalAllocatedBytes(precise: true) - own, Bytes(status, "VmRSS:"u8), Bytes(status, "VmHWM:"u8));
    }

    /// <summary>Gives each device its turn. The GPIO library allocates for each write, which is counted apart from the application's memory.</summary>
    public void Serve(ReadOnlySpan<Device> devices, Duration uptime)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        foreach (var device in devices)
        {
            device.Serve(uptime);
        }

        var after = GC.GetAllocatedBytesForCurrentThread();
        _allocatedByDevices += after - before;
        CollectGarbage(after);
    }

    public void Send(ReadOnlySpan<byte> frames) => transport.Write(frames);

    // Collects what the GPIO library and reconfiguring have left, once there is enough. Left to itself, the runtime
    // would wait for megabytes.
    private void CollectGarbage(long allocated)
    {
        if (allocated - _allocatedAtCollection > GarbageBytes)
        {
            GC.Collect();
            _allocatedAtCollection = allocated;
        }
    }

    private static long Bytes(ReadOnlySpan<byte> status, ReadOnlySpan<byte> key) =>
        status.IndexOf(key) is >= 0 and var at && Utf8Parser.TryParse(status[(at + key.Length)..].TrimStart(" \t"u8), out long kibibytes, out _) ? kibibytes * 1024 : -1;
}
