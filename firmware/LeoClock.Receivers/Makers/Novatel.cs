using System.IO.Hashing;
using LeoClock.Prediction;

namespace LeoClock.Receivers;

/// <summary>The time stamp in the header of a NovAtel log.</summary>
/// <param name="IsFine">Whether its status is FINE, FINESTEERING or FINEBACKUPSTEERING.</param>
internal readonly record struct NovatelStamp(long Week, long Millisecond, bool IsFine, bool IsSteered);

/// <summary>What NovAtel's logs mean, in either encoding.</summary>
internal abstract class Novatel : FrameFormat
{
    public override ReceiverProtocol Protocol => ReceiverProtocol.Novatel;

    /// <summary>The TIME log.</summary>
    /// <param name="isValid">Whether the clock model's status is VALID.</param>
    protected static void Time(in NovatelStamp stamp, bool isValid, double offset, double sigma, EpochAssembler epochs)
    {
        ref var epoch = ref epochs.At(stamp.Millisecond, EpochParts.Clock | EpochParts.Sigma | EpochParts.Fix);
        var time = EpochAssembler.Instant(stamp.Week, stamp.Millisecond);
        epochs.Date(time);
        epoch.HasFix = isValid && stamp.IsFine && time is not null;
        epoch.Offset = ClockOffset.FromSeconds(offset);
        epoch.Sigma = ClockOffset.FromSeconds(sigma);
        epochs.SteersClock = stamp.IsFine ? stamp.IsSteered : epochs.SteersClock;
    }

    /// <summary>The BESTXYZ log.</summary>
    /// <param name="isComputed">Whether the position's status is SOL_COMPUTED.</param>
    protected static void Position(
        in NovatelStamp stamp, bool isComputed, EarthFixedPosition position, EpochAssembler epochs) =>
        epochs.At(stamp.Millisecond, EpochParts.Position).Position = isComputed ? position : null;

    /// <summary>The usual CRC-32, but begun from zero and not inverted at its end.</summary>
    protected abstract class ZeroedCrc32(int start, int trailerLength) : Checksum(start, trailerLength)
    {
        private readonly Crc32 _crc = new();

        public override uint Value => ~_crc.GetCurrentHashAsUInt32();

        public override void Reset()
        {
            // These bytes cancel the usual start of all ones.
            _crc.Reset();
            _crc.Append([0xFF, 0xFF, 0xFF, 0xFF]);
        }

        public override void Append(ReadOnlySpan<byte> bytes) => _crc.Append(bytes);
    }
}
