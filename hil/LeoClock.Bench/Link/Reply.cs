using LeoClock.Link;

namespace LeoClock.Bench;

/// <summary>A command's whole answer.</summary>
/// <param name="Packets">What came before the acknowledgement, in order.</param>
public sealed record Reply(CommandStatus Status, IReadOnlyList<IPacket> Packets)
{
    public T One<T>()
        where T : IPacket =>
        Packets.OfType<T>().ToList() is [var only] ? only : throw new TargetException($"the firmware's reply lacks its {typeof(T).Name} packet");
}
