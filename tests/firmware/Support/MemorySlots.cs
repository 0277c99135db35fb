using LeoClock.Onboard;

namespace LeoClock.Flight.Tests;

internal sealed class MemorySlots : ICheckpointStore
{
    public byte[][] Bytes { get; } = new byte[2][];

    public int Newest { get; private set; }

    public bool IsFull { get; set; }

    public int Read(int slot, Span<byte> destination)
    {
        Bytes[slot]?.CopyTo(destination);
        return Bytes[slot]?.Length ?? -1;
    }

    public bool TryWrite(int slot, ReadOnlySpan<byte> checkpoint)
    {
        (Bytes[slot], Newest) = IsFull ? (Bytes[slot], Newest) : (checkpoint.ToArray(), slot);
        return !IsFull;
    }
}
