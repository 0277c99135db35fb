using LeoClock.Navigation;
using LeoClock.Prediction;

namespace LeoClock.Receivers;

/// <summary>
/// Septentrio SBF: "$@", a CRC, the block's number and revision, its length, and then its GPS time of week in ms and
/// its week. Offsets here count from the "$". Later revisions only add fields at a block's end.
/// </summary>
internal sealed class Sbf : FrameFormat
{
    public const byte Sync = (byte)'$';
    public const byte SecondSync = (byte)'@';
    public const int HeaderLength = 8;
    public const int PvtCartesian = 4006;
    public const int PosCovCartesian = 5905;
    public const int EndOfPvt = 5921;

    /// <summary>What a real field holds where it has no value.</summary>
    public const double DoNotUse = -2e10;

    private const int PvtGeodetic = 4007;
    private const int MeasEpoch = 4027;
    private const int PosCovGeodetic = 5906;

    private const int NumberMask = 0x1FFF;
    private const int FirstNumber = 4000;
    private const int LastNumber = 5999;
    private const int SolutionTypeMask = 0x0F;
    private const int ClockSteeringFlag = 1 << 3;

    public override ReceiverProtocol Protocol => ReceiverProtocol.Sbf;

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

        int length = bytes.U2(6);
        var isKnownRange = (bytes.U2(4) & NumberMask) is >= FirstNumber and <= LastNumber;
        return isKnownRange && length is >= HeaderLength and <= LongestFrame && length % 4 == 0 ? length : BadHeader;
    }

    public override Checksum NewChecksum() => new Crc16();

    public override void Decode(ReadOnlySpan<byte> frame, EpochAssembler epochs)
    {
        var number = frame.U2(4) & NumberMask;
        switch (number, frame.Length)
        {
            case (PvtCartesian or PvtGeodetic, >= 76):
                Solution(frame, number == PvtGeodetic, epochs);
                break;
            case (PosCovCartesian or PosCovGeodetic, >= 32):
                // The clock's variance is in m². Its do-not-use value is negative, and has no root.
                epochs.At(frame.U4(8), EpochParts.Sigma).Sigma = ClockOffset.FromMetres(Math.Sqrt(frame.F4(28)));
                break;
            case (EndOfPvt, >= 14):
                epochs.At(frame.U4(8), EpochParts.End);
                break;
            case (MeasEpoch, >= 18):
                epochs.SteersClock = (frame[17] & ClockSteeringFlag) != 0;
                break;
        }
    }

    private static void Solution(ReadOnlySpan<byte> block, bool isGeodetic, EpochAssembler epochs)
    {
        const double NanosecondsPerMillisecond = 1e6;
        ref var epoch = ref epochs.At(block.U4(8), EpochParts.Clock | EpochParts.Position | EpochParts.Fix);
        var time = EpochAssembler.Instant(block.U2(12), block.U4(8));
        epochs.Date(time);

        var isSolved = (block[14] & SolutionTypeMask) != 0 && block[15] == 0;
        var bias = block.F8(60);
        if (!isSolved || time is null || bias == DoNotUse || TimeSystem(block[72]) is not { } system)
        {
            epoch.HasFix = false;
            return;
        }

        epoch.HasFix = true;
        epoch.Offset = new ClockOffset(bias * NanosecondsPerMillisecond);
        epochs.TimeSystem = system;

        // X, Y and Z, or latitude, longitude and height.
        var stated = new EarthFixedPosition(block.F8(16), block.F8(24), block.F8(32));
        if (stated is { X: not DoNotUse, Y: not DoNotUse, Z: not DoNotUse })
        {
            epoch.Position = isGeodetic
                ? new Geodetic(stated.X, stated.Y, stated.Z).ToEarthFixed().ToPosition()
                : stated;
        }
    }

    private static string? TimeSystem(byte code) => code switch
    {
        0 => "GPS",
        1 => "Galileo",
        3 => "GLONASS",
        4 => "BeiDou",
        5 => "QZSS",
        byte.MaxValue => null,
        _ => "a correction service's",
    };

    /// <summary>CRC-16 with the CCITT polynomial, from zero. System.IO.Hashing has no CRC of this width.</summary>
    private sealed class Crc16() : Checksum(start: 4, trailerLength: 0)
    {
        private const int Polynomial = 0x1021;

        private readonly ushort[] _table = Table();
        private ushort _crc;

        public override uint Value => _crc;

        public override void Reset() => _crc = 0;

        public override void Append(ReadOnlySpan<byte> bytes)
        {
            var table = _table;
            var crc = _crc;
            foreach (var value in bytes)
            {
                crc = (ushort)(crc << 8 ^ table[crc >> 8 ^ value]);
            }

            _crc = crc;
        }

        public override bool Matches(ReadOnlySpan<byte> head, ReadOnlySpan<byte> trailer) => head.U2(2) == _crc;

        private static ushort[] Table()
        {
            var table = new ushort[256];
            for (var value = 0; value < table.Length; value++)
            {
                var crc = value << 8;
                for (var bit = 0; bit < 8; bit++)
                {
                    crc = (crc & 0x8000) == 0 ? crc << 1 : crc << 1 ^ Polynomial;
                }

                table[value] = (ushort)crc;
            }

            return table;
        }
    }
}
