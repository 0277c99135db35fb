using LeoClock.Link;

namespace LeoClock.Reports;

/// <summary>The packets, as Markdown.</summary>
public static class PacketReference
{
    private const int FirstField = 7;

    public static void Write(TextWriter writer)
    {
        writer.WriteLine($"# Packet reference\n\nProtocol version {SpacePacket.ProtocolVersion}, as `leoclock dictionary` writes it.\n\n{PacketLayout.Framing}\n");
        writer.WriteLine($"Commands have APID 0x{SpacePacket.CommandApid:X2} and telemetry 0x{SpacePacket.TelemetryApid:X2}. A time is a signed 64-bit count of nanoseconds since the GPS epoch.");
        writer.WriteLine("Text is a 16-bit byte count, then that much UTF-8. Offsets count bytes from the start of the packet.");
        foreach (var packet in PacketLayout.All)
        {
            writer.WriteLine($"\n## {packet.Id} ({(packet.IsCommand ? "command" : "telemetry")} 0x{(int)packet.Id:X2})\n\n{packet.Summary.Replace("*", "×")}");
            if (packet.Fields.Count > 0)
            {
                writer.WriteLine("\n| Offset | Field | Type | Unit | Meaning |\n|---|---|---|---|---|");
            }

            int? offset = FirstField;
            foreach (var field in packet.Fields)
            {
                var slots = packet.Fields.Count(other => other.Name == field.Name);
                if (field.Slot <= 1)
                {
                    var repeats = slots == 1 ? "" : $" There are {slots}, one every {packet.Fields.Where(other => other.Slot == 1).Sum(other => other.Size)} bytes.";
                    writer.WriteLine($"| {offset?.ToString() ?? "next"} | `{field.FullName}` | {TypeName(field)} | {field.Unit} | {field.Description}{repeats} |");
                }

                offset = field.Type == FieldType.Text ? null : offset + field.Size;
            }
        }

        foreach (var choices in PacketLayout.All.SelectMany(packet => packet.Fields).Select(field => field.Choices).OfType<Type>().Distinct())
        {
            writer.WriteLine($"\n## {choices.Name}\n");
            foreach (var (value, name, meaning) in PacketLayout.Choices(choices))
            {
                writer.WriteLine($"- {value}: `{name}`{(meaning is null ? "" : $". {meaning}")}");
            }
        }
    }

    private static string TypeName(Field field) => field switch
    {
        { Choices: { } choices } => $"u8, [{choices.Name}](#{choices.Name.ToLowerInvariant()})",
        { Type: FieldType.Text } => "text",
        { Type: FieldType.Instant } => "time",
        { Type: FieldType.Real64 } => "f64",
        { Type: FieldType.Signed64 } => "i64",
        _ => $"u{8 * field.Size}",
    };
}
