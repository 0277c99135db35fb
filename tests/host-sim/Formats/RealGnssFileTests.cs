using System.Text.RegularExpressions;
using LeoClock.Formats;
using LeoClock.Prediction;

namespace LeoClock.Ground.Tests.Formats;

/// <summary>Every real GNSS file, against the counts that its producer's notes give or that a pattern finds in its lines.</summary>
public class RealGnssFileTests
{
    [Theory]
    [InlineData("grace-a-2007-080", "graa*o.gz", "GRAC 8640")]
    [InlineData("ground-2016-044", "*d.Z", "BADG 2880 BRMU 2880 BSHM 2880 CORD 2880 HNPT 2880 HOB2 2880 LHAZ 2795 POLV 2879 SAVO 5760 SUTH 2880 TLSE 2880 TOW2 2880 ZECK 2880")]
    [InlineData("ground-2016-044", "*o.Z", "IRKM 599 USN7 600")]
    [InlineData("ground-2020-177", "*_MO*", "ESBC 2880 WTZR 120 WTZZ 120")]
    public void Observations_have_all_their_epochs(string folder, string pattern, string counts) =>
        Assert.Equal(counts, string.Join(' ', ObservationFiles.Open(Directory.GetFiles(Checkout.Data(folder), pattern)).Select(source => $"{source.Station} {source.Epochs.Count()}")));

    [Fact]
    public void Navigation_files_have_all_their_messages() => Each(@"_MN\.rnx|07n", 4, @"^([GEC]\d\d 20|[ \d]\d 07 )", path => NavigationReader.Read(path).Count);

    [Fact]
    public void Antex_files_have_all_their_antennas() => Each(@"\.atx", 4, "TYPE / SERIAL NO", path => AntexReader.Read(path).Count);

    [Fact]
    public void Sinex_files_have_all_their_stations() => Each(@"\.s(sc|nx)$", 3, @"^ +\d+ STAX .*", path => SinexReader.Read(path).Count, after: "+SOLUTION/ESTIMATE", before: "-SOLUTION/ESTIMATE");

    [Fact]
    public void Dcb_file_has_all_its_satellites() => Each(@"\.DCB$", 1, @"^G\d\d ", path => BiasReader.Read(path).Count);

    [Fact]
    public void Finals_have_all_their_days() => Each("finals", 1, "^.{16}[IP]", path => EarthOrientationReader.Read(path).Count);

    [Fact]
    public void Orbit_files_have_all_their_records() => Each(@"^(?!formats).*\.(sp3|SP3)", 19, "^P", path => Sp3Reader.Read(path).Count);

    [Fact]
    public void Two_gravity_fields_agree()
    {
        var fields = Directory.GetFiles(Checkout.Data("earth"), "*.gfc").Select(path => IcgemReader.Read(path, 120, GpsInstant.FromCalendar(2007, 1, 1))).ToList();

        Assert.Equal([120, 120], fields.Select(field => field.Degree));
        Assert.Equal(-4.84165e-4, fields[0].C[2][0], 1e-9);
        Assert.InRange(fields[0].S.SelectMany(row => row).Zip(fields[1].S.SelectMany(row => row), (a, b) => Math.Abs(a - b)).Max(), 1e-12, 1e-9);
    }

    private static void Each(string names, int files, string line, Func<string, int> count, string after = "", string before = "\0")
    {
        var root = Checkout.Data(".");
        var paths = Directory.GetFiles(root, "*", SearchOption.AllDirectories).Where(path => Regex.IsMatch(Path.GetRelativePath(root, path), names)).ToList();
        var pattern = new Regex(line);

        Assert.InRange(paths.Count, files, int.MaxValue);
        Assert.All(paths, path => Assert.Equal(
            Lines(path).SkipWhile(text => !text.StartsWith(after, StringComparison.Ordinal)).TakeWhile(text => !text.StartsWith(before, StringComparison.Ordinal)).Count(pattern.IsMatch), count(path)));
    }

    private static IEnumerable<string> Lines(string path)
    {
        using var lines = new LineReader(path);
        while (lines.Next())
        {
            yield return lines.Line.ToString();
        }
    }
}
