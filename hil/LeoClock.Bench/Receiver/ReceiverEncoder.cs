using System.Buffers.Binary;
using LeoClock.Prediction;
using LeoClock.Receivers;

namespace LeoClock.Bench;

/// <summary>
/// Writes clock samples as a maker's receiver would send them. Fields that no decoder here reads are zero.
/// </summary>
public static class ReceiverEncoder
{
    private const long NanosecondsPerMillisecond = 1_000_000;

    /// <summary>An NMEA text sentence that opens the log of a simulated clock.</summary>
    public static ReadOnlySpan<byte> SimulationMark => "$GPTXT,01,01,02,SIMULATED*17\r\n"u8;

    /// <summary>Why the protocol can't carry these samples; null where it can.</summary>
    public static string? Obstacle(ReceiverProtocol protocol, IEnumerable<ClockSample> samples)
    {
        foreach (var sample in samples)
        {
            if (sample.Time.Nanoseconds < 0 || sample.Time.Nanoseconds % NanosecondsPerMillisecond != 0)
            {
                return $"a receiver's time tags are whole milliseconds since 1980, and {sample.Time} is not";
            }

            if (protocol == ReceiverProtocol.Ubx && Math.Abs(sample.Offset.Nanoseconds) > int.MaxValue)
            {
                return $"UBX holds offsets of up to 2.1 s, and the clock is {sample.Offset} at {sample.Time}";
            }
        }

        return null;
    }

    /// <summary>One epoch's messages. An offset that is NaN makes it an epoch without a fix.</summary>
    public static byte[] Encode(ReceiverProtocol protocol, in ClockSample sample) => protocol switch
    {
        ReceiverProtocol.Ubx => UbxEpoch(sample),
        ReceiverProtocol.Sbf => SbfEpoch(sample),
        ReceiverProtocol.Novatel => NovatelEpoch(sample),
        _ => throw new ArgumentOutOfRangeException(nameof(protocol)),
    };

    private static bool HasFix(in ClockSample sample) => double.IsFinite(sample.Offset.Nanoseconds);

    private static int MillisecondOfWeek(in ClockSample sample) =>
        (int)(sample.Time.TimeOfWeek.Nanoseconds / NanosecondsPerMillisecond);

    // Whole nanoseconds, centimetres and degrees, as UBX has them.
    private static byte[] UbxEpoch(in ClockSample sample)
    {
        const byte TimeAndWeekValid = 3;
        var time = MillisecondOfWeek(sample);
        var accuracy = HasFix(sample) ? (int)Math.Ceiling(sample.Sigma?.Nanoseconds ?? 0) : -1;
        var week = new Body(16).I4(0, time).U2(8, sample.Time.Week).U1(11, TimeAndWeekValid);
        List<byte> epoch = [.. UbxFrame(Ubx.NavTimeGps, week)];
        if (sample.Position is var (x, y, z))
        {
            var position = new Body(20).I4(0, time).I4(4, Whole(x * 100)).I4(8, Whole(y * 100)).I4(12, Whole(z * 100));
            epoch.AddRange(UbxFrame(Ubx.NavPosEcef, position));
        }

        if (sample.TemperatureCelsius is { } celsius)
        {
            epoch.AddRange(UbxFrame(Ubx.MonSys, new Body(24).U1(0, 1).U1(18, Whole(celsius))));
        }

        var clock = new Body(20).I4(0, time).I4(4, Whole(sample.Offset.Nanoseconds)).I4(12, accuracy);
        var fix = new Body(16).I4(0, time).U1(4, HasFix(sample) ? 3 : 0).U1(5, HasFix(sample) ? 1 : 0);
        return
        [
            .. epoch,
            .. UbxFrame(Ubx.NavStatus, fix),
            .. UbxFrame(Ubx.NavClock, clock),
            .. UbxFrame(Ubx.NavEoe, new Body(4).I4(0, time)),
        ];
    }

    private static int Whole(double value) => (int)Math.Round(value);

    private static byte[] UbxFrame(int message, Body payload)
    {
        var frame = new Body(Ubx.HeaderLength + payload.Bytes.Length + Ubx.TrailerLength)
            .U1(0, Ubx.Sync).U1(1, Ubx.SecondSync).U1(2, message >> 8).U1(3, message).U2(4, payload.Bytes.Length);
        payload.Bytes.CopyTo(frame.Bytes, Ubx.HeaderLength);
        return frame.U2(frame.Bytes.Length - Ubx.TrailerLength, (int)new Ubx().NewChecksum().Of(frame.Bytes)).Bytes;
    }

    private static byte[] SbfEpoch(in ClockSample sample)
    {
        var (x, y, z) = sample.Position ?? new EarthFixedPosition(Sbf.DoNotUse, Sbf.DoNotUse, Sbf.DoNotUse);
        var bias = HasFix(sample) ? sample.Offset.Nanoseconds / NanosecondsPerMillisecond : Sbf.DoNotUse;
        var solution = new Body(96).U1(14, HasFix(sample) ? 1 : 0).F8(16, x).F8(24, y).F8(32, z).F8(60, bias);
        var variance = sample.Sigma is { } sigma ? sigma.Metres * sigma.Metres : Sbf.DoNotUse;
        return
        [
            .. SbfBlock(Sbf.PvtCartesian, sample, solution),
            .. SbfBlock(Sbf.PosCovCartesian, sample, new Body(56).F4(28, variance)),
            .. SbfBlock(Sbf.EndOfPvt, sample, new Body(16)),
        ];
    }

    private static byte[] SbfBlock(int number, in ClockSample sample, Body block)
    {
        block.U1(0, Sbf.Sync).U1(1, Sbf.SecondSync).U2(4, number).U2(6, block.Bytes.Length);
        block.I4(8, MillisecondOfWeek(sample)).U2(12, sample.Time.Week);
        return block.U2(2, (int)new Sbf().NewChecksum().Of(block.Bytes)).Bytes;
    }

    private static byte[] NovatelEpoch(in ClockSample sample)
    {
        const int InvalidClock = 3;
        const int InsufficientObservations = 1;
        var time = new Body(44)
            .I4(0, HasFix(sample) ? 0 : InvalidClock)
            .F8(4, HasFix(sample) ? sample.Offset.Seconds : 0)
            .F8(12, sample.Sigma?.Seconds ?? 0);
        var position = sample.Position is var (x, y, z)
            ? new Body(112).F8(8, x).F8(16, y).F8(24, z)
            : new Body(112).I4(0, InsufficientObservations);
        return
        [
            .. NovatelLog(NovatelBinary.TimeLog, sample, time),
            .. NovatelLog(NovatelBinary.BestXyzLog, sample, position),
        ];
    }

    private static byte[] NovatelLog(int id, in ClockSample sample, Body body)
    {
        var log = new Body(NovatelBinary.HeaderLength + body.Bytes.Length + NovatelBinary.TrailerLength)
            .U1(0, NovatelBinary.Sync).U1(1, 0x44).U1(2, 0x12).U1(3, NovatelBinary.HeaderLength)
            .U2(4, id).U2(8, body.Bytes.Length)
            .U1(13, NovatelBinary.Fine).U2(14, sample.Time.Week).I4(16, MillisecondOfWeek(sample));
        body.Bytes.CopyTo(log.Bytes, NovatelBinary.HeaderLength);
        var crc = new NovatelBinary().NewChecksum().Of(log.Bytes);
        return log.I4(log.Bytes.Length - NovatelBinary.TrailerLength, (int)crc).Bytes;
    }

    /// <summary>Little-endian fields at their byte offsets.</summary>
    private sealed class Body(int length)
    {
        public byte[] Bytes { get; } = new byte[length];

        public Body U1(int at, int value)
        {
            Bytes[at] = (byte)value;
            return this;
        }

        public Body U2(int at, int value) => U1(at, value).U1(at + 1, value >> 8);

        public Body I4(int at, int value) => U2(at, value).U2(at + 2, value >> 16);

        public Body F4(int at, double value) => I4(at, BitConverter.SingleToInt32Bits((float)value));

        public Body F8(int at, double value)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(Bytes.AsSpan(at), value);
            return this;
        }
    }
}
