using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace LeoClock.Link;

internal sealed class FieldEncoder(byte[] buffer) : FieldCodec
{
    public int Position { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Write(int size, long bits)
    {
        // Eight bytes whatever the size: the next field overwrites the rest.
        BinaryPrimitives.WriteInt64BigEndian(buffer.AsSpan(Position, sizeof(long)), bits << (64 - 8 * size));
        Position += size;
        return bits;
    }

    protected override long Transfer(in Field field, long bits) => Write(field.Size, bits);

    protected override string Transfer(in Field field, string text)
    {
        Transfer(field, Encoding.UTF8.GetByteCount(text));
        Position += Encoding.UTF8.GetBytes(text, buffer.AsSpan(Position..^SpacePacket.ChecksumSize));
        return text;
    }
}
