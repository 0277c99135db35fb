using LeoClock.Onboard;

namespace LeoClock.Firmware;

/// <summary>Two checkpoint files in a folder. Each is written beside its place, flushed, and renamed into it.</summary>
internal sealed class CheckpointFiles(string folder) : ICheckpointStore
{
    private readonly string[] _slots = [Path.Combine(folder, "checkpoint-0"), Path.Combine(folder, "checkpoint-1")];
    private readonly string _draft = Path.Combine(folder, "checkpoint-draft");

    public int Read(int slot, Span<byte> destination) => Libc.ReadFile(_slots[slot], destination);

    public bool TryWrite(int slot, ReadOnlySpan<byte> checkpoint) =>
        Flush(_draft, Libc.WriteOnly | Libc.Create | Libc.Truncate, checkpoint) && Libc.Rename(_draft, _slots[slot]) == 0 && Flush(folder, Libc.ReadOnly, []);

    private static bool Flush(string path, int flags, ReadOnlySpan<byte> bytes)
    {
        var descriptor = Libc.Open(path, flags);
        if (descriptor < 0)
        {
            return false;
        }

        while (!bytes.IsEmpty && Libc.Write(descriptor, bytes) is > 0 and var written)
        {
            bytes = bytes[written..];
        }

        var flushed = bytes.IsEmpty && Libc.Sync(descriptor) == 0;
        return Libc.Close(descriptor) == 0 && flushed;
    }
}
