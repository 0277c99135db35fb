using System.IO.Ports;

namespace LeoClock.Bench;

/// <summary>A board on a serial port of this machine.</summary>
public sealed class SerialTarget : ITarget
{
    private static readonly TimeSpan StuckAfter = TimeSpan.FromSeconds(2);

    private readonly SerialPort _port;
    private readonly byte[] _buffer = new byte[4096];

    public SerialTarget(string port, int baud)
    {
        Info = new TargetInfo($"serial:{port}", $"whatever answers on that port, at {baud} baud")
        {
            ByteTime = TargetInfo.ByteTimeAt(baud),
        };
        try
        {
            _port = new SerialPort(port, baud, Parity.None, 8, StopBits.One);
            _port.Open();
        }
        catch (Exception e) when (IsPortFault(e))
        {
            var cause = OperatingSystem.IsWindows() || Path.Exists(port) ? (e.InnerException ?? e).Message : "there is no such device";
            var holders = PortHolders.Of(port) is { } rivals ? $". It is open in {rivals}" : "";
            throw new TargetException($"{Info.Name} can't be opened: {cause}{holders}");
        }
    }

    public TargetInfo Info { get; }

    public string? Rivals => PortHolders.Of(_port.PortName);

    public void Send(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _port.WriteTimeout = (int)(StuckAfter + bytes.Length * Info.ByteTime).TotalMilliseconds;
            _port.Write(bytes.ToArray(), 0, bytes.Length);
        }
        catch (Exception e) when (IsPortFault(e))
        {
            throw Failed(e);
        }
    }

    public int Receive(Span<byte> bytes, TimeSpan timeout)
    {
        try
        {
            _port.ReadTimeout = Math.Max((int)timeout.TotalMilliseconds, 1);
            var count = _port.Read(_buffer, 0, Math.Min(bytes.Length, _buffer.Length));
            _buffer.AsSpan(0, count).CopyTo(bytes);
            return count;
        }
        catch (TimeoutException)
        {
            return 0;
        }
        catch (Exception e) when (IsPortFault(e))
        {
            throw Failed(e);
        }
    }

    // Closing waits for unsent bytes, which a stuck or unplugged port never takes.
    public void Dispose() => Task.WaitAny([Task.Run(_port.Dispose)], TimeSpan.FromSeconds(1));

    private static bool IsPortFault(Exception e) => e is IOException
        or UnauthorizedAccessException
        or InvalidOperationException
        or ArgumentException
        or TimeoutException
        or OperationCanceledException;

    private TargetException Failed(Exception e) =>
        new($"{Info.Name} failed: {e.Message}{(Rivals is { } rivals ? $" The port is also open in {rivals}." : "")}");
}
