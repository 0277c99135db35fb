using LeoClock.Navigation;
using LeoClock.Prediction;

namespace LeoClock.Receivers;

/// <summary>
/// u-blox UBX: B5 62, class, id, the payload's length, the payload, and a Fletcher checksum. A navigation message
/// begins with its GPS time of week in ms.
/// </summary>
internal sealed class Ubx : FrameFormat
{
    public const byte Sync = 0xB5;
    public const byte SecondSync = 0x62;
    public const int HeaderLength = 6;
    public const int TrailerLength = 2;

    // The class, then the id.
    public const int NavPosEcef = 0x0101;
    public const int NavStatus = 0x0103;
    public const int NavTimeGps = 0x0120;
    public const int NavClock = 0x0122;
    public const int NavEoe = 0x0161;
    public const int MonSys = 0x0A39;
    private const int NavSol = 0x0106;
    private const int NavPvt = 0x0107;
    private const int NavTimeUtc = 0x0121;
    private const int RxmRawx = 0x0215;

    private const int LastClass = 0x3F;
    private const int UnknownWeek = 0;

    // Before its first fix the receiver gives a bias of zero, with the 20 ms of a data bit or more as its accuracy.
    private const uint UnsolvedAccuracy = 1_000_000;

    public override ReceiverProtocol Protocol => ReceiverProtocol.Ubx;

    public override int Measure(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [_, not SecondSync, ..])
        {
            return NoFrame;
        }

        if (bytes.Length < HeaderLength)
        {
            return Unfinished;
        }

        var length = HeaderLength + bytes.U2(4) + TrailerLength;
        return bytes[2] <= LastClass && length <= LongestFrame ? length : BadHeader;
    }

    public override Checksum NewChecksum() => new Fletcher();

    public override void Decode(ReadOnlySpan<byte> frame, EpochAssembler epochs)
    {
        var payload = frame[HeaderLength..^TrailerLength];
        switch (frame[2] << 8 | frame[3], payload.Length)
        {
            case (NavClock, >= 20):
                Clock(payload, epochs);
                break;
            case (NavPvt, >= 84):
                PositionVelocityTime(payload, epochs);
                break;
            case (NavSol, >= 52):
                Solution(payload, epochs);
                break;
            case (NavPosEcef, >= 20):
                epochs.At(payload.U4(0), EpochParts.Position).Position = Centimetres(payload[4..]);
                break;
            case (NavStatus, >= 16):
                epochs.At(payload.U4(0), EpochParts.Fix).HasFix = IsFix(payload[4], payload[5]);
                break;
            case (NavTimeGps, >= 16):
                epochs.At(payload.U4(0), EpochParts.Week);
                epochs.Date(AreValid(payload[11]) ? EpochAssembler.Instant(payload.U2(8), payload.U4(0)) : null);
                break;
            case (NavTimeUtc, >= 20):
                epochs.At(payload.U4(0), EpochParts.Week);
                epochs.Date(AreValid(payload[19]) ? Hour(payload[12..]) : null);
                break;
            case (NavEoe, >= 4):
                epochs.At(payload.U4(0), EpochParts.End);
                break;
            case (RxmRawx, >= 16) when payload.U2(8) != UnknownWeek:
                epochs.Hint(EpochAssembler.Instant(payload.U2(8), (long)(payload.F8(0) * 1000)));
                break;
            case (MonSys, >= 24):
                epochs.SetTemperature((sbyte)payload[18]);
                break;
        }
    }

    private static void Clock(ReadOnlySpan<byte> payload, EpochAssembler epochs)
    {
        var accuracy = payload.U4(12);
        ref var epoch = ref epochs.At(payload.U4(0), EpochParts.Clock | EpochParts.Sigma);
        epoch.Offset = accuracy < UnsolvedAccuracy ? new ClockOffset(payload.I4(4)) : null;
        epoch.Sigma = new ClockOffset(accuracy);
    }

    private static void PositionVelocityTime(ReadOnlySpan<byte> payload, EpochAssembler epochs)
    {
        const double RadiansPerUnit = 1e-7 * Math.PI / 180;
        ref var epoch = ref epochs.At(payload.U4(0), EpochParts.Position | EpochParts.Fix | EpochParts.Week);
        epoch.HasFix = IsFix(payload[20], payload[21]);
        var place = new Geodetic(
            payload.I4(28) * RadiansPerUnit, payload.I4(24) * RadiansPerUnit, payload.I4(32) / 1e3);
        epoch.Position ??= place.ToEarthFixed().ToPosition();
        epochs.Date(AreValid(payload[11]) ? Hour(payload[4..]) : null);
    }

    // What receivers before the seventh generation have in place of NAV-PVT.
    private static void Solution(ReadOnlySpan<byte> payload, EpochAssembler epochs)
    {
        ref var epoch = ref epochs.At(payload.U4(0), EpochParts.Position | EpochParts.Fix | EpochParts.Week);
        epoch.HasFix = IsFix(payload[10], payload[11]);
        epoch.Position = Centimetres(payload[12..]);
        epochs.Date(AreValid(payload[11] >> 2) ? EpochAssembler.Instant(payload.U2(8), payload.U4(0)) : null);
    }

    // Types 2 to 5 come from satellites: 2D, 3D, with dead reckoning, and time only. Flag 1 is "within the masks".
    private static bool IsFix(byte type, byte flags) => type is >= 2 and <= 5 && (flags & 1) != 0;

    // Each message has one bit for the week or date, and one for the time within it.
    private static bool AreValid(int flags) => (flags & 3) == 3;

    private static EarthFixedPosition Centimetres(ReadOnlySpan<byte> xyz) =>
        new(xyz.I4(0) / 100.0, xyz.I4(4) / 100.0, xyz.I4(8) / 100.0);

    // Year, month, day and hour of UTC. They only pick the week, so leap seconds don't matter.
    private static GpsInstant? Hour(ReadOnlySpan<byte> calendar) =>
        (calendar.U2(0), calendar[2], calendar[3]) is ( >= 1980 and < 2200, >= 1 and <= 12, >= 1 and <= 31)
            ? GpsInstant.FromCalendar(calendar.U2(0), calendar[2], 1, hour: 24 * (calendar[3] - 1) + calendar[4])
            : null;

    private sealed class Fletcher() : Checksum(start: 2, Ubx.TrailerLength)
    {
        private uint _sum;
        private uint _sumOfSums;

        public override uint Value => (byte)_sum | (uint)(byte)_sumOfSums << 8;

        public override void Reset() => _sum = _sumOfSums = 0;

        public override void Append(ReadOnlySpan<byte> bytes)
        {
            var sum = _sum;
            var sumOfSums = _sumOfSums;
            foreach (var value in bytes)
            {
                sum += value;
                sumOfSums += sum;
            }

            _sum = sum;
            _sumOfSums = sumOfSums;
        }

        public override bool Matches(ReadOnlySpan<byte> head, ReadOnlySpan<byte> trailer) => trailer.U2(0) == Value;
    }
}
