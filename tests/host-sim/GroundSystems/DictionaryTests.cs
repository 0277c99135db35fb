using System.Xml.Linq;
using LeoClock.Bench;
using LeoClock.Link;
using LeoClock.Scenarios;

namespace LeoClock.Ground.Tests.GroundSystems;

public sealed class DictionaryTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Yamcs_serves_this_machine_alone_and_needs_no_value_for_an_unused_slot()
    {
        Tool.Succeed("dictionary", "--out", _scratch["run"]);

        var horizons = XDocument.Load(_scratch["run/yamcs/mdb/leoclock.xtce.xml"]).Descendants()
            .Where(node => node.Name.LocalName == "Argument")
            .Where(node => $"{node.Attribute("name")}".Contains("ForecastRequest_horizon"))
            .Select(node => (string)node.Attribute("initialValue"));
        Assert.Equal([null, .. Enumerable.Repeat("0", 7)], horizons);
        Assert.Contains("      address: 127.0.0.1", File.ReadLines(_scratch["run/yamcs/etc/yamcs.yaml"]));
    }

    [Fact]
    public void A_decoder_that_knows_only_the_xtce_reads_captured_telemetry_to_its_last_bit()
    {
        Tool.Succeed("dictionary", "--out", _scratch["run"]);
        var dictionary = GroundDictionary.FromXtce(_scratch["run"]);

        var decoded = Captured()
            .Where(frame => !SpacePacket.IsCommandId(frame.Packet.Id))
            .Select(frame => dictionary.Decode(WithLaterFields(frame)))
            .ToList();

        Assert.InRange(decoded.DistinctBy(values => values["packet_id"]).Count(), 5, 8);
        Assert.Contains(decoded, values => values.GetValueOrDefault("architecture") == "arm64");
        var last = Captured().Select(frame => frame.Packet).OfType<ForecastTelemetry>().Last().Forecast;
        Assert.Equal($"{last.Offset.Nanoseconds}", decoded.Last(values => values["packet"] == "FORECAST")["offset"]);
    }

    [Fact]
    public void Tsharks_ccsds_dissector_reads_the_same_headers_from_a_captured_stream()
    {
        Assert.SkipUnless(File.Exists("/usr/bin/tshark"), "Needs tshark.");
        var frames = Captured();
        var dump = _scratch.Write(
            "dump.txt",
            string.Concat(frames.Select(frame => $"0000 {BitConverter.ToString(frame.Bytes).Replace('-', ' ')}\n")));
        Tool.Finish(Tool.StartProgram("text2pcap", "-u", "5000,5000", dump, _scratch["link.pcap"]));

        var seen = Tool.Finish(Tool.StartProgram("tshark", [
            "-n", "-r", _scratch["link.pcap"], "-d", "udp.port==5000,ccsds", "-T", "fields",
            .. "version type secheader apid seqflag seqnum length".Split(' ')
                .SelectMany(field => new[] { "-e", $"ccsds.{field}" })])).Output;

        Assert.Equal(
            frames.Select(frame =>
                SpacePacket.IsCommandId(frame.Packet.Id) is var up
                    ? $"0\t{(up ? 1 : 0)}\t0\t{(up ? 16 : 17)}\t3\t{frame.SequenceCount}\t{frame.Bytes.Length - 7}"
                    : ""),
            seen.Replace("False", "0").TrimEnd().Split('\n'));
    }

    // The capture is of the first release, and the dictionary describes this one.
    private static byte[] WithLaterFields(DecodedFrame frame)
    {
        var today = new FrameDecoder().Read(new PacketWriter().Frame(frame.Packet))[0].Bytes;
        return today.Length > frame.Bytes.Length ? today : frame.Bytes;
    }

    // From the ARM64 firmware.
    private static List<DecodedFrame> Captured()
    {
        var decoder = new FrameDecoder();
        return
        [
            .. LinkLogFile.Read(Path.Combine(Checkout.Root, "tests/host-sim/Scenarios/version-1.link.log"))
                .SelectMany(entry => decoder.Read(entry.Bytes)),
        ];
    }
}
