namespace LeoClock.Receivers;

/// <summary>
/// Finds the makers' frames in a stream. A short frame is held until it is whole; if it is damaged, the search goes on
/// from its second byte. A long one is not held, and the search goes on inside it. So a damaged length neither hides
/// the frames that follow nor keeps them waiting.
/// </summary>
internal sealed class FrameScanner
{
    // Every binary message of use is shorter.
    private const int LongestHeldBinary = 160;

    private readonly Maker _ubx = new(new Ubx(), LongestHeldBinary);
    private readonly Maker _sbf = new(new Sbf(), LongestHeldBinary);
    private readonly Maker _novatel = new(new NovatelBinary(), LongestHeldBinary);
    private readonly Maker _novatelAscii = new(new NovatelAscii(), NovatelAscii.LongestLine);
    private readonly LongFrame _long = new();
    private readonly byte[] _buffer = new byte[4 * NovatelAscii.LongestLine];
    private int _start;
    private int _end;
    private bool _followsFrame;

    public long DamagedFrames { get; private set; }

    private ReadOnlySpan<byte> Held => _buffer.AsSpan(_start, _end - _start);

    /// <summary>
    /// The next frame whose checksum is right, good until the next call. Null when the input is used up.
    /// </summary>
    /// <param name="isAtEnd">Whether no more will come, so that an unfinished frame is given up.</param>
    public FrameFormat? Next(scoped ref ReadOnlySpan<byte> input, bool isAtEnd, out ReadOnlySpan<byte> frame)
    {
        while (true)
        {
            if (_long is { Format: { } ended, Remaining: 0 })
            {
                _long.End();
                if (_long.IsRight)
                {
                    _followsFrame = true;
                    frame = _long.Head;
                    return ended;
                }

                DamagedFrames++;
            }

            var held = Held;
            if (!held.IsEmpty && MakerOf(held[0]) is null)
            {
                Pass(DistanceToSync(held));
                continue;
            }

            var maker = held.IsEmpty ? null : MakerOf(held[0]);
            var length = maker?.Format.Measure(held) ?? FrameFormat.Unfinished;
            if (maker is null || length == FrameFormat.Unfinished || (length > held.Length && maker.Holds(length)))
            {
                if (!TryGetMore(ref input, isAtEnd))
                {
                    frame = [];
                    return null;
                }
            }
            else if (TryTake(maker, length))
            {
                frame = held[..length];
                return maker.Format;
            }
        }
    }

    private static int DistanceToSync(ReadOnlySpan<byte> bytes) =>
        bytes.IndexOfAny([Ubx.Sync, Sbf.Sync, NovatelBinary.Sync, NovatelAscii.Sync]) is >= 0 and var distance
            ? distance
            : bytes.Length;

    private Maker? MakerOf(byte first) => first switch
    {
        Ubx.Sync => _ubx,
        Sbf.Sync => _sbf,
        NovatelBinary.Sync => _novatel,
        NovatelAscii.Sync => _novatelAscii,
        _ => null,
    };

    // Takes the short frame that is held, or else moves on by a byte.
    private bool TryTake(Maker maker, int length)
    {
        var isInLongFrame = _long.Format is not null;
        if (maker.Holds(length) && maker.HeldChecksum.IsRight(Held[..length]))
        {
            // The long frame around it was cut short, or had a false length.
            DamagedFrames += isInLongFrame ? 1 : 0;
            _long.End();
            _start += length;
            _followsFrame = true;
            return true;
        }

        // Other data hold a sync pattern now and then, so a bad header counts only where a frame was due.
        if (!isInLongFrame && (maker.Holds(length) || (length == FrameFormat.BadHeader && _followsFrame)))
        {
            DamagedFrames++;
        }
        else if (!isInLongFrame && length > 0)
        {
            _long.Begin(maker.Format, maker.LongChecksum, length);
        }

        Pass(1);
        return false;
    }

    private void Pass(int count)
    {
        if (_long.Format is not null)
        {
            count = Math.Min(count, _long.Remaining);
            _long.Add(Held[..count]);
        }

        _start += count;
        _followsFrame = false;
    }

    // At the stream's end, giving up an unfinished frame shows the bytes behind its first.
    private bool TryGetMore(scoped ref ReadOnlySpan<byte> input, bool isAtEnd)
    {
        if (!input.IsEmpty)
        {
            if (input.Length > _buffer.Length - _end)
            {
                Held.CopyTo(_buffer);
                _end -= _start;
                _start = 0;
            }

            var count = Math.Min(input.Length, _buffer.Length - _end);
            input[..count].CopyTo(_buffer.AsSpan(_end));
            input = input[count..];
            _end += count;
            return true;
        }

        if (isAtEnd && _start < _end)
        {
            Pass(1);
            return true;
        }

        return false;
    }

    private sealed class Maker(FrameFormat format, int longestHeld)
    {
        public FrameFormat Format => format;

        public Checksum HeldChecksum { get; } = format.NewChecksum();

        public Checksum LongChecksum { get; } = format.NewChecksum();

        public bool Holds(int length) => length > 0 && length <= longestHeld;
    }
}
