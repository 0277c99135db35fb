namespace LeoClock.Link;

/// <summary>Turns packets into frames, and numbers them. One writer serves one direction of one link.</summary>
public sealed class PacketWriter
{
    private readonly byte[] _packet = new byte[SpacePacket.MostBytes];
    private readonly byte[] _frame = new byte[Cobs.MostEncodedBytes + 2];
    private readonly FieldEncoder _encoder;

    public PacketWriter() => _encoder = new FieldEncoder(_packet);

    /// <summary>The sequence count that the next packet gets.</summary>
    public int NextCount { get; set => field = value & SpacePacket.CountMask; }

    /// <summary>
    /// The packet's frame, good until the next call. It has a zero at each end:
    /// the first closes whatever junk came before, so that junk costs no packet.
    /// </summary>
    /// <exception cref="ArgumentException">The packet's text does not fit <see cref="SpacePacket.MostBytes"/>.</exception>
    public ReadOnlySpan<byte> Frame<T>(T packet)
        where T : IPacket
    {
        _encoder.Position = SpacePacket.FieldsStart;
        packet.Describe(_encoder);
        var bytes = _packet.AsSpan(0, _encoder.Position + SpacePacket.ChecksumSize);
        SpacePacket.Seal(bytes, packet.Id, NextCount++);
        var length = Cobs.Encode(bytes, _frame.AsSpan(1));
        _frame[length + 1] = 0;
        return _frame.AsSpan(0, length + 2);
    }
}
