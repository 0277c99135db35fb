using System.Buffers.Binary;

namespace LeoClock.Receivers;

/// <summary>A binary message's fields by their byte offsets, under the makers' names for the types.</summary>
internal static class LittleEndian
{
    public static ushort U2(this ReadOnlySpan<byte> bytes, int at) =>
        BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);

    public static uint U4(this ReadOnlySpan<byte> bytes, int at) =>
        BinaryPrimitives.ReadUInt32LittleEndian(bytes[at..]);

    public static int I4(this ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes[at..]);

    public static float F4(this ReadOnlySpan<byte> bytes, int at) =>
        BinaryPrimitives.ReadSingleLittleEndian(bytes[at..]);

    public static double F8(this ReadOnlySpan<byte> bytes, int at) =>
        BinaryPrimitives.ReadDoubleLittleEndian(bytes[at..]);
}
