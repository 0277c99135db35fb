using System.Threading.Channels;
using LeoClock.Prediction;
using LeoClock.Receivers;

namespace LeoClock.Bench;

/// <summary>
/// Decodes a receiver that is plugged into this machine, or a stream of its bytes. It writes nothing.
/// </summary>
public sealed class ReceiverListener : IDisposable
{
    private const int PieceBytes = 4096;
    private const int MostPiecesWaiting = 256;

    private static readonly TimeSpan ReplugInterval = TimeSpan.FromSeconds(1);

    private readonly Channel<byte[]> _pieces = Channel.CreateBounded<byte[]>(MostPiecesWaiting);
    private readonly Task _reading;
    private volatile bool _isUnplugged;
    private volatile bool _isStopped;
    private long _bytes;

    /// <summary>Listens on a serial port, and waits for it whenever it is unplugged.</summary>
    /// <exception cref="TargetException">The port can't be opened now.</exception>
    public ReceiverListener(string port, int baud)
    {
        var line = new SerialTarget(port, baud);
        _reading = Task.Run(() => ReadPort(line, () => new SerialTarget(port, baud)));
    }

    /// <summary>Reads a stream to its end, and disposes of it.</summary>
    public ReceiverListener(Stream stream) => _reading = Task.Run(() => ReadStream(stream));

    public ReceiverDecoder Decoder { get; } = new(isLive: true);

    /// <summary>Whether the stream has ended, and its last sample was taken.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Whether the stream opens with the mark of a simulated clock.</summary>
    public bool IsSimulated { get; private set; }

    /// <summary>Why no sample comes, where that is known.</summary>
    public string? Trouble => (_isUnplugged, _bytes, Decoder.Samples) switch
    {
        (true, _, _) => "the receiver is unplugged",
        (_, 0, _) => "no byte has come from the receiver",
        (_, _, 0) => ReceiverAdvice.WhyNoSample(Decoder),
        _ => null,
    };

    /// <summary>Whether the path names a serial port, and not a file or a pipe.</summary>
    public static bool IsPort(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return path.StartsWith("COM", StringComparison.OrdinalIgnoreCase) && !File.Exists(path);
        }

        var device = PortHolders.Device(path) ?? path;
        return device.StartsWith("/dev/", StringComparison.Ordinal)
            && !device.StartsWith("/dev/shm/", StringComparison.Ordinal)
            && !device.Contains("/pipe:[", StringComparison.Ordinal);
    }

    /// <summary>The samples in the next piece that has come; null where none is waiting.</summary>
    public List<ClockSample>? Take()
    {
        var hadEnded = _reading.IsCompleted;
        List<ClockSample> samples = [];
        if (_pieces.Reader.TryRead(out var piece))
        {
            IsSimulated |= _bytes == 0 && piece.AsSpan().StartsWith(ReceiverEncoder.SimulationMark);
            _bytes += piece.Length;
            ReadOnlySpan<byte> bytes = piece;
            while (Decoder.TryRead(ref bytes, out var sample))
            {
                samples.Add(sample);
            }

            return samples;
        }

        if (!hadEnded)
        {
            return null;
        }

        // Throws what the reading did.
        _reading.GetAwaiter().GetResult();
        while (Decoder.TryFinish(out var sample))
        {
            samples.Add(sample);
        }

        HasEnded = true;
        return samples;
    }

    public void Dispose()
    {
        _isStopped = true;
        _pieces.Writer.TryComplete();
    }

    private async Task ReadStream(Stream stream)
    {
        await using (stream)
        {
            var buffer = new byte[PieceBytes];
            while (stream.Read(buffer, 0, buffer.Length) is > 0 and var count)
            {
                await _pieces.Writer.WriteAsync(buffer[..count]);
            }
        }
    }

    private async Task ReadPort(SerialTarget? line, Func<SerialTarget> reopen)
    {
        var buffer = new byte[PieceBytes];
        while (!_isStopped)
        {
            try
            {
                line ??= reopen();
                _isUnplugged = false;
                if (line.Receive(buffer, ReplugInterval) is > 0 and var count)
                {
                    await _pieces.Writer.WriteAsync(buffer[..count]);
                }
            }
            catch (Exception e) when (e is TargetException or ChannelClosedException)
            {
                _isUnplugged = true;
                line?.Dispose();
                line = null;
                await Task.Delay(ReplugInterval);
            }
        }

        line?.Dispose();
    }
}
