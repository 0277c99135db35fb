namespace LeoClock.Onboard;

/// <summary>Two slots, 0 and 1, that outlast the process.</summary>
public interface ICheckpointStore
{
    /// <summary>Copies as much of the slot as fits, and returns that length; -1 where the slot was never written.</summary>
    int Read(int slot, Span<byte> destination);

    /// <summary>Replaces the slot, and leaves the other one untouched whatever happens.</summary>
    bool TryWrite(int slot, ReadOnlySpan<byte> checkpoint);
}
