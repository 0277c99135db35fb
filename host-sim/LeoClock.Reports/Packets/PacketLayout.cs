using System.ComponentModel;
using System.Reflection;
using LeoClock.Bench;
using LeoClock.Link;

namespace LeoClock.Reports;

/// <summary>A packet as its own description lists it.</summary>
internal sealed record PacketLayout(PacketId Id, string Summary, IReadOnlyList<Field> Fields)
{
    public const string Framing =
        "Each packet is a CCSDS space packet without a secondary header: the 6-byte primary header, a packet id, the fields below, and a CRC-32 (IEEE 802.3) of all that. "
        + "Everything is big-endian. On the link, serial or TCP, each packet is COBS-encoded and has a zero byte at each end.";

    public static IReadOnlyList<PacketLayout> All { get; } =
        [.. Enum.GetValues<PacketId>().Select(PacketCatalog.Create).OfType<IPacket>().Select(packet => new PacketLayout(packet.Id, packet.Summary, [.. PacketFields.Of(packet).Select(one => one.Field)]))];

    public bool IsCommand => SpacePacket.IsCommandId(Id);

    public static IEnumerable<(int Value, string Name, string? Meaning)> Choices(Type choices) => choices.GetFields(BindingFlags.Public | BindingFlags.Static)
        .Select(choice => (Convert.ToInt32(choice.GetRawConstantValue(), null), choice.Name, choice.GetCustomAttribute<DescriptionAttribute>()?.Description));
}
