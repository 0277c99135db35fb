using System.Buffers.Binary;
using System.IO.Hashing;

namespace LeoClock.Link;

/// <summary>
/// A CCSDS space packet (CCSDS 133.0-B): the primary header, a <see cref="PacketId"/>, the fields,
/// and the CRC-32 of all that. It is good until its reader reads on.
/// </summary>
public readonly ref struct SpacePacket
{
    /// <summary>Raised only where a packet changes in a way that an older peer can't follow.</summary>
    public const int ProtocolVersion = 1;

    public const int CommandApid = 0x10;
    public const int TelemetryApid = 0x11;
    public const int MostBytes = 2048;

    /// <summary>Sequence counts have 14 bits.</summary>
    public const int CountMask = 0x3FFF;

    internal const int FieldsStart = PrimaryHeaderSize + 1;
    internal const int ChecksumSize = 4;

    private const int PrimaryHeaderSize = 6;
    private const int CommandBit = 0x1000;
    private const int Unsegmented = 0xC000;

    private readonly FieldDecoder _decoder;

    internal SpacePacket(ReadOnlySpan<byte> bytes, FieldDecoder decoder)
    {
        Bytes = bytes;
        _decoder = decoder;
    }

    public ReadOnlySpan<byte> Bytes { get; }

    public PacketId Id => (PacketId)Bytes[PrimaryHeaderSize];

    public int SequenceCount => BinaryPrimitives.ReadUInt16BigEndian(Bytes[2..]) & CountMask;

    public uint Checksum => BinaryPrimitives.ReadUInt32BigEndian(Bytes[^ChecksumSize..]);

    /// <summary>Whether the header marks it as a command to this firmware.</summary>
    public bool IsCommand => BinaryPrimitives.ReadUInt16BigEndian(Bytes) == (CommandBit | CommandApid);

    /// <summary>Whether the header marks it as this firmware's telemetry.</summary>
    public bool IsTelemetry => BinaryPrimitives.ReadUInt16BigEndian(Bytes) == TelemetryApid;

    /// <summary>Whether packets with this id go to the firmware.</summary>
    public static bool IsCommandId(PacketId id) => (byte)id < 0x80;

    /// <summary>
    /// Fills <paramref name="packet"/>, where the id and length fit it. Telemetry may be longer than expected,
    /// since a later release may add fields at the end.
    /// </summary>
    public bool TryDecode<T>(scoped ref T packet)
        where T : IPacket
    {
        _decoder.Start(FieldsStart, Bytes.Length - ChecksumSize);
        packet.Describe(_decoder);
        return packet.Id == Id && (IsCommandId(Id) ? IsCommand && _decoder.Remaining == 0 : IsTelemetry && _decoder.Remaining >= 0);
    }

    /// <summary>Puts the header before the fields and the checksum after them.</summary>
    internal static void Seal(Span<byte> bytes, PacketId id, int sequenceCount)
    {
        BinaryPrimitives.WriteUInt16BigEndian(bytes, (ushort)(IsCommandId(id) ? CommandBit | CommandApid : TelemetryApid));
        BinaryPrimitives.WriteUInt16BigEndian(bytes[2..], (ushort)(Unsegmented | sequenceCount));
        BinaryPrimitives.WriteUInt16BigEndian(bytes[4..], (ushort)(bytes.Length - PrimaryHeaderSize - 1));
        bytes[PrimaryHeaderSize] = (byte)id;
        BinaryPrimitives.WriteUInt32BigEndian(bytes[^ChecksumSize..], Crc32.HashToUInt32(bytes[..^ChecksumSize]));
    }

    internal static bool IsWhole(ReadOnlySpan<byte> bytes) =>
        bytes.Length is >= FieldsStart + ChecksumSize and <= MostBytes
        && BinaryPrimitives.ReadUInt16BigEndian(bytes[4..]) == bytes.Length - PrimaryHeaderSize - 1
        && BinaryPrimitives.ReadUInt32BigEndian(bytes[^ChecksumSize..]) == Crc32.HashToUInt32(bytes[..^ChecksumSize]);
}
