using LeoClock.Link;

namespace LeoClock.Reports;

/// <summary>
/// A run of bits in a packet, as ground systems list them: a header field, a field, or a text's byte count.
/// </summary>
/// <param name="Bits">0 for text.</param>
internal sealed record WireItem(string Name, int Bits, string Description)
{
    private const int PrimaryHeaderBytes = 6;
    private const int Unsegmented = 3;

    public static WireItem Checksum { get; } = new("crc", 32, "The CRC-32 of all bytes before it.");

    public FieldType Type { get; init; } = FieldType.Unsigned32;

    public string Unit { get; init; } = "";

    public Type? Choices { get; init; }

    /// <summary>In a header, what a command has there.</summary>
    public int Value { get; init; }

    /// <summary>Whether its <see cref="Value"/> tells this packet from others.</summary>
    public bool Identifies { get; init; }

    public bool IsSigned => Type is FieldType.Signed64 or FieldType.Instant;

    /// <summary>Whether the sender may leave it out, by giving NaN.</summary>
    public bool IsOptional => Type == FieldType.Real64 && Description.Contains("or NaN", StringComparison.Ordinal);

    /// <summary>Its place in a list of which a command may use only the first few; else 0.</summary>
    public int Slot { get; init; }

    /// <summary>What a ground system sends where the operator gives nothing; null where a value is needed.</summary>
    public string? InitialValue => IsOptional ? "NaN" : Slot > 1 && Choices is null ? "0" : null;

    public string ByteCountName => $"{Name}_bytes";

    /// <summary>The primary header and the id. Where there is text, the length is that with empty text.</summary>
    public static WireItem[] Header(PacketLayout packet)
    {
        var bytesAfterHeader = 1 + packet.Fields.Sum(one => one.Size) + Checksum.Bits / 8;
        var apid = packet.IsCommand ? SpacePacket.CommandApid : SpacePacket.TelemetryApid;
        return
        [
            new("ccsds_version", 3, "The CCSDS packet version."),
            new("ccsds_type", 1, "1 for a command, 0 for telemetry.") { Value = packet.IsCommand ? 1 : 0 },
            new("ccsds_secondary_header", 1, "There is none."),
            new("ccsds_apid", 11, "The application process id.") { Value = apid, Identifies = true },
            new("ccsds_sequence_flags", 2, "Never segmented.") { Value = Unsegmented },
            new("ccsds_sequence_count", 14, "Counts the packets in one direction."),
            new("ccsds_length", 16, $"The bytes after the first {PrimaryHeaderBytes}, CRC included, less one.")
            {
                Value = bytesAfterHeader - 1,
            },
            new("packet_id", 8, "Which packet this is.") { Value = (int)packet.Id, Identifies = true },
        ];
    }

    /// <summary>What lies between the header and the CRC.</summary>
    public static IEnumerable<WireItem> Body(PacketLayout packet, string prefix = "")
    {
        foreach (var field in packet.Fields)
        {
            var item = new WireItem(prefix + field.FullName, 8 * field.Size, field.Description)
            {
                Type = field.Type,
                Unit = field.Unit,
                Choices = field.Choices,
                Slot = field.Slot,
            };
            if (field.Type == FieldType.Text)
            {
                yield return new WireItem(item.ByteCountName, item.Bits, $"The length of {field.Name} in bytes.");
                item = item with { Bits = 0 };
            }

            yield return item;
        }
    }
}
