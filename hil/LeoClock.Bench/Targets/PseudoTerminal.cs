using System.Runtime.InteropServices;
using System.Text;
using LeoClock.Firmware;

namespace LeoClock.Bench;

/// <summary>A serial cable in the kernel. Whoever has its <see cref="Path"/> open sees a hang-up when this process ends, however it ends.</summary>
internal sealed partial class PseudoTerminal : IDisposable
{
    private const int CloseOnExec = 0x80000;
    private const int Flags = Libc.ReadWrite | Libc.NoControllingTerminal | Libc.NonBlocking | CloseOnExec;

    private readonly int _near = Libc.Open("/dev/ptmx", Flags);
    private readonly int _far;

    public PseudoTerminal()
    {
        Span<byte> name = stackalloc byte[128];
        if (_near < 0 || Unlock(_near) != 0 || GetName(_near, name, name.Length) != 0)
        {
            throw new TargetException($"can't make a pseudo-terminal: {Marshal.GetLastPInvokeErrorMessage()}");
        }

        // Held open so that reads wait, and made raw so that nothing echoes, before the firmware has opened it.
        _far = Libc.Open(Encoding.UTF8.GetString(name[..name.IndexOf((byte)0)]), Flags);
        Span<byte> settings = stackalloc byte[256];
        _ = GetAttributes(_far, settings);
        MakeRaw(settings);
        _ = SetAttributes(_far, 0, settings);
    }

    /// <summary>
    /// The far end, by a name that dies with this process. A name under /dev/pts is given out again,
    /// and a firmware that was still starting when the bench was killed would then open someone else's terminal.
    /// </summary>
    public string Path => $"/proc/{Environment.ProcessId}/fd/{_far}";

    /// <summary>As on a real line, what the far end has no room for is lost.</summary>
    public void Write(ReadOnlySpan<byte> bytes) => _ = Libc.Write(_near, bytes);

    public int Read(Span<byte> bytes, TimeSpan timeout) =>
        Libc.Poll([new PollEntry(_near, Libc.Readable)], (int)Math.Ceiling(timeout.TotalMilliseconds)) > 0 ? Math.Max(Libc.Read(_near, bytes), 0) : 0;

    public void Dispose()
    {
        _ = Libc.Close(_far);
        _ = Libc.Close(_near);
    }

    [LibraryImport("libc", EntryPoint = "unlockpt", SetLastError = true)]
    private static partial int Unlock(int descriptor);

    [LibraryImport("libc", EntryPoint = "ptsname_r", SetLastError = true)]
    private static partial int GetName(int descriptor, Span<byte> name, nint length);

    [LibraryImport("libc", EntryPoint = "tcgetattr")]
    private static partial int GetAttributes(int descriptor, Span<byte> settings);

    [LibraryImport("libc", EntryPoint = "cfmakeraw")]
    private static partial void MakeRaw(Span<byte> settings);

    [LibraryImport("libc", EntryPoint = "tcsetattr")]
    private static partial int SetAttributes(int descriptor, int when, ReadOnlySpan<byte> settings);
}
