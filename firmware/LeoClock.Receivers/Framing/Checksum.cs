namespace LeoClock.Receivers;

/// <summary>A frame's check, which can be made piece by piece.</summary>
/// <param name="start">The first byte that it covers.</param>
/// <param name="trailerLength">How many bytes at the frame's end it does not cover.</param>
internal abstract class Checksum(int start, int trailerLength)
{
    public const int LongestTrailer = 9;

    public int Start => start;

    public int TrailerLength => trailerLength;

    public abstract uint Value { get; }

    public abstract void Reset();

    public abstract void Append(ReadOnlySpan<byte> bytes);

    /// <summary>Whether the frame with this beginning and end states <see cref="Value"/>.</summary>
    public abstract bool Matches(ReadOnlySpan<byte> head, ReadOnlySpan<byte> trailer);

    public uint Of(ReadOnlySpan<byte> frame)
    {
        Reset();
        Append(frame[start..^trailerLength]);
        return Value;
    }

    public bool IsRight(ReadOnlySpan<byte> frame)
    {
        Of(frame);
        return Matches(frame, frame[^trailerLength..]);
    }
}
