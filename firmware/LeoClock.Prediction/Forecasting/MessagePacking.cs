namespace LeoClock.Prediction;

/// <summary>A message as bits, the highest first: second of week, a0, a1, a2, accuracy index, growth index.</summary>
internal static class MessagePacking
{
    private const long SecondsPerWeek = 7 * 86400;

    private static Duration Second => new(1_000_000_000);

    public static bool TryPack(in BroadcastMessage message, Span<byte> bytes, out int length)
    {
        var layout = MessageLayout.Of(message.Format);
        var (secondOfWeek, fraction) = Math.DivRem(message.Reference.TimeOfWeek.Nanoseconds, Second.Nanoseconds);
        var canBeSent = message.State != PredictorState.Invalid
            && fraction == 0
            && layout.Holds(message.A0, message.A1, message.A2);
        if (!canBeSent || bytes.Length < layout.Bytes)
        {
            length = 0;
            return false;
        }

        length = layout.Bytes;
        bytes[..length].Clear();
        var position = 0;
        Write(bytes, ref position, MessageLayout.ReferenceBits, secondOfWeek);
        Write(bytes, ref position, layout.A0Bits, message.A0);
        Write(bytes, ref position, layout.A1Bits, message.A1);
        Write(bytes, ref position, layout.A2Bits, message.A2);
        Write(bytes, ref position, MessageLayout.IndexBits, message.AccuracyIndex);
        Write(bytes, ref position, MessageLayout.IndexBits, message.GrowthIndex);
        return true;
    }

    public static bool TryUnpack(ReadOnlySpan<byte> bytes, GpsInstant near, out BroadcastMessage message)
    {
        var format = bytes.Length == BroadcastMessage.MostPackedBytes ? MessageFormat.Wide : MessageFormat.Compact;
        var layout = MessageLayout.Of(format);
        message = BroadcastMessage.None(near, Duration.Zero, format);
        if (bytes.Length != layout.Bytes || !near.IsInRange)
        {
            return false;
        }

        var position = 0;
        var secondOfWeek = Read(bytes, ref position, MessageLayout.ReferenceBits);
        if (secondOfWeek >= SecondsPerWeek)
        {
            return false;
        }

        var inSameWeek = GpsInstant.FromWeek(near.Week, Second * secondOfWeek);
        var weeksOff = (long)Math.Round((near - inSameWeek).Seconds / SecondsPerWeek);
        message = message with
        {
            Reference = inSameWeek + Second * (weeksOff * SecondsPerWeek),
            A0 = ReadSigned(bytes, ref position, layout.A0Bits),
            A1 = ReadSigned(bytes, ref position, layout.A1Bits),
            A2 = ReadSigned(bytes, ref position, layout.A2Bits),
            AccuracyIndex = (byte)Read(bytes, ref position, MessageLayout.IndexBits),
            GrowthIndex = (byte)Read(bytes, ref position, MessageLayout.IndexBits),
            State = PredictorState.Tracking,
        };
        return true;
    }

    private static void Write(Span<byte> bytes, ref int position, int bits, long value)
    {
        for (var bit = bits - 1; bit >= 0; bit--, position++)
        {
            bytes[position / 8] |= (byte)(((value >> bit) & 1) << (7 - position % 8));
        }
    }

    private static long Read(ReadOnlySpan<byte> bytes, ref int position, int bits)
    {
        var value = 0L;
        for (var bit = 0; bit < bits; bit++, position++)
        {
            value = 2 * value + ((bytes[position / 8] >> (7 - position % 8)) & 1);
        }

        return value;
    }

    private static long ReadSigned(ReadOnlySpan<byte> bytes, ref int position, int bits) =>
        Read(bytes, ref position, bits) << (64 - bits) >> (64 - bits);
}
