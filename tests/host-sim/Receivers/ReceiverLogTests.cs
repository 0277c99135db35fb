using System.IO.Compression;
using LeoClock.Formats;
using LeoClock.Prediction;
using static LeoClock.Ground.Tests.Receivers.Frames;

namespace LeoClock.Ground.Tests.Receivers;

public sealed class ReceiverLogTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("ublox-cold-start.ubx.gz", 552, "2025-04-25T06:38:18", 65679, "30 epochs have no fix")]
    [InlineData("ublox-f9t.ubx.gz", 299, "2025-08-11T21:31:31", 92265, null)]
    [InlineData("septentrio.sbf", 12, "2025-04-01T11:02:21", 362353.4739, null)]
    [InlineData("novatel.gps", 6, "2019-09-10T18:58:04", 1.0809, "steers its own clock")]
    public void A_real_log_gives_its_stated_values(string file, int count, string time, double offset, string? note)
    {
        var clock = new ClockSource([Checkout.Data($"receivers/{file}")]).ReadSelected().Single();

        Assert.Equal((count, time), (clock.Samples.Count, clock.Samples[0].Time.ToString()));
        Assert.Equal(offset, clock.Samples[0].Offset.Nanoseconds, 5e-5);
        Assert.Equal(note is null ? 0 : 1, clock.Notes.Count);
        Assert.All(clock.Notes, said => Assert.Contains(note, said));
        Assert.All(clock.Samples, sample => Assert.InRange(sample.Sigma.Value.Nanoseconds, 1, 30));
    }

    [Theory]
    [InlineData("cat LOG | TOOL convert -")]
    [InlineData("gzip -c LOG | TOOL convert /dev/stdin")]
    [InlineData("TOOL convert LOG | TOOL convert - --to sbf | TOOL convert - --to novatel | TOOL convert -")]
    public void A_log_comes_through_a_pipe(string pipeline)
    {
        var log = Write("a.ubx", NavTimeGps(1000), NavClock(1000, -70), NavClock(2000, -71));
        var tool = $"dotnet {Path.Combine(AppContext.BaseDirectory, "leoclock.dll")}";

        var result = Tool.Finish(Tool.StartProgram("bash", "-c", pipeline.Replace("LOG", log).Replace("TOOL", tool)));

        Assert.Contains("\n2025-04-20T00:00:01,-70,", result.Output);
        Assert.Contains("\n2025-04-20T00:00:02,-71,", result.Output);
    }

    [Fact]
    public void A_compressed_log_that_opens_with_minutes_of_nmea_is_recognised()
    {
        using (var file = new GZipStream(File.Create(_scratch["a.gz"]), CompressionLevel.Fastest))
        {
            var nmea = Enumerable.Repeat("$GPGLL,,,,,,V,N*64\r\n"u8.ToArray(), 10_000).SelectMany(line => line);
            file.Write([.. nmea, .. PvtCartesian(1000, 0.5, system: 1)]);
        }

        var clock = Read(_scratch["a.gz"]);

        Assert.Equal(500_000, clock.Samples.Single().Offset.Nanoseconds);
        Assert.Contains("from Galileo time", clock.Notes.Single());
    }

    [Fact]
    public void A_reset_of_a_millisecond_stays_in_the_offsets_and_is_flagged()
    {
        var clock = Read(Write(
            "a.ubx", NavTimeGps(1000), NavClock(1000, 499_000), NavClock(2000, 499_800), NavClock(2999, -499_400)));

        Assert.Equal(new ClockOffset(-499_400), clock.Samples[2].Offset);
        Assert.Equal([At(3)], clock.FlaggedSteps);
    }

    [Fact]
    public void Logs_joined_out_of_order_give_each_epoch_once()
    {
        int[] seconds = [5, 6, 7, 1, 2, 6, 7, 8, 2];

        var clock = Read(Write("a.sbf", [.. seconds.Select(second => PvtCartesian(1000 * second, 0.1))]));

        Assert.Equal([At(1), At(2), At(5), At(6), At(7), At(8)], clock.Samples.Select(sample => sample.Time));
        Assert.Contains("3 epochs come again", clock.Notes.Single());
    }

    [Fact]
    public void A_log_without_samples_is_refused_with_what_to_turn_on()
    {
        Assert.Contains("Turn on NAV-CLOCK", Refusal(NavPvt(1000)));
        Assert.Contains("no GPS week", Refusal(NavClock(1000, 5)));
        Assert.Contains("no fix in any of 1 epochs", Refusal(PvtCartesian(1000, -2e10, mode: 0)));
        Assert.Contains("this is NMEA", Refusal("$GPZDA,201530.00,04,07,2002,00,00*60\r\n"u8.ToArray()));
        Assert.Contains("abbreviated", Refusal("<TIME COM1 0 73.5 FINE 1432 235661.000\r\n"u8.ToArray()));
        Assert.Contains("UTF-16", Refusal(System.Text.Encoding.Unicode.GetBytes("#TIMEA,COM1,0,5.0,FINE\r\n")));
    }

    private static ClockSeries Read(string path) => new ClockSource([path]).ReadSelected().Single();

    private string Refusal(byte[] log) => Assert.Throws<InputException>(() => Read(Write("bad", log))).Message;

    private string Write(string name, params byte[][] frames)
    {
        File.WriteAllBytes(_scratch[name], [.. frames.SelectMany(frame => frame)]);
        return _scratch[name];
    }
}
