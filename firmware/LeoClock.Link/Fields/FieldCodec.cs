using System.Runtime.CompilerServices;
using LeoClock.Prediction;

namespace LeoClock.Link;

/// <summary>
/// What a packet describes its fields to. Each method takes the field's present value and returns its new one:
/// an encoder returns it unchanged, and a decoder returns what it read.
/// </summary>
public abstract class FieldCodec
{
    /// <summary>Whether a packet that is being read has no more bytes.</summary>
    internal virtual bool IsAtEnd => false;

    /// <summary>Any field but text, as its bits.</summary>
    protected abstract long Transfer(in Field field, long bits);

    protected abstract string Transfer(in Field field, string text);

    internal int Byte(string name, int value, string description, int slot = 0) =>
        (int)Bits(name, FieldType.Unsigned8, "", value, description, slot);

    /// <summary>A byte that an earlier release's packet ends before. It then reads as 0.</summary>
    internal byte AppendedByte(string name, byte value, string description) =>
        IsAtEnd ? default : (byte)Byte(name, value, description);

    internal int Word(string name, int value, string description) =>
        (int)Bits(name, FieldType.Unsigned16, "", value, description);

    internal uint Count(string name, uint value, string description) =>
        (uint)Bits(name, FieldType.Unsigned32, "", value, description);

    internal long Long(string name, string unit, long value, string description) =>
        Bits(name, FieldType.Signed64, unit, value, description);

    internal T Choice<T>(string name, T value, string description)
        where T : struct, Enum =>
        Unsafe.BitCast<byte, T>((byte)Choice(name, Unsafe.BitCast<T, byte>(value), description, typeof(T)));

    internal double Real(string name, string unit, double value, string description, int slot = 0) =>
        BitConverter.Int64BitsToDouble(
            Bits(name, FieldType.Real64, unit, BitConverter.DoubleToInt64Bits(value), description, slot));

    internal double? Optional(string name, string unit, double? value, string description) =>
        Real(name, unit, value ?? double.NaN, description) is var result && double.IsNaN(result) ? null : result;

    internal GpsInstant Instant(string name, GpsInstant value, string description) =>
        new(Bits(name, FieldType.Instant, "ns", value.Nanoseconds, description));

    internal Duration Duration(string name, Duration value, string description, int slot = 0) =>
        new(Bits(name, FieldType.Signed64, "ns", value.Nanoseconds, description, slot));

    internal ClockOffset Offset(string name, ClockOffset value, string description) =>
        new(Real(name, "ns", value.Nanoseconds, description));

    internal string Text(string name, string? value, string description) =>
        Transfer(new Field(name, FieldType.Text, "", description), value ?? "");

    internal Forecast Forecast(in Forecast value) => value with
    {
        Target = Instant("target", value.Target, "The time that the forecast is for."),
        Offset = Offset("offset", value.Offset, "The apparent clock minus GPS time; NaN where there is no forecast."),
        Sigma = Offset("sigma", value.Sigma, "The forecast's one-sigma error."),
        State = Choice("state", value.State, "How far it can be relied on."),
    };

    /// <summary>The forecast with its rate, which an earlier release's packet ends before.</summary>
    internal Forecast WithAppendedRate(in Forecast value) => IsAtEnd
        ? value with { Rate = double.NaN, RateSigma = double.NaN }
        : value with
        {
            Rate = Real("rate", "ns/s", value.Rate, "The clock's rate at the target; NaN where there is no forecast."),
            RateSigma = Real("rate_sigma", "ns/s", value.RateSigma, "The rate's one-sigma error."),
        };

    private long Choice(string name, long value, string description, Type choices) =>
        Bits(name, FieldType.Unsigned8, "", value, description, choices: choices);

    // The encoder and the decoder need only a field's size, and are spared the making of its description.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Bits(
        string name, FieldType type, string unit, long bits, string description, int slot = 0, Type? choices = null) =>
        this switch
        {
            FieldEncoder encoder => encoder.Write(Field.SizeOf(type), bits),
            FieldDecoder decoder => decoder.Read(Field.SizeOf(type)),
            _ => Described(name, type, unit, bits, description, slot, choices),
        };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private long Described(
        string name, FieldType type, string unit, long bits, string description, int slot, Type? choices) =>
        Transfer(new Field(name, type, unit, description, slot, choices), bits);
}
