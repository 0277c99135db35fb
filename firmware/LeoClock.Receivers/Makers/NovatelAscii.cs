using System.Buffers.Text;
using LeoClock.Prediction;

namespace LeoClock.Receivers;

/// <summary>
/// NovAtel's ASCII logs: "#", the header's fields, ";", the body's, "*" and a CRC in hexadecimal. Only the two logs of
/// use are looked for, since the others state no length.
/// </summary>
internal sealed class NovatelAscii : Novatel
{
    public const byte Sync = (byte)'#';
    public const int LongestLine = 512;

    private const int TrailerLength = 9;

    private static ReadOnlySpan<byte> TimeLog => "#TIMEA,"u8;

    private static ReadOnlySpan<byte> BestXyzLog => "#BESTXYZA,"u8;

    public override int Measure(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.StartsWith(TimeLog) && !bytes.StartsWith(BestXyzLog))
        {
            return TimeLog.StartsWith(bytes) || BestXyzLog.StartsWith(bytes) ? Unfinished : NoFrame;
        }

        // A line that ends without its star, or never ends, is given a length at which its check will fail.
        var end = bytes[..Math.Min(bytes.Length, LongestLine - TrailerLength)].IndexOfAny((byte)'*', (byte)'\n');
        return end >= 0 ? end + TrailerLength : bytes.Length < LongestLine ? Unfinished : LongestLine;
    }

    public override Checksum NewChecksum() => new Check();

    public override void Decode(ReadOnlySpan<byte> frame, EpochAssembler epochs)
    {
        // The header has the name, port, sequence, idle time, time status, week and seconds, and three more.
        var header = new Fields(frame);
        header.Skip(4);
        var status = header.Next();
        var isSteered = status.SequenceEqual("FINESTEERING"u8) || status.SequenceEqual("FINEBACKUPSTEERING"u8);
        var week = header.Whole();
        var millisecond = Math.Round(header.Real() * 1000);
        if (millisecond is not (>= 0 and <= uint.MaxValue))
        {
            return;
        }

        var stamp = new NovatelStamp(week, (long)millisecond, isSteered || status.SequenceEqual("FINE"u8), isSteered);
        var body = new Fields(frame[(frame.IndexOf((byte)';') + 1)..]);
        if (frame.StartsWith(TimeLog))
        {
            Time(stamp, isValid: body.Next().SequenceEqual("VALID"u8), body.Real(), body.Real(), epochs);
            return;
        }

        var isComputed = body.Next().SequenceEqual("SOL_COMPUTED"u8);
        body.Skip(1);
        Position(stamp, isComputed, new EarthFixedPosition(body.Real(), body.Real(), body.Real()), epochs);
    }

    /// <summary>The fields between commas, in turn. Past the last, they are empty.</summary>
    private ref struct Fields(ReadOnlySpan<byte> text)
    {
        private ReadOnlySpan<byte> _rest = text;

        public ReadOnlySpan<byte> Next()
        {
            var end = _rest.IndexOf((byte)',');
            var field = end < 0 ? _rest : _rest[..end];
            _rest = end < 0 ? [] : _rest[(end + 1)..];
            return field;
        }

        public void Skip(int count)
        {
            for (var i = 0; i < count; i++)
            {
                Next();
            }
        }

        public int Whole() => Utf8Parser.TryParse(Next(), out int value, out _) ? value : 0;

        public double Real() => Utf8Parser.TryParse(Next(), out double value, out _) ? value : double.NaN;
    }

    private sealed class Check() : ZeroedCrc32(start: 1, NovatelAscii.TrailerLength)
    {
        public override bool Matches(ReadOnlySpan<byte> head, ReadOnlySpan<byte> trailer) =>
            trailer[0] == '*' && Utf8Parser.TryParse(trailer[1..], out uint stated, out _, 'x') && stated == Value;
    }
}
