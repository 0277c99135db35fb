using System.Xml.Linq;
using LeoClock.Link;

namespace LeoClock.Reports;

/// <summary>The packets, in XTCE 1.2 (CCSDS 660.0-B-2).</summary>
public static class Xtce
{
    private const string BaseContainer = "Packet";
    private const string BaseCommand = "Command";
    private const string Parameter = "Parameter";
    private const string Argument = "Argument";

    private const string OverUdp =
        " Over UDP, each datagram is one packet without that framing. A command is defined here without its CRC:"
        + " leoclock bridge, or the firmware under --listen-udp, fills in the sequence count and the length, "
        + "and appends it.";

    private static readonly XNamespace Space = "http://www.omg.org/spec/XTCE/20180204";

    public static XDocument Dictionary() => new(Node(
        "SpaceSystem",
        Set("name", "leoclock"),
        Node("LongDescription", PacketLayout.Framing + OverUdp),
        Node("Header", Set("version", SpacePacket.ProtocolVersion), Set("validationStatus", "Released")),
        Telemetry([.. PacketLayout.All.Where(packet => !packet.IsCommand)]),
        Commands([.. PacketLayout.All.Where(packet => packet.IsCommand)])));

    private static XElement Telemetry(List<PacketLayout> packets)
    {
        var header = WireItem.Header(packets[0]);
        List<WireItem> parameters = [.. header, .. packets.SelectMany(Body), WireItem.Checksum];
        var root = Node(
            "SequenceContainer", Set("name", BaseContainer), Set("abstract", true), Entries(header, Parameter));
        return Node(
            "TelemetryMetaData",
            Node("ParameterTypeSet", parameters.Select(item => TypeOf(item, Parameter))),
            Node("ParameterSet", parameters.Select(item => Declaration(item, Parameter))),
            Node("ContainerSet", root, packets.Select(Container)));
    }

    private static XElement Container(PacketLayout packet)
    {
        var comparisons = WireItem.Header(packet)
            .Where(item => item.Identifies)
            .Select(item => Node("Comparison", Reference(item.Name, Parameter), Set("value", item.Value)));
        return Node(
            "SequenceContainer",
            Set("name", packet.Id),
            Set("shortDescription", packet.Summary),
            Entries([.. Body(packet), WireItem.Checksum], Parameter),
            Node(
                "BaseContainer",
                Set("containerRef", BaseContainer),
                Node("RestrictionCriteria", Node("ComparisonList", comparisons))));
    }

    // The header is a base command's arguments, since COSMOS passes over a FixedValueEntry.
    private static XElement Commands(List<PacketLayout> packets)
    {
        var header = WireItem.Header(packets[0]);
        var root = Node(
            "MetaCommand",
            Set("name", BaseCommand),
            Set("abstract", true),
            Arguments(header),
            Node("CommandContainer", Set("name", ContainerOf(BaseCommand)), Entries(header, Argument)));
        return Node(
            "CommandMetaData",
            Node("ArgumentTypeSet", header.Concat(packets.SelectMany(Body)).Select(item => TypeOf(item, Argument))),
            Node("MetaCommandSet", root, packets.Select(Command)));
    }

    private static XElement Command(PacketLayout packet)
    {
        var assignments = WireItem.Header(packet)
            .Select(item =>
                Node("ArgumentAssignment", Set("argumentName", item.Name), Set("argumentValue", item.Value)));
        return Node(
            "MetaCommand",
            Set("name", packet.Id),
            Set("shortDescription", packet.Summary),
            Node("BaseMetaCommand", Set("metaCommandRef", BaseCommand), Node("ArgumentAssignmentList", assignments)),
            packet.Fields.Count == 0 ? null : Arguments(Body(packet)),
            Node(
                "CommandContainer",
                Set("name", ContainerOf(packet.Id.ToString())),
                Entries(Body(packet), Argument),
                Node("BaseContainer", Set("containerRef", ContainerOf(BaseCommand)))));
    }

    private static IEnumerable<WireItem> Body(PacketLayout packet) => WireItem.Body(packet, prefix: $"{packet.Id}_");

    private static string ContainerOf(string command) => $"{command}_packet";

    private static XElement Arguments(IEnumerable<WireItem> items) =>
        Node("ArgumentList", items.Select(item => Declaration(item, Argument)));

    private static XElement Declaration(WireItem item, string role) => Node(
        role,
        Set("name", item.Name),
        Set($"{role.ToLowerInvariant()}TypeRef", $"{item.Name}_type"),
        Set("shortDescription", item.Description),
        role == Argument && item.InitialValue is { } value ? Set("initialValue", value) : null);

    private static XElement TypeOf(WireItem item, string role)
    {
        object[] common =
            [Set("name", $"{item.Name}_type"), Node("UnitSet", item.Unit == "" ? null : Node("Unit", item.Unit))];
        var size = Set("sizeInBits", item.Bits);
        var integer = Node("IntegerDataEncoding", size, Set("encoding", item.IsSigned ? "twosComplement" : "unsigned"));
        return item switch
        {
            { Choices: { } choices } => Node($"Enumerated{role}Type", common, integer, Enumerations(choices)),
            { Type: FieldType.Real64 } =>
                Node(
                    $"Float{role}Type", common, size, Node("FloatDataEncoding", size, Set("encoding", "IEEE754_1985"))),
            { Type: FieldType.Text } => Node($"String{role}Type", common, TextEncoding(item, role)),
            _ => Node(
                $"Integer{role}Type",
                common,
                Set("signed", item.IsSigned),
                Set("sizeInBits", item.Bits < 32 ? 32 : 64),
                integer),
        };
    }

    private static XElement Enumerations(Type choices) => Node(
        "EnumerationList",
        PacketLayout.Choices(choices).Select(choice => Node(
            "Enumeration",
            Set("value", choice.Value),
            Set("label", choice.Name),
            choice.Meaning is null ? null : Set("shortDescription", choice.Meaning))));

    private static XElement TextEncoding(WireItem item, string role)
    {
        var bits = Node(
            "DynamicValue",
            Node($"{role}InstanceRef", Reference(item.ByteCountName, role)),
            Node("LinearAdjustment", Set("slope", 8)));
        var variable = Node(
            "Variable", Set("maxSizeInBits", 8 * SpacePacket.MostBytes), bits, Node("TerminationChar", "00"));
        return Node("StringDataEncoding", Set("encoding", "UTF-8"), variable);
    }

    private static XElement Entries(IEnumerable<WireItem> items, string role) =>
        Node("EntryList", items.Select(item => Node($"{role}RefEntry", Reference(item.Name, role))));

    private static XAttribute Reference(string name, string role) => Set($"{role.ToLowerInvariant()}Ref", name);

    private static XAttribute Set(string name, object value) => new(name, value);

    private static XElement Node(string name, params object?[] content) => new(Space + name, content);
}
