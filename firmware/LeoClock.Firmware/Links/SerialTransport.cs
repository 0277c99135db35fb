using System.IO.Ports;
using System.Runtime.InteropServices;

namespace LeoClock.Firmware;

/// <summary>
/// A UART. System.IO.Ports sets up the line and holds it exclusively. The bytes move on a second descriptor,
/// because that library's reads and writes allocate, and wait on a thread that polls each millisecond.
/// </summary>
internal sealed class SerialTransport : Transport
{
    private readonly SerialPort _port;

    public SerialTransport(string path, int baud)
    {
        // First, since the port can't be opened again once it is exclusive.
        Descriptor = Libc.Open(path, Libc.ReadWrite | Libc.NoControllingTerminal | Libc.NonBlocking);
        if (Descriptor < 0)
        {
            throw new IOException($"can't open {path}: {Marshal.GetLastPInvokeErrorMessage()}");
        }

        _port = new SerialPort(path, baud, Parity.None, 8, StopBits.One);
        try
        {
            _port.Open();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            _ = Libc.Close(Descriptor);
            throw new IOException($"can't use {path} as a serial port at {baud} baud", e);
        }
    }

    public override int Descriptor { get; }

    // A USB adapter that was unplugged never comes back on the same descriptor, so the process ends and its supervisor starts it afresh.
    public override ReadOnlySpan<byte> Read(Span<byte> buffer)
    {
        var count = ReadOrEnd(buffer);
        return count >= 0 ? buffer[..count] : throw new IOException($"{_port.PortName} has hung up");
    }

    public override void Dispose()
    {
        _ = Libc.Close(Descriptor);
        _port.Dispose();
    }
}
