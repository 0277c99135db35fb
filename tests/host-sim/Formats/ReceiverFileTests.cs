using System.IO.Compression;
using LeoClock.Formats;
using LeoClock.Prediction;

namespace LeoClock.Ground.Tests.Formats;

public sealed class ReceiverFileTests : IDisposable
{
    private const string Yaml = "header:\n  dimensions:\n    num_records: 2\n# End of YAML header\n";
    private const string OldHeader =
        "PRODUCER AGENCY               : NASA\nFILE FORMAT 0=BINARY 1=ASCII  : 1\nEND OF HEADER\n";
    private const string Clk1B =
        "757339200 D -1 -2.5e-03 2e-11 0 0  00000000\n757339210 D -1 -2.50001e-03 2e-11 0 0  00000010\n";

    private const string Status = """
        $POS,2295,86400.000,6,7000000.0,1.0,2.0,0,0,0
        $CLK,2295,86400.000,6,1,-31.250,4.000,0.000,0.000
        $SAT,2295,86400.000,G05,1,10.0,45.0,0,0,1,45,0,1,0,0,0
        $CLK,2295,86401.000,0,1,0.000,0.000,0.000,0.000
        $CLK,2295,86402.000,6,2,77.000,0.000,0.000,0.000
        $CLK,2295,86402.000,6,1,-31.500,4.000,0.000,0.000
        $CLK,2295,86402.000,6,1,-31.750,4.000,0.000,0.000

        """;

    private static readonly GpsInstant NewYear = GpsInstant.FromCalendar(2024, 1, 1);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Yaml)]
    [InlineData(OldHeader)]
    [InlineData("")]
    public void Clk1b_gives_minus_its_correction(string header)
    {
        var clock = Read(header + Clk1B);

        Assert.Equal("GRACE-D", clock.Id);
        Assert.Equal([(0, 2_500_000), (10, 2_500_010)], Values(clock));
        Assert.Equal(0.02, clock.Samples[0].Sigma.Value.Nanoseconds, 9);
        Assert.Contains("1 records have a quality bit", clock.Notes.Single());
    }

    [Theory]
    [InlineData(Yaml + "757339200 D -1 -2.5e-03 2e-11 0 0  00000000\n", "1 of the 2 records")]
    [InlineData(OldHeader + "757339200 D -1 -2.5e-0", "line 4")]
    [InlineData(OldHeader + "757339200 D E 7e6 0 0 0 0 0 0 7500 0 0 0 0 00000000\n", "--positions")]
    [InlineData(
        "$POS,2295,86400.000,1,7000000.0,1.0,2.0,0,0,0\n$CLK,2295,86400.000,1,1,0.000,0.000,0.000,0.000\n",
        "PPP")]
    [InlineData(Status + "$CLK,2295,86403.000,6,1,-3", "cut short")]
    public void A_broken_or_clockless_file_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void Clk1b_is_carried_from_receiver_time_to_gps_time_and_a_repeated_record_is_no_overlap()
    {
        const string Record = "757339210 A 3 -0.500002 1e-11 -2e-07 0 00000000\n";

        var clock = Read(OldHeader + "757339200 A 3 -0.5 1e-11 -2e-07 0 00000000\n" + Record + Record);

        // When the receiver read 00:00:00, GPS time was 0.5 s short of that, in which the clock gains 100 ns.
        Assert.Equal([0, 10], clock.Samples.Select(sample => (sample.Time - NewYear).Seconds));
        Assert.Equal(500_000_100, clock.Samples[0].Offset.Nanoseconds, 1e-3);
        Assert.Empty(clock.Notes);
    }

    [Fact]
    public void Binary_gnv1b_places_the_real_clock_and_is_refused_when_cut_short()
    {
        var orbit = Checkout.Data("grace-a-2016-045/GNV1B_2016-02-14_A_02.dat.gz");
        var source = new ClockSource([Checkout.Data("grace-a-2016-045/CLK1B_2016-02-14_A_02.txt")]);
        using var plain = new GZipStream(File.OpenRead(orbit), CompressionMode.Decompress);
        var start = new byte[5000];
        plain.ReadExactly(start);
        File.WriteAllBytes(_scratch["cut"], start);

        var clock = (source with { Positions = [orbit] }).ReadSelected().Single();

        var heights = clock.Samples.Where(one => one.Position is not null)
            .Select(one => (Vector3D.From(one.Position.Value).Length - Earth.Radius) / 1e3)
            .ToList();
        Assert.Equal(289, heights.Count);
        Assert.All(heights, height => Assert.InRange(height, 330, 400));
        Assert.Contains(
            "record 29 of 17305", Assert.Throws<InputException>(() => new PositionFiles([_scratch["cut"]])).Message);
    }

    [Theory]
    [InlineData("0.000,0.000,11.5,0.000", "0.000,0.000,12.5,3.000", "Galileo")]
    [InlineData("0.000,0.000,0.000,11.5", "0.000,0.000,0.000,12.5", "BDS")]
    public void Rtklib_status_without_gps_gives_the_system_that_was_solved(string first, string second, string system)
    {
        var clock = Read($"$CLK,2295,86400.000,5,1,{first}\n$CLK,2295,86401.000,5,1,{second}\n");

        Assert.Equal([(0, 11.5), (1, 12.5)], Values(clock));
        Assert.Contains(system, clock.Notes.Single());
    }

    [Theory]
    [InlineData("2.997925 0.000000 9.000000")]
    [InlineData("0.000000 0.000000 2.997925")]
    public void Pride_gives_the_first_solved_systems_clock_in_metres(string clocks)
    {
        var clock = Read($"""
            abmf                                                        STATION
                 30.00                                                  OBS INTERVAL (sec)
                                                                        END OF HEADER
            * Year Mon Day Hour Min Sec RCK(GPS) RCK(GLONASS) RCK(Galileo)
              2024   1   1    0   0 30.000000 {clocks}

            """);

        Assert.Equal(NewYear + Duration.FromSeconds(30), clock.Samples.Single().Time);
        Assert.Equal(10, clock.Samples[0].Offset.Nanoseconds, 1e-5);
    }

    [Fact]
    public void Rtklib_status_gives_the_rovers_solved_clock_from_the_first_pass()
    {
        var clock = Read(Status);

        Assert.Equal([(0, -31.25), (2, -31.5)], Values(clock));
        Assert.Equal([new EarthFixedPosition(7e6, 1, 2), null], clock.Samples.Select(sample => sample.Position));
        Assert.Equal(2, clock.Notes.Count);
    }

    [Fact]
    public void Cggtts_gives_one_signals_mean_at_the_middle_of_each_track()
    {
        var text =
            "CGGTTS     GENERIC DATA FORMAT VERSION = 2E\nLAB = XY\nCKSUM = 00\n\nSAT CL  MJD  STTIME TRKL REFSYS FRC "
            + "CK\n  hhmmss s .1ns\n"
            + Track("G01 FF 60310 000200  780 +100 L1C ")
            + Track("G02 FF 60310 000200  780 +140 L1C ")
            + Track("G01 FF 60310 000200  780 +900 L3P ")
            + Track("G01 FF 60310 001800  780 -50 L1C ")
            + Track("G02 FF 60310 001800  780 +9999999999 L1C ")
            + Track("G03 FF 60310 001800  780 -50 L1C ").Replace("-50", "-70");

        var clock = Read(text);

        // The start in UTC, 18 leap seconds, and half the track.
        Assert.Equal([(120 + 18 + 390, 12), (1080 + 18 + 390, -5)], Values(clock));
        Assert.Contains(clock.Notes, note => note.Contains("1 tracks that fail their checksum, and 1 without"));
        Assert.Equal([(528, 90)], Values(Read(text, new TableOptions { Signal = "l3p" })));
        Assert.Equal([(528, 90)], Values(Read(text.Replace(' ', '\t'), new TableOptions { Signal = "L3P" })));

        static string Track(string line) => $"{line}{line.Sum(character => character) % 256:X2}\n";
    }

    [Fact]
    public void A_real_cggtts_day_passes_every_checksum()
    {
        var clock = ClockFiles.Read([Checkout.Data("formats/cggtts/GZGTR560.258")]).Single();

        Assert.Equal(89, clock.Samples.Count);
        Assert.DoesNotContain(clock.Notes, note => note.Contains("checksum"));
        Assert.All(clock.Samples, sample => Assert.InRange(sample.Offset.Nanoseconds, -50, -20));
    }

    [Fact]
    public void Overlapping_files_give_each_stretch_one_source_and_name_the_jumps()
    {
        var outer = Table("outer.csv", from: 0, to: 300, step: 10, datum: 0);
        var inner = Table("inner.csv", from: 95, to: 185, step: 30, datum: 40);

        var clock = ClockFiles.Read([outer, inner]).Single();

        Assert.All(Values(clock), row =>
            Assert.Equal(row.Seconds is >= 95 and <= 185 ? 40 : 0, row.Offset - 2 * row.Seconds));
        Assert.Equal(Values(clock), Values(Read(File.ReadAllText(outer) + File.ReadAllText(inner))));
        Assert.Equal(31 - 9 + 4, clock.Samples.Count);
        Assert.Collection(
            clock.Notes,
            note => Assert.Contains("leaves out 9 samples", note),
            note => Assert.Contains("inner.csv takes over from outer.csv, the clock has a jump of 40.000 ns", note),
            note => Assert.Contains("jump of -40.000 ns", note));

        string Table(string name, int from, int to, int step, int datum) =>
            _scratch.Write(
                name,
                "time,offset_ns\n"
                    + string.Concat(
                        Enumerable
                            .Range(0, (to - from) / step + 1)
                            .Select(i => from + step * i)
                            .Select(t => $"{NewYear + Duration.FromSeconds(t)},{datum + 2 * t}\n")));
    }

    [Fact]
    public void A_simulated_clock_stays_labelled_through_convert_and_replay()
    {
        var rows = string.Concat(Enumerable.Range(0, 60).Select(i => $"{10 * i},{Math.Sin(i)}\n"));
        var made = _scratch.Write("made.csv", "# SIMULATED by another tool\nt_s,offset_ns\n" + rows);
        var profile = _scratch["mine.profile"];
        File.WriteAllBytes(profile, [.. "name = D"u8, 0xE9, .. "mo "u8, 0x96, .. " 5\n"u8]);

        var converted = _scratch.Write("converted.csv", Tool.Succeed("convert", made).Output);
        var summary = Timing.Clocks.Run(
            _scratch, "replay", converted, "--target", "local", "--horizons", "30", "--profile", profile);

        Assert.True((bool)summary["synthetic"]);
        Assert.Equal("Démo – 5", (string)summary["profile"]);
    }

    [Fact]
    public void A_settings_file_may_name_its_code_page()
    {
        File.WriteAllBytes(
            _scratch["a.study"], [.. "# coding: cp1251\nversion = 1\ntitle = "u8, 0xD7, 0xE0, 0xF1, 0xFB]);

        Assert.Equal("Часы", SettingsFile.Read(_scratch["a.study"]).Shared.Single().Value);
    }

    private static IEnumerable<(double Seconds, double Offset)> Values(ClockSeries clock) =>
        clock.Samples.Select(sample => ((sample.Time - NewYear).Seconds, Math.Round(sample.Offset.Nanoseconds, 4)));

    private ClockSeries Read(string text, TableOptions options = null) =>
        ClockFiles.Read([_scratch.Write("file", text)], options).Single();
}
