namespace LeoClock.Link;

/// <summary>A command or telemetry packet. Its <see cref="Describe"/> is the only statement of its layout.</summary>
public interface IPacket
{
    PacketId Id { get; }

    /// <summary>What the packet is for, in a sentence.</summary>
    string Summary { get; }

    /// <summary>Passes each field in wire order through <paramref name="fields"/>, which may write, read or list it.</summary>
    void Describe(FieldCodec fields);
}
