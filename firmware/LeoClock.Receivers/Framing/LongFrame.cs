namespace LeoClock.Receivers;

/// <summary>A frame too long to hold. It is checked as it goes by, and only its first bytes are kept.</summary>
internal sealed class LongFrame
{
    // The week of u-blox's raw observations and the flags of Septentrio's lie within this.
    private const int HeadLength = 32;

    private readonly byte[] _head = new byte[HeadLength];
    private readonly byte[] _trailer = new byte[Checksum.LongestTrailer];
    private Checksum? _checksum;
    private int _length;
    private int _position;

    /// <summary>Null while no such frame is going by.</summary>
    public FrameFormat? Format { get; private set; }

    public int Remaining => _length - _position;

    public ReadOnlySpan<byte> Head => _head;

    public bool IsRight => _checksum!.Matches(_head, _trailer.AsSpan(0, _checksum.TrailerLength));

    public void Begin(FrameFormat format, Checksum checksum, int length)
    {
        Format = format;
        _checksum = checksum;
        _length = length;
        _position = 0;
        checksum.Reset();
    }

    public void End() => Format = null;

    /// <summary>Takes its next bytes, of which there are no more than <see cref="Remaining"/>.</summary>
    public void Add(ReadOnlySpan<byte> bytes)
    {
        var trailerStart = _length - _checksum!.TrailerLength;
        Within(bytes, 0, HeadLength).CopyTo(_head.AsSpan(Math.Min(_position, HeadLength)));
        _checksum.Append(Within(bytes, _checksum.Start, trailerStart));
        Within(bytes, trailerStart, _length).CopyTo(_trailer.AsSpan(Math.Max(_position - trailerStart, 0)));
        _position += bytes.Length;
    }

    // Those of the next bytes that lie between two offsets of the frame.
    private ReadOnlySpan<byte> Within(ReadOnlySpan<byte> bytes, int from, int to) =>
        bytes[Math.Clamp(from - _position, 0, bytes.Length)..Math.Clamp(to - _position, 0, bytes.Length)];
}
