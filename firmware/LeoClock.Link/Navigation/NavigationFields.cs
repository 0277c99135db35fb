using LeoClock.Navigation;

namespace LeoClock.Link;

/// <summary>Groups of fields that several of the navigator's packets share.</summary>
internal static class NavigationFields
{
    public static SatelliteId Satellite(this FieldCodec fields, SatelliteId value, int slot = 0) => new(
        (char)fields.Byte("system", value.System, "The system's letter in ASCII: G, E or C.", slot),
        fields.Byte("number", value.Number, "The satellite's number in its system.", slot));

    public static Signals Signals(this FieldCodec fields, Signals value, bool namesBands, int slot = 0)
    {
        const string First = "The code's RINEX channel letter in ASCII, such as W or C.";
        const string Second = "The same on the second carrier; 0 for one carrier alone.";
        const string Band = "The carrier's RINEX digit in ASCII; 0 for that of the clocks' pair.";
        return new Signals(
            (char)fields.Byte("first_channel", value.FirstChannel, First, slot),
            (char)fields.Byte("second_channel", value.SecondChannel, Second, slot),
            namesBands ? (char)fields.Byte("first_band", value.FirstBand, Band, slot) : default,
            namesBands ? (char)fields.Byte("second_band", value.SecondBand, Band, slot) : default);
    }

    public static bool Flag(this FieldCodec fields, string name, bool value, string description, int slot = 0) =>
        fields.Byte(name, value ? 1 : 0, description, slot) != 0;

    public static Vector3D Vector(
        this FieldCodec fields,
        (string X, string Y, string Z) names,
        string unit,
        Vector3D value,
        string description,
        int slot = 0) =>
        new(
            fields.Real(names.X, unit, value.X, description, slot),
            fields.Real(names.Y, unit, value.Y, description, slot),
            fields.Real(names.Z, unit, value.Z, description, slot));
}
