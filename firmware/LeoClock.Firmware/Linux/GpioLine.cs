using System.Runtime.InteropServices;

namespace LeoClock.Firmware;

/// <summary>
/// The lines that move each second, straight from the kernel's GPIO device (linux/gpio.h, Linux 5.10 and later).
/// Through System.Device.Gpio they cost more than the predictor: it waits for edges on a thread that wakes twenty times
/// a second, and it takes locks and memory for each write.
/// </summary>
internal static class GpioLine
{
    /// <summary>The size of a gpio_v2_line_event, which begins with its time on the monotonic clock in ns.</summary>
    public const int EventBytes = 48;

    // GPIO_V2_GET_LINE_IOCTL, and the places in its gpio_v2_line_request, which begins with the lines' numbers.
    private const uint GetLine = 0xC250B407;
    private const int RequestBytes = 592;
    private const int ConsumerAt = 256;
    private const int FlagsAt = 288;
    private const int LineCountAt = 560;
    private const int DescriptorAt = 588;

    // GPIO_V2_LINE_SET_VALUES_IOCTL, which takes the levels and a mask.
    private const uint SetValues = 0xC010B40F;

    private const long Input = 1 << 2;
    private const long Output = 1 << 3;
    private const long RisingEdge = 1 << 4;

    /// <summary>A descriptor that is readable while events wait.</summary>
    /// <exception cref="IOException">The last system call's error says why.</exception>
    public static int OpenRisingEdges(string chipPath, int line) => Open(chipPath, line, Input | RisingEdge);

    /// <summary>A descriptor for <see cref="TryWrite"/>. The line starts low.</summary>
    /// <exception cref="IOException">The last system call's error says why.</exception>
    public static int OpenOutput(string chipPath, int line) => Open(chipPath, line, Output);

    public static bool TryWrite(int descriptor, bool isHigh)
    {
        Span<long> levelsAndMask = [isHigh ? 1 : 0, 1];
        return Libc.Control(descriptor, SetValues, MemoryMarshal.AsBytes(levelsAndMask)) == 0;
    }

    private static int Open(string chipPath, int line, long flags)
    {
        Span<byte> request = stackalloc byte[RequestBytes];
        MemoryMarshal.Write(request, line);
        "leoclock"u8.CopyTo(request[ConsumerAt..]);
        MemoryMarshal.Write(request[FlagsAt..], flags);
        MemoryMarshal.Write(request[LineCountAt..], 1);

        var chip = Libc.Open(chipPath, Libc.ReadWrite);
        var isGranted = chip >= 0 && Libc.Control(chip, GetLine, request) == 0;
        Libc.Close(ref chip);
        return isGranted
            ? MemoryMarshal.Read<int>(request[DescriptorAt..])
            : throw new IOException($"can't take line {line} of {chipPath}: {Marshal.GetLastPInvokeErrorMessage()}");
    }
}
