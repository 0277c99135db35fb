using System.Runtime.InteropServices;

namespace LeoClock.Firmware;

/// <summary>
/// A line's rising edges, straight from the kernel's GPIO character device (linux/gpio.h, Linux 5.10 and later).
/// System.Device.Gpio waits for edges on a thread that wakes twenty times a second, which costs more than the predictor.
/// </summary>
internal static class GpioEdges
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

    private const long Input = 1 << 2;
    private const long RisingEdge = 1 << 4;

    /// <summary>A descriptor that is readable while events wait.</summary>
    /// <exception cref="IOException">The last system call's error says why.</exception>
    public static int Open(string chipPath, int line)
    {
        Span<byte> request = stackalloc byte[RequestBytes];
        MemoryMarshal.Write(request, line);
        "leoclock"u8.CopyTo(request[ConsumerAt..]);
        MemoryMarshal.Write(request[FlagsAt..], Input | RisingEdge);
        MemoryMarshal.Write(request[LineCountAt..], 1);

        var chip = Libc.Open(chipPath, Libc.ReadWrite);
        var isGranted = chip >= 0 && Libc.Control(chip, GetLine, request) == 0;
        if (chip >= 0)
        {
            _ = Libc.Close(chip);
        }

        return isGranted
            ? MemoryMarshal.Read<int>(request[DescriptorAt..])
            : throw new IOException($"can't take line {line} of {chipPath}: {Marshal.GetLastPInvokeErrorMessage()}");
    }
}
