using CsCheck;
using LeoClock.Link;

namespace LeoClock.Flight.Tests;

public class FramingTests
{
    // The examples that accompany Cheshire and Baker's algorithm wherever it is published.
    [Theory]
    [InlineData("00", "0101")]
    [InlineData("001100", "01021101")]
    [InlineData("11220033", "0311220233")]
    [InlineData("11000000", "0211010101")]
    public void Cobs_gives_the_published_encodings(string data, string encoded)
    {
        var buffer = new byte[16];
        Assert.Equal(encoded, Convert.ToHexString(buffer, 0, Cobs.Encode(Convert.FromHexString(data), buffer)));
    }

    [Fact]
    public void Cobs_has_no_zero_and_reads_back() => Gen.OneOf(Gen.Byte.Array[0, 700], Gen.Byte[1, 255].Array[250, 520]).Sample(
        data =>
        {
            var buffer = new byte[Cobs.MostEncodedBytes];
            var encoded = buffer.AsSpan(0, Cobs.Encode(data, buffer));
            return !encoded.Contains((byte)0) && encoded[..Cobs.Decode(encoded)].SequenceEqual(data);
        },
        seed: "0000000000b1",
        iter: 500,
        threads: 1);

    [Fact]
    public void A_released_command_keeps_its_bytes()
    {
        // Header 1010 C005 000C, id 0B, the time, and the CRC-32 as zlib gives it.
        var frame = new PacketWriter { NextCount = 5 }.Frame(new TimeAtToneCommand(new GpsInstant(0x0102030405060708)));

        Assert.Equal("00051010C0050F0C0B0102030405060708B2C64A9700", Convert.ToHexString(frame));
    }

    [Fact]
    public void A_sample_reads_back_with_and_without_its_optional_fields()
    {
        foreach (var sample in new[] { Clocks.Sample(1, 0), new ClockSample(Clocks.At(2.5), new ClockOffset(-1e6), new ClockOffset(0.1), new EarthFixedPosition(1, -2, 3), 21.5) })
        {
            Assert.Equal(new ClockSampleCommand(sample), Assert.Single(Decode(new PacketWriter().Frame(new ClockSampleCommand(sample)).ToArray(), 7)));
        }
    }

    [Fact]
    public void Every_packet_in_the_catalog_reads_back() => Assert.All(Enum.GetValues<PacketId>(), id =>
        Assert.Equal(id, Assert.Single(Decode(new PacketWriter().Frame(PacketCatalog.Create(id)).ToArray(), 100)).Id));

    [Fact]
    public void A_packet_is_found_after_any_junk_however_the_stream_is_split() => Gen.Select(Gen.OneOf(Gen.Byte.Array[0, 300], Gen.Byte[1, 255].Array[2000, 5000]), Gen.Int[1, 3000]).Sample(
        (junk, chunk) => Decode([.. junk, .. new PacketWriter().Frame(default(NoOpCommand))], chunk) is [NoOpCommand],
        seed: "0000000000b2",
        iter: 300,
        threads: 1);

    [Fact]
    public void No_flipped_bit_and_no_truncation_gives_a_packet()
    {
        var frame = new PacketWriter().Frame(new ClockSampleCommand(Clocks.Sample(10, 1.5))).ToArray();
        for (var bit = 8; bit < 8 * (frame.Length - 1); bit++)
        {
            byte[] damaged = [.. frame];
            damaged[bit / 8] ^= (byte)(1 << bit % 8);
            Assert.Empty(Decode(damaged, 100));
            Assert.Empty(Decode([.. frame[..(bit / 8)], 0], 100));
        }
    }

    [Fact]
    public void At_115200_baud_a_sample_and_six_forecasts_a_second_use_under_a_tenth_of_the_link()
    {
        var writer = new PacketWriter();
        var up = writer.Frame(default(ClockSampleCommand)).Length + writer.Frame(default(ForecastRequest)).Length;
        var down = 2 * writer.Frame(default(Acknowledgement)).Length + 6 * writer.Frame(default(ForecastTelemetry)).Length + writer.Frame(default(EpochForecast)).Length;

        Assert.InRange(10 * (up + down), 1, 115200 / 10);
    }

    private static List<IPacket> Decode(byte[] stream, int chunkSize)
    {
        var (reader, packets) = (new PacketReader(), new List<IPacket>());
        foreach (var chunk in stream.Chunk(chunkSize))
        {
            for (ReadOnlySpan<byte> rest = chunk; !rest.IsEmpty;)
            {
                if (reader.Read(ref rest, out var raw) == ReadResult.Packet && PacketCatalog.Create(raw.Id) is { } packet && raw.TryDecode(ref packet))
                {
                    packets.Add(packet);
                }
            }
        }

        return packets;
    }
}
