using System.Globalization;
using LeoClock.Bench;
using LeoClock.Prediction;
using LeoClock.Receivers;
using static LeoClock.Ground.Tests.Receivers.Frames;

namespace LeoClock.Ground.Tests.Receivers;

/// <summary>Seeded. LEOCLOCK_FUZZ multiplies the number of trials.</summary>
public class DecoderFuzzTests
{
    private const int Epochs = 8;

    private static readonly int Trials =
        1000 * (int.TryParse(Environment.GetEnvironmentVariable("LEOCLOCK_FUZZ"), out var factor) ? factor : 1);

    private readonly Random _random = new(22);

    public static TheoryData<string> Encodings => ["ubx", "sbf", "novatel", "ascii"];

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Other_traffic_and_any_splitting_change_no_sample(string encoding)
    {
        var epochs = Stream(encoding);
        var clean = Decode(epochs);
        Assert.Equal(Epochs, clean.Count);
        for (var trial = 0; trial < Trials; trial++)
        {
            var mixed = epochs.SelectMany(epoch => OtherTraffic().Concat(epoch)).ToArray();

            var samples = Decode(new ReceiverDecoder(isLive: trial % 2 == 0), mixed.Chunk(_random.Next(1, 300)));

            Assert.Equal(clean, samples);
        }
    }

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Damage_costs_its_own_epoch_at_most_and_is_counted(string encoding)
    {
        var epochs = Stream(encoding);
        var clean = Decode(epochs);
        var counted = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            var hit = _random.Next(Epochs - 1);
            var decoder = new ReceiverDecoder(isLive: false);

            var samples = Decode(decoder, [.. epochs[..hit], Damaged(epochs[hit]), .. epochs[(hit + 1)..]]);

            Assert.Equal(
                clean.Where(sample => sample != clean[hit]), samples.Where(sample => sample.Time != clean[hit].Time));
            Assert.All(samples, sample => Assert.Contains(clean, known => known.Offset == sample.Offset));
            counted += decoder.DamagedFrames > 0 ? 1 : 0;
        }

        // What is left uncounted hit a sync pattern, or the end of a line.
        Assert.InRange(counted, 0.8 * Trials, Trials);
    }

    [Fact]
    public void Nonsense_under_a_right_checksum_gives_only_usable_samples()
    {
        int[] messages = [0x0101, 0x0103, 0x0106, 0x0107, 0x0120, 0x0121, 0x0122, 0x0161, 0x0215, 0x0A39];
        int[] blocks = [4006, 4007, 4027, 5905, 5906, 5921];
        string[] words = ["", "FINE", "VALID", "SOL_COMPUTED", "2363", "-1", "1e999", "nan", "12.5", ";", "1;VALID"];
        var decoder = new ReceiverDecoder(isLive: true);
        for (var trial = 0; trial < 30 * Trials; trial++)
        {
            var frame = (trial % 4) switch
            {
                0 => Ubx(Any(messages), 1000 * _random.Next(3), Sparse(_random.Next(200))),
                1 => Sbf(Any(blocks), 1000 * _random.Next(3), Sparse(2 + 4 * _random.Next(50))),
                2 => NovatelBinary(Any([101, 241]), Sparse(_random.Next(200))),
                _ => NovatelAscii(string.Join(',', _random.GetItems(words, 14).Prepend(Any(["TIMEA", "BESTXYZA"])))),
            };

            Assert.All(Read(decoder, frame), sample =>
            {
                Assert.InRange(sample.Time.Date.Year, 1980, 2200);
                Assert.True(double.IsFinite(sample.Offset.Nanoseconds + (sample.Position?.X ?? 0)));
                Assert.True(sample.Sigma is null or { Nanoseconds: > 0 and < double.MaxValue });
            });
        }

        Assert.Equal((30 * Trials, 0), (decoder.Frames, decoder.DamagedFrames));
        Assert.InRange(decoder.Samples, 10, long.MaxValue);
    }

    [Fact]
    public void An_ascii_number_is_read_as_the_library_reads_it()
    {
        for (var trial = 0; trial < 3 * Trials; trial++)
        {
            var number = (_random.NextDouble() - 0.5) * Math.Pow(10, _random.Next(-16, 9));
            var text = number.ToString(
                Any(["F4", "F0", "0.000000000e+00", "0.0000000000000000e+00", "E3"]), CultureInfo.InvariantCulture);

            var sample = Decode(
                NovatelAscii($"TIMEA,COM1,0,5.0,FINE,{Week},1.000,0,0,0;VALID,0,0,0,VALID"),
                NovatelAscii($"BESTXYZA,COM1,0,5.0,FINE,{Week},1.000,0,0,0;SOL_COMPUTED,SINGLE,{text},1,2,0")).Single();

            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), sample.Position.Value.X);
        }
    }

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Decoding_allocates_nothing(string encoding)
    {
        byte[] stream = [.. Stream(encoding).SelectMany(epoch => OtherTraffic().Concat(epoch))];
        var decoder = new ReceiverDecoder(isLive: true);
        Read(decoder, stream);

        var before = GC.GetAllocatedBytesForCurrentThread();
        ReadOnlySpan<byte> bytes = stream;
        while (decoder.TryRead(ref bytes, out _))
        {
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(2 * Epochs, decoder.Samples);
    }

    private static byte[][] Stream(string encoding) =>
    [
        .. Enumerable.Range(1, Epochs).Select(second => encoding == "ascii"
            ? NovatelAscii($"TIMEA,COM1,0,5.0,FINE,{Week},{second}.000,0,0,0;VALID,{second}e-06,1e-09,-18.0,VALID")
            : ReceiverEncoder.Encode(
                Enum.Parse<ReceiverProtocol>(encoding, ignoreCase: true),
                new ClockSample(At(second), new(1000 * second), new(3), new EarthFixedPosition(7e6, 1, second)))),
    ];

    private static byte[] NovatelBinary(int id, byte[] body)
    {
        var covered = Pack(
            new byte[] { 0xAA, 0x44, 0x12, 28 }, (ushort)id, (ushort)0, (ushort)body.Length, new byte[3], (byte)160,
            (ushort)Week, 1000, new byte[8], body);
        return Pack(covered, (int)NovatelCrc(covered));
    }

    private T Any<T>(T[] choices) => choices[_random.Next(choices.Length)];

    // Mostly zeros and small numbers, so that some of it passes the checks on flags.
    private byte[] Sparse(int length) => _random.GetItems<byte>([0, 0, 0, 0, 0, 0, 1, 3, 7, 0x7F, 0xF0, 0xFF], length);

    private byte[] OtherTraffic()
    {
        var noise = new byte[_random.Next(400)];
        _random.NextBytes(noise);
        return _random.Next(4) switch
        {
            0 => "$GNGGA,120000.00,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47\r\n"u8.ToArray(),
            1 => [0xD3, (byte)(noise.Length >> 8), (byte)noise.Length, .. noise, 1, 2, 3],
            2 => Ubx(0x0135, noise),
            _ => [],
        };
    }

    private byte[] Damaged(byte[] epoch)
    {
        var at = _random.Next(epoch.Length);
        return _random.Next(3) switch
        {
            0 => [.. epoch[..at], (byte)(epoch[at] ^ _random.Next(1, 256)), .. epoch[(at + 1)..]],
            1 => [.. epoch[..at], .. epoch[(at + 1)..]],
            _ => epoch[..at],
        };
    }
}
