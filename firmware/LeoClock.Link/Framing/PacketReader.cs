namespace LeoClock.Link;

public enum ReadResult
{
    /// <summary>The input is used up. Any unfinished frame is kept for the next call.</summary>
    NeedMore,

    Packet,

    /// <summary>A frame ended that was too long, cut short or failed its checksum.</summary>
    Damaged,
}

/// <summary>Finds packets in a byte stream that may hold junk and may be split anywhere.</summary>
public sealed class PacketReader
{
    private readonly byte[] _frame = new byte[Cobs.MostEncodedBytes];
    private readonly FieldDecoder _decoder;
    private int _length;
    private bool _overflowed;

    public PacketReader() => _decoder = new FieldDecoder(_frame);

    /// <summary>Reads up to the end of the next frame, and moves <paramref name="input"/> past it.</summary>
    public ReadResult Read(scoped ref ReadOnlySpan<byte> input, out SpacePacket packet)
    {
        packet = default;
        if (_length == 0 && !_overflowed)
        {
            input = input.TrimStart((byte)0);
        }

        var end = input.IndexOf((byte)0);
        var part = end < 0 ? input : input[..end];
        input = end < 0 ? [] : input[(end + 1)..];
        _overflowed |= !part.TryCopyTo(_frame.AsSpan(_length));
        _length += _overflowed ? 0 : part.Length;
        if (end < 0)
        {
            return ReadResult.NeedMore;
        }

        var length = _overflowed ? -1 : Cobs.Decode(_frame.AsSpan(0, _length));
        (_length, _overflowed) = (0, false);
        if (length < 0 || !SpacePacket.IsWhole(_frame.AsSpan(0, length)))
        {
            return ReadResult.Damaged;
        }

        packet = new SpacePacket(_frame.AsSpan(0, length), _decoder);
        return ReadResult.Packet;
    }
}
