using System.Runtime.CompilerServices;

namespace LeoClock.Link;

/// <summary>How a field lies on the wire. All are big-endian.</summary>
public enum FieldType
{
    // The integers' values are the logarithms of their sizes.
    Unsigned8 = 0,
    Unsigned16 = 1,
    Unsigned32 = 2,
    Signed64 = 3,

    /// <summary>IEEE 754 double. NaN means that the value is absent.</summary>
    Real64,

    /// <summary>Signed 64-bit nanoseconds since the GPS epoch.</summary>
    Instant,

    /// <summary>A 16-bit byte count, then that much UTF-8.</summary>
    Text,
}

/// <summary>One field of a packet.</summary>
/// <param name="Slot">From 1 in a field that repeats; otherwise 0.</param>
/// <param name="Choices">The enumeration that names the values, if any.</param>
public readonly record struct Field(string Name, FieldType Type, string Unit, string Description, int Slot = 0, Type? Choices = null)
{
    public string FullName => Slot == 0 ? Name : $"{Name}_{Slot}";

    /// <summary>The size in bytes; for text, that of its byte count.</summary>
    public int Size => SizeOf(Type);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int SizeOf(FieldType type) =>
        type is FieldType.Text ? 2 : 1 << Math.Min((int)type, (int)FieldType.Signed64);
}
