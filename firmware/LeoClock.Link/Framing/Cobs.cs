using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace LeoClock.Link;

/// <summary>Consistent overhead byte stuffing (Cheshire and Baker 1999): data without zeros, so that a zero can end a frame.</summary>
internal static class Cobs
{
    public const int MostEncodedBytes = SpacePacket.MostBytes + SpacePacket.MostBytes / LongestRun + 1;

    private const int LongestRun = 254;
    private const int Chunk = 16;

    public static int Encode(ReadOnlySpan<byte> data, Span<byte> encoded)
    {
        // Data too short for a run to end by its length, as all but text is: each zero becomes the distance to the next.
        if (data.Length < LongestRun)
        {
            data.CopyTo(encoded[1..]);
            LinkZeros(encoded[..(data.Length + 1)]);
            return data.Length + 1;
        }

        var (code, length) = (0, 1);
        for (var i = 0; i < data.Length; i++)
        {
            if (data[i] != 0)
            {
                encoded[length++] = data[i];
            }

            if (data[i] == 0 || (length - code > LongestRun && i + 1 < data.Length))
            {
                encoded[code] = (byte)(length - code);
                code = length++;
            }
        }

        encoded[code] = (byte)(length - code);
        return length;
    }

    /// <summary>Decodes bytes without zeros in place. Returns the length, or -1 where a run passes the end.</summary>
    public static int Decode(Span<byte> bytes)
    {
        if (bytes.Length is > 0 and <= LongestRun)
        {
            var code = (int)bytes[0];
            while (code < bytes.Length)
            {
                (bytes[code], code) = (0, code + bytes[code]);
            }

            bytes[1..].CopyTo(bytes);
            return code == bytes.Length ? code - 1 : -1;
        }

        var length = 0;
        for (var read = 0; read < bytes.Length;)
        {
            var run = bytes[read++] - 1;
            if (run > bytes.Length - read)
            {
                return -1;
            }

            for (var i = 0; i < run; i++)
            {
                bytes[length++] = bytes[read++];
            }

            if (run < LongestRun && read < bytes.Length)
            {
                bytes[length++] = 0;
            }
        }

        return length;
    }

    // Turns the first byte, and each zero after it, into the distance to the next zero or the end.
    private static void LinkZeros(Span<byte> bytes)
    {
        // The last chunk overlaps the one before.
        var previous = 0;
        var lastChunk = bytes.Length - Chunk;
        for (var start = 1; start < bytes.Length; start += Chunk)
        {
            var readAt = Math.Min(start, lastChunk);
            var zeros = readAt > 0 ? ZerosOfChunk(bytes, readAt) >> (start - readAt) : ZerosOfShort(bytes);
            for (; zeros != 0; zeros &= zeros - 1)
            {
                var zero = start + BitOperations.TrailingZeroCount(zeros);
                bytes[previous] = (byte)(zero - previous);
                previous = zero;
            }
        }

        bytes[previous] = (byte)(bytes.Length - previous);
    }

    private static uint ZerosOfChunk(ReadOnlySpan<byte> bytes, int start) => Vector128
        .IsZero(Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(bytes), (nuint)start))
        .ExtractMostSignificantBits();

    private static uint ZerosOfShort(ReadOnlySpan<byte> bytes)
    {
        var zeros = 0u;
        for (var i = 1; i < bytes.Length; i++)
        {
            zeros |= bytes[i] == 0 ? 1u << (i - 1) : 0;
        }

        return zeros;
    }
}
