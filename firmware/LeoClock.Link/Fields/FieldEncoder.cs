using System.Buffers.Binary;
using System.Text;

namespace LeoClock.Link;

internal sealed class FieldEncoder(byte[] buffer) : FieldCodec
{
    public int Position { get; set; }

    protected override long Transfer(in Field field, long bits)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, bits);
        bytes[^field.Size..].CopyTo(buffer.AsSpan(Position));
        Position += field.Size;
        return bits;
    }

    protected override string Transfer(in Field field, string text)
    {
        Transfer(field, Encoding.UTF8.GetByteCount(text));
        Position += Encoding.UTF8.GetBytes(text, buffer.AsSpan(Position..^SpacePacket.ChecksumSize));
        return text;
    }
}
