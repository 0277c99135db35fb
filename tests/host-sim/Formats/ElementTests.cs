using LeoClock.Formats;
using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Ground.Tests.Formats;

/// <summary>Made-up two-line elements. The positions are those of Python's sgp4 2.15, with WGS-72.</summary>
public sealed class ElementTests : IDisposable
{
    private const string Set = """
        1 90001U 24001A   24011.25000000  .00000000  00000-0  43210-3 0  9995
        2 90001  97.5000 247.4627 0012345 130.5360 325.0288 15.19000000    13

        """;

    private const string LaterSet = """
        1 90001U 24001A   24041.25000000  .00000000  00000-0  43210-3 0  9998
        2 90001  97.5000 247.4627 0012345 130.5360 325.0288 15.19000000    13

        """;

    private const string HighSet = """
        1 90002U 24001A   24011.25000000  .00000000  00000-0  00000-0 0  9993
        2 90002  55.0000 247.4627 0012345 130.5360 325.0288  2.00560000    10

        """;

    // An hour after the set's epoch, in GPS time.
    private static readonly GpsInstant Time = GpsInstant.FromCalendar(2024, 1, 11, 7) + Duration.FromSeconds(18);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    // Sun-synchronous, nearly circular, eccentric, and two perigees low enough to change the drag model.
    [Theory]
    [InlineData(
        "1 90001U 24001A   24011.25000000  .00000000  00000-0  43210-3 0  9995",
        "2 90001  97.5000 247.4627 0012345 130.5360 325.0288 15.19000000    13",
        4320, -17217.195, -2569470.280, -6406411.191)]
    [InlineData(
        "1 90001U 24001A   24011.25000000  .00000000  00000-0 -11606-4 0  9991",
        "2 90001  66.0400 247.4627 0000500 130.5360 325.0288 12.81000000    14",
        -10000, 3276388.682, 2667756.997, 6447889.485)]
    [InlineData(
        "1 90001U 24001A   24011.25000000  .00000000  00000-0  28098-4 0  9993",
        "2 90001  34.2700 247.4627 1859667 130.5360 325.0288 10.82400000    14",
        1440, -1832959.758, -8830404.717, 1473189.890)]
    [InlineData(
        "1 90001U 24001A   24011.25000000  .00000000  00000-0  20000-3 0  9997",
        "2 90001  51.6000 247.4627 0030000 130.5360 325.0288 16.20000000    15",
        720, 4605998.882, 2881579.238, 3698605.518)]
    [InlineData(
        "1 90001U 24001A   24011.25000000  .00000000  00000-0  10000-4 0  9997",
        "2 90001  64.9000 247.4627 0250000 130.5360 325.0288 15.90000000    12",
        300, 923647.363, 5816422.235, -3095232.789)]
    public void Sgp4_agrees_with_python(string first, string second, int minutes, double x, double y, double z)
    {
        using var lines = new LineReader(_scratch.Write("a.tle", $"{first}\n{second}\n"));
        lines.NextFilled();
        var model = new Sgp4(ElementReader.Read(lines).Single().Elements);

        var position = model.PositionAt(model.Epoch + Duration.FromMinutes(minutes)).Value;

        Assert.InRange((position - new Vector3D(x, y, z)).Length, 0, 0.005);
    }

    [Theory]
    [InlineData(Set, "")]
    [InlineData("OUR SAT\n" + Set + "OUR SAT\n" + LaterSet, "")]
    [InlineData("0 HIGH\n" + HighSet + "0 OUR SAT\n" + Set, "our sat")]
    [InlineData("# from the operator\n" + HighSet + Set, "90001")]
    public void The_nearest_set_of_the_right_satellite_places_a_clock_over_the_earth(string text, string id)
    {
        var clock = Placed(text, id, Time);

        var miss = Vector3D.From(clock.Samples[0].Position.Value) - new Vector3D(4383680, 3400548, -4105242);
        Assert.InRange(miss.Length, 0, 20);
        Assert.DoesNotContain(clock.Notes, note => note.Contains("old"));
    }

    [Fact]
    public void Old_elements_give_a_warning() =>
        Assert.Contains(Placed(LaterSet, "", Time).Notes, note => note.Contains("old: up to 30 days"));

    [Theory]
    [InlineData("97.5000", "97.6000", "line 2: the line's checksum")]
    [InlineData("A   24", "A 24", "were blanks lost")]
    [InlineData(Set, HighSet, "low orbits only")]
    [InlineData(Set, Set + HighSet, "elements of 2 satellites")]
    public void Unusable_elements_are_refused(string good, string bad, string cause) => Assert.Contains(
        cause, Assert.Throws<InputException>(() => Placed(Set.Replace(good, bad), "", Time)).Message);

    private ClockSeries Placed(string text, string id, GpsInstant time) =>
        new PositionFiles([_scratch.Write("a.tle", text)])
            .AddTo(new ClockSeries(id == "" ? ClockSeries.Unnamed : id, [new ClockSample(time, default)]));
}
