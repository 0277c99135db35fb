namespace LeoClock.Link;

/// <summary>Consistent overhead byte stuffing (Cheshire and Baker 1999): data without zeros, so that a zero can end a frame.</summary>
internal static class Cobs
{
    public const int MostEncodedBytes = SpacePacket.MostBytes + SpacePacket.MostBytes / LongestRun + 1;

    private const int LongestRun = 254;

    public static int Encode(ReadOnlySpan<byte> data, Span<byte> encoded)
    {
        // Data too short for a run to end by its length, as all but text is: each zero becomes the distance to the next.
        if (data.Length < LongestRun)
        {
            var body = encoded.Slice(1, data.Length);
            data.CopyTo(body);
            var next = body.Length;
            for (var i = body.Length - 1; i >= 0; i--)
            {
                if (body[i] == 0)
                {
                    body[i] = (byte)(next - i);
                    next = i;
                }
            }

            encoded[0] = (byte)(next + 1);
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
}
