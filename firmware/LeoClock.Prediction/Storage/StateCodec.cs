using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace LeoClock.Prediction;

/// <summary>
/// Saves or restores state field by field, so that the bytes don't depend on how memory is laid out. One walk serves
/// both directions. Numbers and times take eight bytes, counts four and flags one, all little-endian.
/// </summary>
internal ref struct StateCodec
{
    /// <summary>Raise it with any change to what the walk covers, and read the older one in Legacy.</summary>
    public const int Version = 3;

    private readonly Span<byte> _destination;
    private readonly ReadOnlySpan<byte> _source;

    private StateCodec(Span<byte> destination, ReadOnlySpan<byte> source, bool isRestoring)
    {
        _destination = destination;
        _source = source;
        IsRestoring = isRestoring;
    }

    public bool IsRestoring { get; }

    /// <summary>How many bytes have been written or read.</summary>
    public int Position { get; private set; }

    /// <summary>The source ran out, or held a count that can't be.</summary>
    public bool Failed { get; private set; }

    public static StateCodec Saving(Span<byte> destination) => new(destination, default, isRestoring: false);

    public static StateCodec Restoring(ReadOnlySpan<byte> source) => new(default, source, isRestoring: true);

    public void Value(scoped ref long value)
    {
        if (!IsRestoring)
        {
            BinaryPrimitives.WriteInt64LittleEndian(_destination[Position..], value);
        }

        if (Skip(sizeof(long)) && IsRestoring)
        {
            value = BinaryPrimitives.ReadInt64LittleEndian(_source[(Position - sizeof(long))..]);
        }
    }

    public void Value(scoped ref double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        Value(ref bits);
        value = BitConverter.Int64BitsToDouble(bits);
    }

    public void Value(scoped ref GpsInstant value)
    {
        var nanoseconds = value.Nanoseconds;
        Value(ref nanoseconds);
        value = new GpsInstant(nanoseconds);
    }

    public void Value(scoped ref Duration value)
    {
        var nanoseconds = value.Nanoseconds;
        Value(ref nanoseconds);
        value = new Duration(nanoseconds);
    }

    public void Value(scoped ref byte value)
    {
        if (!IsRestoring)
        {
            _destination[Position] = value;
        }

        if (Skip(1) && IsRestoring)
        {
            value = _source[Position - 1];
        }
    }

    public void Value(scoped ref bool value)
    {
        var flag = (byte)(value ? 1 : 0);
        Value(ref flag);
        value = flag != 0;
    }

    /// <summary>A number that is used as an index or a length, and so must lie from 0 to <paramref name="most"/>.</summary>
    public void Count(scoped ref int count, int most)
    {
        if (!IsRestoring)
        {
            BinaryPrimitives.WriteInt32LittleEndian(_destination[Position..], count);
        }

        if (Skip(sizeof(int)) && IsRestoring)
        {
            var read = BinaryPrimitives.ReadInt32LittleEndian(_source[(Position - sizeof(int))..]);
            Failed |= read < 0 || read > most;
            count = Failed ? 0 : read;
        }
    }

    public void Values(scoped Span<double> values)
    {
        // Where memory holds them just as they are stored, they go as a block.
        if (BitConverter.IsLittleEndian && !IsRestoring)
        {
            MemoryMarshal.AsBytes(values).CopyTo(_destination[Position..]);
            Position += values.Length * sizeof(double);
            return;
        }

        foreach (ref var value in values)
        {
            Value(ref value);
        }
    }

    public void Values(scoped Span<Duration> values)
    {
        foreach (ref var value in values)
        {
            Value(ref value);
        }
    }

    /// <summary>Passes over so many bytes, and returns whether the source has them.</summary>
    public bool Skip(int bytes)
    {
        Position += bytes;
        Failed |= IsRestoring && Position > _source.Length;
        return !Failed;
    }
}
