namespace LeoClock.Link;

public record struct VersionTelemetry(int Protocol, long BinaryBytes, string Firmware, string Architecture) : IPacket
{
    public readonly PacketId Id => PacketId.Version;

    public readonly string Summary => "What is running, and on what.";

    public void Describe(FieldCodec fields)
    {
        Protocol = fields.Byte("protocol", Protocol, "The version of this packet set.");
        BinaryBytes = fields.Long("binary_bytes", "B", BinaryBytes, "The size of the executable, or -1 where there is none.");
        Firmware = fields.Text("firmware", Firmware, "The release.");
        Architecture = fields.Text("architecture", Architecture, "The processor architecture, such as arm64.");
    }
}
