namespace LeoClock.Receivers;

/// <summary>One maker's frames: how to find them, and what they say.</summary>
internal abstract class FrameFormat
{
    /// <summary>Too few bytes have come to tell the length.</summary>
    public const int Unfinished = 0;

    /// <summary>The bytes only began like a frame.</summary>
    public const int NoFrame = -1;

    /// <summary>The sync pattern is there, and the header after it can't be right.</summary>
    public const int BadHeader = -2;

    /// <summary>More than any receiver's longest message, its raw observations.</summary>
    protected const int LongestFrame = 32_768;

    public abstract ReceiverProtocol Protocol { get; }

    /// <summary>The length of the frame that these bytes begin, or one of the constants above.</summary>
    public abstract int Measure(ReadOnlySpan<byte> bytes);

    public abstract Checksum NewChecksum();

    /// <summary>Takes a frame whose checksum was right. Of a long one it gets only the first bytes.</summary>
    public abstract void Decode(ReadOnlySpan<byte> frame, EpochAssembler epochs);
}
