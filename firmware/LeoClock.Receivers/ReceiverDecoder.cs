using LeoClock.Prediction;

namespace LeoClock.Receivers;

/// <summary>
/// Turns a GNSS receiver's bytes into clock samples. The protocol is told from the stream, which may be split anywhere
/// and may hold anything else. Only the constructor allocates, and no input makes it throw.
/// </summary>
/// <param name="isLive">
/// Whether to give a sample as soon as its epoch has the messages that the epochs before it had. Otherwise the sample
/// waits for the next epoch, and misses no message.
/// </param>
public sealed class ReceiverDecoder(bool isLive)
{
    private readonly FrameScanner _scanner = new();
    private readonly EpochAssembler _epochs = new(isLive);

    /// <summary>That of the latest whole frame.</summary>
    public ReceiverProtocol Protocol { get; private set; }

    /// <summary>Frames whose checksum was right, of use or not.</summary>
    public long Frames { get; private set; }

    public long DamagedFrames => _scanner.DamagedFrames;

    public long Samples => _epochs.Samples;

    /// <summary>Epochs with a clock message but no fix, which give no sample.</summary>
    public long EpochsWithoutFix => _epochs.WithoutFix;

    /// <summary>Epochs with a solved clock whose week no message gave, which give no sample.</summary>
    public long EpochsWithoutWeek => _epochs.WithoutWeek;

    /// <summary>
    /// Whether the receiver says that it steers its clock. The samples are then not its oscillator's.
    /// </summary>
    public bool SteersClock => _epochs.SteersClock;

    /// <summary>The system whose time the latest offset is counted from, such as GPS or Galileo.</summary>
    public string TimeSystem => _epochs.TimeSystem;

    /// <summary>Whether the latest sample was held until the next epoch began.</summary>
    public bool WasHeld => _epochs.WasHeld;

    /// <summary>
    /// Reads up to the next sample, and moves <paramref name="bytes"/> on. Call it until it returns false.
    /// </summary>
    public bool TryRead(scoped ref ReadOnlySpan<byte> bytes, out ClockSample sample) =>
        TryRead(ref bytes, isAtEnd: false, out sample);

    /// <summary>Gives what is still held when the stream has ended. Call it until it returns false.</summary>
    public bool TryFinish(out ClockSample sample)
    {
        ReadOnlySpan<byte> nothing = [];
        if (TryRead(ref nothing, isAtEnd: true, out sample))
        {
            return true;
        }

        _epochs.Close();
        return _epochs.TryTake(out sample);
    }

    private bool TryRead(scoped ref ReadOnlySpan<byte> bytes, bool isAtEnd, out ClockSample sample)
    {
        while (!_epochs.TryTake(out sample))
        {
            if (_scanner.Next(ref bytes, isAtEnd, out var frame) is not { } format)
            {
                return false;
            }

            Frames++;
            Protocol = format.Protocol;
            format.Decode(frame, _epochs);
        }

        return true;
    }
}
