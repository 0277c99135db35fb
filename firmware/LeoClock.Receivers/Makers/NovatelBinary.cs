using LeoClock.Prediction;

namespace LeoClock.Receivers;

/// <summary>
/// NovAtel's binary logs: AA 44 12, the rest of a header that states its own length, the body and a CRC.
/// </summary>
internal sealed class NovatelBinary : Novatel
{
    public const byte Sync = 0xAA;
    public const int HeaderLength = 28;
    public const int TrailerLength = 4;
    public const int TimeLog = 101;
    public const int BestXyzLog = 241;
    public const byte Fine = 160;

    private const byte FineBackupSteering = 170;
    private const byte FineSteering = 180;
    private const int ResponseFlag = 0x80;

    public override int Measure(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [_, not 0x44, ..] or [_, _, not 0x12, ..])
        {
            return NoFrame;
        }

        if (bytes.Length < HeaderLength)
        {
            return Unfinished;
        }

        var length = bytes[3] + bytes.U2(8) + TrailerLength;
        return bytes[3] >= HeaderLength && length <= LongestFrame ? length : BadHeader;
    }

    public override Checksum NewChecksum() => new Check();

    public override void Decode(ReadOnlySpan<byte> frame, EpochAssembler epochs)
    {
        if ((frame[6] & ResponseFlag) != 0 || frame[3] > frame.Length)
        {
            return;
        }

        var body = frame[frame[3]..];
        var isSteered = frame[13] is FineSteering or FineBackupSteering;
        var stamp = new NovatelStamp(frame.U2(14), frame.U4(16), isSteered || frame[13] == Fine, isSteered);
        switch ((int)frame.U2(4), body.Length)
        {
            case (TimeLog, >= 44):
                Time(stamp, isValid: body.U4(0) == 0, body.F8(4), body.F8(12), epochs);
                break;
            case (BestXyzLog, >= 112):
                var position = new EarthFixedPosition(body.F8(8), body.F8(16), body.F8(24));
                Position(stamp, isComputed: body.U4(0) == 0, position, epochs);
                break;
        }
    }

    private sealed class Check() : ZeroedCrc32(start: 0, NovatelBinary.TrailerLength)
    {
        public override bool Matches(ReadOnlySpan<byte> head, ReadOnlySpan<byte> trailer) => trailer.U4(0) == Value;
    }
}
