using System.Text;
using LeoClock.Prediction;
using LeoClock.Receivers;

namespace LeoClock.Ground.Tests.Receivers;

/// <summary>Makes frames bit by bit, with none of the product's code.</summary>
internal static class Frames
{
    public const int Week = 2363;

    /// <summary>
    /// Fields in order, each as wide as its type. An array of bytes stands for fields of no interest.
    /// </summary>
    public static byte[] Pack(params object[] fields) =>
    [
        .. fields.SelectMany(field => field switch
        {
            byte value => [value],
            sbyte value => [(byte)value],
            ushort value => BitConverter.GetBytes(value),
            int value => BitConverter.GetBytes(value),
            float value => BitConverter.GetBytes(value),
            double value => BitConverter.GetBytes(value),
            _ => (byte[])field,
        }),
    ];

    public static byte[] Ubx(int message, params object[] fields)
    {
        var payload = Pack(fields);
        var covered = Pack((byte)(message >> 8), (byte)message, (ushort)payload.Length, payload);
        var first = covered.Sum(value => value);
        var second = covered.Select((value, index) => (long)value * (covered.Length - index)).Sum();
        return [0xB5, 0x62, .. covered, (byte)first, (byte)second];
    }

    public static byte[] NavClock(int millisecond, int bias, int accuracy = 5) =>
        Ubx(0x0122, millisecond, bias, 0, accuracy, 0);

    public static byte[] NavTimeGps(int millisecond, int week = Week) =>
        Ubx(0x0120, millisecond, 0, (ushort)week, (byte)18, (byte)7, 5);

    /// <summary>On the equator at 90° east and 100 m up, on the Sunday that opens <see cref="Week"/>.</summary>
    public static byte[] NavPvt(int millisecond, byte fix = 3) => Ubx(
        0x0107, millisecond, (ushort)2025, (byte)4, (byte)20, new byte[3], (byte)7, new byte[8],
        fix, (byte)(fix > 0 ? 1 : 0), new byte[2], 900_000_000, 0, 100_000, new byte[56]);

    public static byte[] Sbf(int number, int millisecond, params object[] fields)
    {
        var body = Pack(millisecond, (ushort)Week, Pack(fields));
        var covered = Pack((ushort)(number | 2 << 13), (ushort)(8 + body.Length), body);
        var crc = 0;
        foreach (var bit in covered.SelectMany(value => Enumerable.Range(0, 8).Select(i => value >> (7 - i) & 1)))
        {
            crc = (crc << 1 ^ ((crc >> 15 ^ bit) * 0x1021)) & 0xFFFF;
        }

        return Pack("$@"u8.ToArray(), (ushort)crc, covered);
    }

    public static byte[] PvtCartesian(int millisecond, double biasMs, byte mode = 1, byte system = 0, double x = 7e6) =>
        Sbf(4006, millisecond, mode, (byte)0, x, 2.0, 3.0, new byte[20], biasMs, 0f, system, new byte[23]);

    public static byte[] NovatelAscii(string fields) =>
        Encoding.ASCII.GetBytes($"#{fields}*{NovatelCrc(Encoding.ASCII.GetBytes(fields)):x8}\r\n");

    public static uint NovatelCrc(byte[] bytes) => bytes
        .SelectMany(value => Enumerable.Range(0, 8).Select(i => (uint)value >> i & 1))
        .Aggregate(0u, (crc, bit) => crc >> 1 ^ ((crc ^ bit) & 1) * 0xEDB88320);

    public static GpsInstant At(double second, int week = Week) =>
        GpsInstant.FromWeek(week, Duration.FromSeconds(second));

    public static List<ClockSample> Decode(params byte[][] pieces) =>
        Decode(new ReceiverDecoder(isLive: false), pieces);

    public static List<ClockSample> Decode(ReceiverDecoder decoder, IEnumerable<byte[]> pieces)
    {
        List<ClockSample> samples = [.. pieces.SelectMany(piece => Read(decoder, piece))];
        while (decoder.TryFinish(out var sample))
        {
            samples.Add(sample);
        }

        return samples;
    }

    public static List<ClockSample> Read(ReceiverDecoder decoder, ReadOnlySpan<byte> bytes)
    {
        List<ClockSample> samples = [];
        while (decoder.TryRead(ref bytes, out var sample))
        {
            samples.Add(sample);
        }

        return samples;
    }
}
