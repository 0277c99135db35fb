using System.Runtime.InteropServices;

namespace LeoClock.Firmware;

[StructLayout(LayoutKind.Sequential)]
internal record struct PollEntry(int Descriptor, short Wanted, short Found = 0);

/// <summary>The system calls of the steady loop. .NET's own file, serial and socket calls allocate or start threads.</summary>
internal static partial class Libc
{
    // The values are the same on x86-64 and ARM64.
    public const int ReadOnly = 0;
    public const int WriteOnly = 1;
    public const int ReadWrite = 2;
    public const int Create = 0x40;
    public const int NoControllingTerminal = 0x100;
    public const int Truncate = 0x200;
    public const int NonBlocking = 0x800;
    public const short Readable = 1;
    public const short Writable = 4;
    public const int Exists = 0;
    public const int MayWrite = 2;
    public const int Busy = 16;

    /// <summary>An entry with this descriptor is not polled.</summary>
    public const int NoDescriptor = -1;

    private const int FirstInFirstOut = 1;
    private const int Interrupted = 4;
    private const int TryAgain = 11;

    // The numbers of write and ppoll, on ARM64 and on x86-64.
    private static int WriteCall => RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? 64 : 1;

    private static int PollCall => RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? 73 : 271;

    /// <summary>Whether the last call failed only for the moment.</summary>
    public static bool MayRetry => Marshal.GetLastPInvokeError() is Interrupted or TryAgain;

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    public static partial int Open(string path, int flags, int mode = 0b110_100_100);

    [LibraryImport("libc", EntryPoint = "access", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Access(string path, int mode);

    [LibraryImport("libc", EntryPoint = "close")]
    public static partial int Close(int descriptor);

    [LibraryImport("libc", EntryPoint = "fsync")]
    public static partial int Sync(int descriptor);

    [LibraryImport("libc", EntryPoint = "rename", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Rename(string from, string to);

    /// <summary>An ioctl that does not block.</summary>
    public static int Control(int descriptor, nuint request, Span<byte> argument) =>
        KeepError(InputOutputControl(descriptor, request, argument));

    /// <summary>Puts this thread, and those that it starts, under real-time first-in-first-out scheduling.</summary>
    public static bool TrySetPriority(int priority) => SetScheduler(0, FirstInFirstOut, priority) == 0;

    /// <summary>Closes a descriptor that may be <see cref="NoDescriptor"/>, and leaves it as that.</summary>
    public static void Close(ref int descriptor)
    {
        if (descriptor != NoDescriptor)
        {
            _ = Close(descriptor);
            descriptor = NoDescriptor;
        }
    }

    public static int Read(int descriptor, Span<byte> bytes) => (int)Read(descriptor, bytes, bytes.Length);

    public static int Write(int descriptor, ReadOnlySpan<byte> bytes) => (int)Write(descriptor, bytes, bytes.Length);

    /// <summary>A write that can't block, at half the cost: it is no point at which a thread may be cancelled.</summary>
    public static int WriteAtOnce(int descriptor, ReadOnlySpan<byte> bytes) =>
        KeepError((int)SystemCall(WriteCall, descriptor, bytes, bytes.Length));

    /// <summary>The idle loop's wait, which is likewise cheaper than <c>poll</c>.</summary>
    public static void Wait(Span<PollEntry> entries, long nanoseconds)
    {
        var (seconds, rest) = Math.DivRem(Math.Max(nanoseconds, 0), 1_000_000_000);
        Span<long> timeout = [seconds, rest];
        _ = SystemCall(PollCall, entries, entries.Length, timeout, signalMask: 0, signalMaskBytes: 0);
    }

    public static int Poll(Span<PollEntry> entries, int milliseconds) => Poll(entries, entries.Length, milliseconds);

    public static int ReceiveFrom(int descriptor, Span<byte> bytes, Span<byte> sender, out int senderLength)
    {
        senderLength = sender.Length;
        return (int)ReceiveFrom(descriptor, bytes, bytes.Length, 0, sender, ref senderLength);
    }

    /// <summary>Whether bytes wait on a non-blocking socket. They stay there.</summary>
    public static bool HasBytes(int socket)
    {
        const int Peek = 2;
        var senderLength = 0;
        return ReceiveFrom(socket, stackalloc byte[1], 1, Peek, [], ref senderLength) > 0;
    }

    public static int SendTo(int descriptor, ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> address) =>
        (int)SendTo(descriptor, bytes, bytes.Length, 0, address, address.Length);

    /// <summary>Reads the start of a file. Returns the length, or -1 where it can't be opened.</summary>
    public static int ReadFile(string path, Span<byte> bytes)
    {
        var descriptor = Open(path, ReadOnly);
        if (descriptor < 0)
        {
            return -1;
        }

        var length = 0;
        while (Read(descriptor, bytes[length..]) is > 0 and var count)
        {
            length += count;
        }

        _ = Close(descriptor);
        return length;
    }

    // What SetLastError does, but only after a failure.
    private static int KeepError(int result)
    {
        if (result < 0)
        {
            Marshal.SetLastPInvokeError(Marshal.GetLastSystemError());
        }

        return result;
    }

    [LibraryImport("libc", EntryPoint = "sched_setscheduler", SetLastError = true)]
    private static partial int SetScheduler(int thread, int policy, in int priority);

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint Read(int descriptor, Span<byte> bytes, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint Write(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    [SuppressGCTransition]
    [LibraryImport("libc", EntryPoint = "syscall")]
    private static partial nint SystemCall(nint number, nint descriptor, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("libc", EntryPoint = "syscall")]
    private static partial nint SystemCall(
        nint number, Span<PollEntry> entries, nint count, Span<long> timeout, nint signalMask, nint signalMaskBytes);

    [SuppressGCTransition]
    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int InputOutputControl(int descriptor, nuint request, Span<byte> argument);

    [LibraryImport("libc", EntryPoint = "recvfrom")]
    private static partial nint ReceiveFrom(
        int descriptor, Span<byte> bytes, nint count, int flags, Span<byte> sender, ref int senderLength);

    [LibraryImport("libc", EntryPoint = "sendto")]
    private static partial nint SendTo(
        int descriptor, ReadOnlySpan<byte> bytes, nint count, int flags, ReadOnlySpan<byte> address, int addressLength);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(Span<PollEntry> entries, nint count, int milliseconds);
}
