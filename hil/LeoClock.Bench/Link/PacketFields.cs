using System.Globalization;
using System.Text.Json;
using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>Lists a packet's fields in wire order, each with its value as text.</summary>
public sealed class PacketFields : FieldCodec
{
    private readonly List<(Field Field, string Value)> _fields = [];

    private PacketFields()
    {
    }

    public static IReadOnlyList<(Field Field, string Value)> Of(IPacket packet)
    {
        var lister = new PacketFields();
        packet.Describe(lister);
        return lister._fields;
    }

    protected override long Transfer(in Field field, long bits)
    {
        _fields.Add((field, field switch
        {
            { Choices: { } choices } => $"{Enum.ToObject(choices, bits)}",
            { Type: FieldType.Real64 } => BitConverter.Int64BitsToDouble(bits).ToString(CultureInfo.InvariantCulture),
            { Type: FieldType.Instant } => $"{new GpsInstant(bits)}",
            { Unit: "ns" } => $"{new Duration(bits)}",
            _ => bits.ToString(CultureInfo.InvariantCulture),
        }));
        return bits;
    }

    protected override string Transfer(in Field field, string text)
    {
        _fields.Add((field, $"\"{JsonEncodedText.Encode(text)}\""));
        return text;
    }
}
