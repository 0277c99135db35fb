using System.Xml.Linq;
using LeoClock.Link;

namespace LeoClock.Reports;

/// <summary>The packets, in XTCE 1.2 (CCSDS 660.0-B-2).</summary>
public static class Xtce
{
    private const string Header = "Packet";
    private const string Parameter = "Parameter";
    private const string Argument = "Argument";

    private static readonly XNamespace Space = "http://www.omg.org/spec/XTCE/20180204";

    private static readonly Item[] HeaderItems =
    [
        new("ccsds_version", 3), new("ccsds_type", 1), new("ccsds_secondary_header", 1), new("ccsds_apid", 11),
        new("ccsds_sequence_flags", 2), new("ccsds_sequence_count", 14), new("ccsds_length", 16), new("packet_id", 8),
    ];

    private static readonly Item Checksum = new("crc", 32, new Field("crc", FieldType.Unsigned32, "", "The CRC-32 of all bytes before it."));

    public static XDocument Dictionary()
    {
        var telemetry = PacketLayout.All.Where(packet => !packet.IsCommand).ToList();
        var commands = PacketLayout.All.Where(packet => packet.IsCommand).ToList();
        List<Item> parameters = [.. HeaderItems, .. telemetry.SelectMany(Items), Checksum];
        return new XDocument(Node(
            "SpaceSystem",
            [("name", "leoclock")],
            Node("LongDescription", [], PacketLayout.Framing),
            Node("Header", [("version", SpacePacket.ProtocolVersion), ("validationStatus", "Released")]),
            Node(
                "TelemetryMetaData",
                [],
                Node("ParameterTypeSet", [], parameters.Select(item => TypeOf(item, Parameter))),
                Node("ParameterSet", [], parameters.Select(item => Node(Parameter, [("name", item.Name), ("parameterTypeRef", item.TypeName), ("shortDescription", item.Field?.Description)]))),
                Node("ContainerSet", [], Node("SequenceContainer", [("name", Header), ("abstract", true)], Entries(HeaderItems)), telemetry.Select(Container))),
            Node(
                "CommandMetaData",
                [],
                Node("ArgumentTypeSet", [], commands.SelectMany(Items).Select(item => TypeOf(item, Argument))),
                Node("MetaCommandSet", [], commands.Select(Command)))));
    }

    // Text is two items: its byte count, and the bytes that this sizes.
    private static IEnumerable<Item> Items(PacketLayout packet) => packet.Fields.SelectMany<Field, Item>(field => $"{packet.Id}_{field.FullName}" is var name && field.Type == FieldType.Text
        ? [new($"{name}_bytes", 16, field with { Type = FieldType.Unsigned16, Description = $"The length of {field.Name} in bytes." }), new(name, 0, field)]
        : [new(name, 8 * field.Size, field)]);

    private static XElement TypeOf(Item item, string role)
    {
        var units = Node("UnitSet", [], item.Field is { Unit: { Length: > 0 } unit } ? Node("Unit", [], unit) : null);
        var signed = item.Field?.Type is FieldType.Signed64 or FieldType.Instant;
        var integer = Node("IntegerDataEncoding", [("sizeInBits", item.Bits), ("encoding", signed ? "twosComplement" : "unsigned")]);
        return item.Field switch
        {
            { Choices: { } choices } => Node($"Enumerated{role}Type", [("name", item.TypeName)], units, integer, Node("EnumerationList", [], PacketLayout.Choices(choices).Select(
                choice => Node("Enumeration", [("value", choice.Value), ("label", choice.Name), ("shortDescription", choice.Meaning)])))),
            { Type: FieldType.Real64 } => Node($"Float{role}Type", [("name", item.TypeName), ("sizeInBits", 64)], units, Node("FloatDataEncoding", [("sizeInBits", 64), ("encoding", "IEEE754_1985")])),
            { Type: FieldType.Text } => Node($"String{role}Type", [("name", item.TypeName)], units, Node("StringDataEncoding", [("encoding", "UTF-8")], Node(
                "Variable",
                [("maxSizeInBits", 8 * SpacePacket.MostBytes)],
                Node("DynamicValue", [], Node($"{role}InstanceRef", [(RefTo(role), $"{item.Name}_bytes")]), Node("LinearAdjustment", [("slope", 8)])),
                Node("TerminationChar", [], "00")))),
            _ => Node($"Integer{role}Type", [("name", item.TypeName), ("signed", signed), ("sizeInBits", item.Bits < 32 ? 32 : 64)], units, integer),
        };
    }

    private static XElement Container(PacketLayout packet) => Node(
        "SequenceContainer",
        [("name", packet.Id), ("shortDescription", packet.Summary)],
        Entries([.. Items(packet), Checksum]),
        Node("BaseContainer", [("containerRef", Header)], Node("RestrictionCriteria", [], Node(
            "ComparisonList",
            [],
            Node("Comparison", [("parameterRef", "ccsds_apid"), ("value", SpacePacket.TelemetryApid)]),
            Node("Comparison", [("parameterRef", "packet_id"), ("value", (int)packet.Id)])))));

    private static XElement Command(PacketLayout packet) => Node(
        "MetaCommand",
        [("name", packet.Id), ("shortDescription", packet.Summary)],
        Node("LongDescription", [], "The sender fills in the sequence count and the length, and appends the CRC."),
        packet.Fields.Count == 0
            ? null
            : Node("ArgumentList", [], Items(packet).Select(item => Node(Argument, [("name", item.Name), ("argumentTypeRef", item.TypeName), ("shortDescription", item.Field?.Description)]))),
        Node("CommandContainer", [("name", $"{packet.Id}_packet")], Node(
            "EntryList",
            [],
            Node("FixedValueEntry", [("name", "ccsds_primary_header"), ("binaryValue", $"{0x1000 | SpacePacket.CommandApid:X4}C0000000"), ("sizeInBits", 48)]),
            Node("FixedValueEntry", [("name", "packet_id"), ("binaryValue", $"{(int)packet.Id:X2}"), ("sizeInBits", 8)]),
            Items(packet).Select(item => Node("ArgumentRefEntry", [(RefTo(Argument), item.Name)])))));

    private static XElement Entries(IEnumerable<Item> items) => Node("EntryList", [], items.Select(item => Node("ParameterRefEntry", [(RefTo(Parameter), item.Name)])));

    private static string RefTo(string role) => $"{role.ToLowerInvariant()}Ref";

    private static XElement Node(string name, (string Name, object? Value)[] attributes, params object?[] content) =>
        new(Space + name, attributes.Select(attribute => attribute.Value is { } value ? new XAttribute(attribute.Name, value) : null), content);

    private sealed record Item(string Name, int Bits, Field? Field = null)
    {
        public string TypeName => $"{Name}_type";
    }
}
