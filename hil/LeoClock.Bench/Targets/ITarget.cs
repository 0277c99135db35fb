namespace LeoClock.Bench;

/// <summary>What a target is, for results and messages.</summary>
/// <param name="Name">As <c>--target</c> gives it.</param>
/// <param name="Description">Says where hardware is emulated.</param>
public sealed record TargetInfo(string Name, string Description)
{
    /// <summary>How long the firmware may take to give its first answer.</summary>
    public TimeSpan StartTime { get; init; } = TimeSpan.FromSeconds(4);

    /// <summary>How long a byte takes on the wire; zero where the line is not paced.</summary>
    public TimeSpan ByteTime { get; init; }

    /// <summary>Whether the firmware's nanoseconds are really counts of instructions.</summary>
    public bool CountsInstructions { get; init; }

    /// <summary>Whether the firmware's resident memory is its own, and not an emulator's.</summary>
    public bool OwnsItsMemory { get; init; } = true;

    /// <summary>With a start and a stop bit, a byte is ten bits.</summary>
    internal static TimeSpan ByteTimeAt(int baud) => baud > 0 ? TimeSpan.FromSeconds(10.0 / baud) : TimeSpan.Zero;
}

/// <summary>The far end of a link: the firmware, somewhere. Disposing it leaves no process behind.</summary>
public interface ITarget : IDisposable
{
    TargetInfo Info { get; }

    /// <summary>Where the bench acts as its GNSS receiver, so that samples don't go over the link.</summary>
    ReceiverStandIn? Receiver => null;

    /// <summary>The other programs that have its port open, as a phrase; null where none is known.</summary>
    string? Rivals => null;

    /// <exception cref="TargetException">The target is dead.</exception>
    void Send(ReadOnlySpan<byte> bytes);

    /// <summary>Waits for bytes, and returns how many came; 0 where none came in time.</summary>
    /// <exception cref="TargetException">The target is dead.</exception>
    int Receive(Span<byte> bytes, TimeSpan timeout);
}
