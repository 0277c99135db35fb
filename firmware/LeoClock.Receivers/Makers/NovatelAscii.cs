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

        // A line without its star is given a length at which its check will fail.
        var end = bytes[..Math.Min(bytes.Length, LongestLine - TrailerLength)].IndexOf((byte)'*');
        return end >= 0 ? end + TrailerLength : bytes.Length < LongestLine ? Unfinished : LongestLine;
    }

    public override Checksum NewChecksum() => new Check();

    public override void Decode(ReadOnlySpan<byte> frame, EpochAssembler epochs)
    {
        // After the name, the header has the port, sequence, idle time, time status, week, seconds and three more.
        var isTime = frame.StartsWith(TimeLog);
        var fields = new AsciiFields(frame[(isTime ? TimeLog.Length : BestXyzLog.Length)..]);
        fields.Skip(3);
        var isSteered = fields.TryTake("FINESTEERING,"u8) || fields.TryTake("FINEBACKUPSTEERING,"u8);
        var isFine = isSteered || fields.TryTake("FINE,"u8);
        if (!isFine)
        {
            fields.Skip(1);
        }

        var week = fields.Real();
        var seconds = fields.Real();
        if (week is not (>= 0 and <= ushort.MaxValue) || seconds is not (>= 0 and <= uint.MaxValue))
        {
            return;
        }

        // After another status than the good one, the numbers that follow are not used.
        var stamp = new NovatelStamp((long)week, (long)(seconds * 1000 + 0.5), isFine, isSteered);
        fields.SkipPast((byte)';');
        if (isTime)
        {
            Time(stamp, isValid: fields.TryTake("VALID,"u8), fields.Real(), fields.Real(), epochs);
            return;
        }

        var isComputed = fields.TryTake("SOL_COMPUTED,"u8);
        fields.Skip(1);
        Position(stamp, isComputed, new EarthFixedPosition(fields.Real(), fields.Real(), fields.Real()), epochs);
    }

    private sealed class Check() : ZeroedCrc32(start: 1, NovatelAscii.TrailerLength)
    {
        public override bool Matches(ReadOnlySpan<byte> head, ReadOnlySpan<byte> trailer) =>
            trailer[0] == '*' && Utf8Parser.TryParse(trailer[1..], out uint stated, out _, 'x') && stated == Value;
    }
}
