using System.Net;

namespace LeoClock.Firmware;

/// <summary>The link's bytes, on a non-blocking descriptor.</summary>
internal abstract class Transport : IDisposable
{
    // A peer that stopped reading may hold up the loop for this long, once; then its frames are dropped until it reads again.
    private const int StallMilliseconds = 100;

    private bool _stalled;

    /// <summary>What to wait on before <see cref="Read"/>.</summary>
    public abstract int Descriptor { get; }

    /// <summary>Where it listens; null for a serial port.</summary>
    public virtual EndPoint? Address => null;

    /// <summary>What to wait on for a new peer.</summary>
    public virtual int DoorDescriptor => Libc.NoDescriptor;

    /// <summary>Lets new peers in. Call it on each pass.</summary>
    /// <param name="isKnocking">Whether <see cref="DoorDescriptor"/> is readable.</param>
    public virtual void AnswerDoor(bool isKnocking)
    {
    }

    /// <summary>The bytes that came, possibly none. They are good until the next call.</summary>
    /// <exception cref="IOException">The link is gone for good.</exception>
    public abstract ReadOnlySpan<byte> Read(Span<byte> buffer);

    public virtual void Write(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var written = Libc.WriteAtOnce(Descriptor, bytes);
            if (written <= 0 && (_stalled || !Libc.MayRetry || Libc.Poll([new PollEntry(Descriptor, Libc.Writable)], StallMilliseconds) <= 0))
            {
                _stalled = true;
                return;
            }

            bytes = bytes[Math.Max(written, 0)..];
        }

        _stalled = false;
    }

    public abstract void Dispose();

    /// <summary>Returns how many bytes came, or -1 where the other end has gone.</summary>
    public int ReadOrEnd(Span<byte> bytes) => Libc.Read(Descriptor, bytes) switch
    {
        > 0 and var count => count,
        < 0 when Libc.MayRetry => 0,
        _ => -1,
    };
}
