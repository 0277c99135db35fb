using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using CsCheck;
using LeoClock.Formats;
using LeoClock.Gnss;
using LeoClock.Orbits;
using LeoClock.Prediction;
using static LeoClock.Ground.Tests.Formats.GnssSamples;

namespace LeoClock.Ground.Tests.Formats;

public sealed class GnssFileTests : IDisposable
{
    private static readonly JsonSerializerOptions WithNaN = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };
    private static readonly SatelliteId G01 = new('G', 1);

    private readonly Scratch _scratch = new();

    public static TheoryData<string> Formats => [.. All.Keys];

    [Theory]
    [InlineData(2, "G01", 0)]
    [InlineData(3, "C01", 14)]
    [InlineData(4, "C01", 14)]
    public void Navigation_message_has_each_parameter_in_its_place(int version, string satellite, double secondsToGps)
    {
        var m = NavigationReader.Read(_scratch.Write("a", GnssSamples.Navigation(version))).Single();

        Assert.Equal((satellite, secondsToGps, secondsToGps, true), ($"{m.Satellite}", (m.ClockEpoch - Start).Seconds, (m.OrbitEpoch - Start).Seconds, m.IsHealthy));
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8, 0.01, 10, 5153.7], [m.ClockBias, m.ClockDrift, m.ClockDriftRate, m.IssueOfData, m.Crs, m.MeanMotionCorrection, m.MeanAnomaly, m.Cuc, m.Eccentricity, m.Cus, m.RootSemiMajorAxis]);
        Assert.Equal([13, 14, 15, 16, 17, 18, 19, 20, 26], [m.Cic, m.NodeLongitude, m.Cis, m.Inclination, m.Crc, m.ArgumentOfPerigee, m.NodeRate, m.InclinationRate, m.GroupDelay]);
    }

    [Theory]
    [InlineData("3.120000000000E+000", true)]
    [InlineData("-1.00000000000E+000", false)]
    [InlineData("2.550000000000E+002", false)]
    public void A_message_with_no_accuracy_prediction_is_not_used(string accuracy, bool isUsed)
    {
        var text = GnssSamples.Navigation(3).Replace("C01", "E01").Replace(" 2.400000000000E+01", accuracy);

        Assert.Equal(isUsed, NavigationReader.Read(_scratch.Write("a", text)).Single().IsHealthy);
    }

    [Fact]
    public void Antex_gives_offsets_and_patterns_in_metres()
    {
        var antennas = AntexReader.Read(_scratch.Write("a", Antex));
        var (satellite, receiver) = (antennas[0].Patterns["G01"], antennas[1].Patterns["G01"]);

        Assert.Equal((G01, GpsInstant.FromCalendar(2011, 7, 16), 0.394, 1.5), (antennas[0].Satellite.Value, antennas[0].ValidFrom.Value, satellite.North, satellite.Up));
        Assert.Equal(-0.001, satellite.Variation(double.DegreesToRadians(7.5), 0), 1e-12);
        Assert.Equal(0.0025, receiver.Variation(Math.PI / 4, -Math.PI / 2), 1e-12);
    }

    [Fact]
    public void Bias_files_give_the_satellites_code_biases_alone()
    {
        var until = Start + Duration.FromDays(1);

        Assert.Equal([new(G01, "C1C", null, new ClockOffset(10.25), Start, until), new(new SatelliteId('E', 1), "C1C", "C5Q", new ClockOffset(-1.5), Start, until)], BiasReader.Read(_scratch.Write("a", BiasSinex)));
        Assert.Equal([new(G01, "C1W", "C1C", new ClockOffset(1.25))], BiasReader.Read(_scratch.Write("b", Dcb)));
    }

    [Fact]
    public void Gravity_field_is_moved_to_its_epoch_and_made_tide_free()
    {
        var field = IcgemReader.Read(_scratch.Write("a", Gravity), 120, GpsInstant.FromCalendar(2023, 1, 11) + Duration.FromDays(365.25 / 2));

        Assert.Equal((2, -1.4e-6), (field.Degree, field.S[2][2]));
        Assert.Equal(-4.8e-4 + 0.5e-8 - 2e-8 + 4.1736e-9, field.C[2][0], 1e-16);
    }

    [Fact]
    public void Earth_orientation_has_no_step_at_a_leap_second()
    {
        var days = EarthOrientationReader.Read(_scratch.Write("a", Finals));

        Assert.Equal([-17.407, -17.408], days.Select(day => Math.Round(day.Ut1MinusGps, 9)));
        Assert.Equal((0.081, 0.263, 0.0001, -0.0002), (days[0].PoleX, days[0].PoleY, days[0].CelestialPoleX, days[0].CelestialPoleY));
        Assert.Equal(days[1], EarthOrientationReader.Read(_scratch.Write("b", "EOP 14 C04\n2017 1 1 57754 0.08 0.264 0.592 0.001 0.0001 -0.0002\n")).Single());
    }

    [Fact]
    public void Written_orbits_clocks_and_stations_read_back()
    {
        List<Sp3Record> records = [.. Enumerable.Range(0, 200).Select(i => new Sp3Record(new SatelliteId("GE"[i % 2], i / 2 % 50 + 1), Start + Duration.FromSeconds(i / 100 * 0.5), new EarthFixedPosition(-2e7, i, 1e3), i == 7 ? null : new ClockOffset(-i)))];
        ClockSeries[] clocks = [new("ABCD", [new(Start, new ClockOffset(0))]), new("G01", [new(Start, new ClockOffset(-987654.321), new ClockOffset(0.5))])];
        StationSolution[] stations = [new("ABCD", Start, new EarthFixedPosition(-1234567.891, 2e6, 6e6))];

        var orbits = Sp3Reader.Read(_scratch.Write("a", Written(writer => Sp3Writer.Write(writer, records, []))));
        var read = ClockFiles.Read([_scratch.Write("b", Written(writer => RinexClockWriter.Write(writer, clocks, [new string('x', 50) + " é " + new string('y', 50)])))]);

        static IEnumerable<string> Flat(IEnumerable<Sp3Record> all) => all.Select(one => $"{one.Satellite} {one.Time} {one.Position.Value.X:F3} {one.Position.Value.Y:F3} {one.Clock?.Nanoseconds + 0.0:F3}").Order();
        static IEnumerable<string> Values(IEnumerable<ClockSeries> all) => all.Select(one => $"{one.Id} {one.Samples[0].Time} {one.Samples[0].Offset.Nanoseconds:F6} {one.Samples[0].Sigma?.Nanoseconds:F6}").Order();
        Assert.Equal(Flat(records), Flat(orbits));
        Assert.Equal(Values(clocks), Values(read));
        Assert.Equal(stations, SinexReader.Read(_scratch.Write("c", Written(writer => SinexWriter.Write(writer, stations, "")))));
    }

    [Theory]
    [InlineData("navigation 2", "5.153700000000D+03", "5.1537000x0000D+03", "line 5: the ephemeris parameter")]
    [InlineData("ANTEX", "A                                                           PCV", "R                                                           PCV", "line 2: these calibrations are relative")]
    [InlineData("ANTEX", "    2.00   -4.00", "    2.00", "line 11: the phase centre variation is missing")]
    [InlineData("ANTEX", "10.0   5.0", "10.0   0.0", "line 9: the antenna 'BLOCK IIF' has no usable grid")]
    [InlineData("Bias-SINEX", "%=ENDBIA", "", "there is no %=ENDBIA line")]
    [InlineData("ICGEM", "gfc 2 2 2.4e-6", "gfc 2 3 2.4e-6", "line 9: there is no order 3 in degree 2")]
    [InlineData("ICGEM", "zero_tide", "mean_tide", "line 3: a mean-tide field can't be used")]
    [InlineData("finals", "57754.00", "57752.00", "line 2: the days are out of order")]
    [InlineData("SINEX", "STAY", "STAQ", "the station ABCD lacks one of STAX, STAY and STAZ")]
    [InlineData("attitude", "0.6,", "0.7,", "line 4: the quaternion's length is 1.063")]
    [InlineData("attitude", "0.6,0,", "0.6,,", "line 4: a part of the quaternion is missing")]
    public void Broken_file_is_refused_with_line_and_cause(string format, string good, string bad, string message) =>
        Assert.Contains(message, Refusal(format, All[format].Text.Replace(good, bad)));

    [Theory]
    [MemberData(nameof(Formats))]
    public void Empty_foreign_or_overlong_file_is_refused_by_name(string format)
    {
        Assert.StartsWith(_scratch["a"], Refusal(format, ""));
        Assert.StartsWith(_scratch["a"], Refusal(format, "<html>\n<title>Log in</title>\n</html>\n"));
        Assert.Contains("longer than the limit", Refusal(format, All[format].Text.Insert(All[format].Text.IndexOf('\n') + 1, new string('x', 20000))));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Gzip_and_windows_text_give_the_same(string format)
    {
        var (text, read) = All[format];
        using (var writer = new StreamWriter(new GZipStream(File.Create(_scratch["packed"]), CompressionLevel.Fastest), Encoding.UTF8))
        {
            writer.Write(text.ReplaceLineEndings("\r\n"));
        }

        Assert.Equal(JsonSerializer.Serialize(read(_scratch.Write("plain", text)), WithNaN), JsonSerializer.Serialize(read(_scratch["packed"]), WithNaN));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    [Trait("Speed", "Slow")]
    [Trait("Speed", "Slow")]
    public void Damage_never_raises_anything_but_an_input_error(string format)
    {
        var (text, read) = All[format];
        string[] junk = ["", " ", "\n", "9", "-", "0", "99999", "E+99", "&", ">", "x", "            "];
        Gen.Select(Gen.Int[0, text.Length - 1], Gen.Int[0, 12], Gen.Int[0, junk.Length - 1].Select(i => junk[i])).Sample(
            (at, removed, put) => Record.Exception(() => read(_scratch.Write("a", text[..at] + put + text[Math.Min(text.Length, at + (removed > 6 ? put.Length : removed))..]))) is { } raised and not InputException ? throw raised : true,
            seed: "0000000000aa",
            iter: 600,
            threads: 1);
    }

    public void Dispose() => _scratch.Dispose();

    private string Refusal(string format, string text) => Assert.Throws<InputException>(() => All[format].Read(_scratch.Write("a", text))).Message;
}
