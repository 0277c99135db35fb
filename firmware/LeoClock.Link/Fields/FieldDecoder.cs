using System.Buffers.Binary;
using System.Text;

namespace LeoClock.Link;

/// <summary>Reads zeros past the end of the packet, and leaves <see cref="Remaining"/> negative to say so.</summary>
internal sealed class FieldDecoder(byte[] buffer) : FieldCodec
{
    private int _position;
    private int _end;

    public int Remaining => _end - _position;

    internal override bool IsAtEnd => Remaining == 0;

    public void Start(int position, int end) => (_position, _end) = (position, end);

    public long Read(int size)
    {
        var bytes = Take(size);
        if (bytes.Length == sizeof(long))
        {
            return BinaryPrimitives.ReadInt64BigEndian(bytes);
        }

        var bits = 0L;
        foreach (var value in bytes)
        {
            bits = bits << 8 | value;
        }

        return bits;
    }

    protected override long Transfer(in Field field, long bits) => Read(field.Size);

    protected override string Transfer(in Field field, string text) => Encoding.UTF8.GetString(Take((int)Transfer(field, 0)));

    private ReadOnlySpan<byte> Take(int count)
    {
        _position += count;
        return _position <= _end ? buffer.AsSpan(_position - count, count) : [];
    }
}
