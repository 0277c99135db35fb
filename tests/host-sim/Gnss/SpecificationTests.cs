using LeoClock.Formats;
using LeoClock.Gnss;
using LeoClock.Orbits;
using LeoClock.Prediction;
using static LeoClock.Ground.Tests.Gnss.SyntheticSky;

namespace LeoClock.Ground.Tests.Gnss;

/// <summary>What the formats and the interface documents ask of the processing.</summary>
public sealed class SpecificationTests : IDisposable
{
    private static readonly SatelliteId G01 = new('G', 1);
    private static readonly Receiver Orbiter = InOrbit(0.25, systems: "G");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Message_of_an_upload_replaces_the_one_whose_epoch_is_16_s_later(bool hasTransmissionTimes)
    {
        BroadcastEphemeris Message(double epoch, double sent) => Messages[0] with
        {
            OrbitEpoch = Start + Duration.FromSeconds(epoch),
            OrbitSecondOfWeek = Start.TimeOfWeek.Seconds + epoch,
            Transmitted = hasTransmissionTimes ? Start + Duration.FromSeconds(sent) : null,
        };
        BroadcastEphemeris[] messages = [Message(7200, 18), Message(7184, 948), Message(14400, 7218)];

        Assert.Same(messages[0], messages.InUse(Start + Duration.FromMinutes(1)));
        Assert.Same(messages[1], messages.InUse(Start + Duration.FromMinutes(20)));
        Assert.Same(messages[2], messages.InUse(Start + Duration.FromMinutes(121)));
        if (hasTransmissionTimes)
        {
            Assert.Same(messages[1], new BroadcastOrbit(messages).MessageAt(Start + Duration.FromHours(2)));
        }
    }

    [Theory]
    [InlineData("C2P")]
    [InlineData("C2Y")]
    [InlineData("C2D")]
    public void Absolute_biases_give_the_same_clock_whatever_the_p_code_is_called(string name)
    {
        var products = Truth with { Biases = Biases(Start, ("C1W", 9), ("C1C", 8), ("C2W", 9 * 1.6469)) };

        Assert.Equal(Solve(Orbiter, products).Clock('G'), Solve(Relabelled("C2W", name), products).Clock('G'));
    }

    [Fact]
    public void Half_a_pair_of_absolute_biases_is_never_applied()
    {
        var biases = Biases(Start, ("C1W", 9), ("C1C", 8));

        Assert.Equal(0, biases.Metres(G01, new Signals('W', 'L'), Start).Value, 9);
        Assert.Equal(-2.5457 * 0.29979, biases.Metres(G01, new Signals('C', 'L'), Start).Value, 3);
    }

    [Fact]
    public void Biases_of_another_day_are_said_to_be_so()
    {
        var products = Truth with { Biases = Biases(Start - Duration.FromDays(1), ("C1C", 8), ("C2W", 14)) };

        var notices = Solve(Relabelled("C1W", "C9W"), products).Notices;

        Assert.Contains(notices, notice => notice.Contains("--dcb holds for none of the observations"));
        Assert.Contains(notices, notice => notice.Contains("--dcb lacks the C/A code of G"));
    }

    [Theory]
    [InlineData(30)]
    [InlineData(90)]
    [InlineData(180)]
    public void Antenna_that_looks_up_gives_the_same_solution_in_each_mounting(double degrees)
    {
        // The body is rolled, and the antenna is mounted so that it still looks up.
        var roll = double.DegreesToRadians(degrees);
        var up = (-Vector3D.UnitZ).TurnedAboutX(-roll);
        var mounting = new AntennaMounting(new BodyVector(0, up.Y / 2, up.Z / 2), default, new BodyVector(0, up.Y, up.Z));
        var mounted = Orbiter with { Source = Orbiter.Source with { Header = Orbiter.Source.Header with { Mounting = mounting } } };
        var attitude = new Attitude([.. Enumerable.Range(-1, 100).Select(i => Rolled(Start + Duration.FromSeconds(10 * i), roll))], null);

        var platform = Mounting.Adjust(mounted, null, null, attitude, Assert.Fail);
        var (solution, nominal) = (Solve(mounted with { Platform = platform }, Truth), Solve(Orbiter, Truth));

        Assert.Equal(nominal.Statistics.Phase.Used, solution.Statistics.Phase.Used);
        Assert.InRange((solution.Epochs[^1].Position - nominal.Epochs[^1].Position).Length, 0, 0.005);
    }

    [Fact]
    public void Clock_file_has_the_whole_header()
    {
        using var writer = new StringWriter();
        var markers = new Dictionary<string, EarthFixedPosition> { ["WSRT"] = new(3828735.832, 443304.993, 5064884.733) };

        RinexClockWriter.Write(writer, [Clocks[0], Clocks[1] with { Id = "WSRT" }], [], markers);

        var header = writer.ToString().Split(writer.NewLine).TakeWhile(line => !line.EndsWith("END OF HEADER", StringComparison.Ordinal)).ToList();
        Assert.Matches(@"^leoclock {32}\d{8} \d{6} UTC PGM / RUN BY / DATE$", header[1]);
        Assert.Contains($"{"     1    ITRF",-60}# OF SOLN STA / TRF", header);
        Assert.Contains("WSRT                      3828735832   443304993  5064884733SOLN STA NAME / NUM", header);
    }

    [Fact]
    public void Predicted_orbits_are_said_and_give_way_to_estimated_ones()
    {
        var late = Start + Duration.FromHours(2);
        var predicted = Sp3("a", record => record.Time < late ? record : record with { OrbitPredicted = true, Position = new(3e7, 0, 0) });
        var notices = new List<string>();

        var both = ProductFiles.Orbits([predicted, Sp3("b", record => record)], Assert.Fail);
        ProductFiles.Orbits([predicted], notices.Add);

        Assert.InRange((both[G01].At(late).Value.Position - Truth.Orbits[G01].At(late).Value.Position).Length, 0, 0.002);
        Assert.Contains($"from {late}", notices.Single());
    }

    [Fact]
    public void Neither_a_manoeuvre_nor_a_clock_event_is_interpolated_across()
    {
        var flagged = Start + Duration.FromHours(2);
        var path = Sp3("a", record => record with { Manoeuvre = record.Time == flagged, ClockEvent = record.Time == flagged });

        var products = ProductFiles.Load([path], [path], [], [], []);

        var (before, after) = (flagged - Duration.FromMinutes(5), flagged + Duration.FromMinutes(5));
        Assert.Null(products.Orbits[G01].At(before));
        Assert.Null(products.Clocks[G01].At(before));
        Assert.NotNull(products.Orbits[G01].At(after));
        Assert.NotNull(products.Clocks[G01].At(after));
    }

    [Fact]
    public void Inertial_orbits_are_refused()
    {
        var path = _scratch.Write("b", File.ReadAllText(Sp3("a", record => record)).Replace("ITRF ", "ICRF "));

        Assert.Contains("ICRF is inertial", Assert.Throws<InputException>(() => ProductFiles.Orbits([path])).Message);
    }

    [Fact]
    public void Orbit_file_keeps_its_comments_within_80_columns_of_ascii()
    {
        using var writer = new StringWriter();

        Sp3Writer.Write(writer, SyntheticSky.Orbits[..3], [new string('é', 200)]);

        Assert.All(writer.ToString().Split(writer.NewLine), line => Assert.Matches("^[ -~]{0,80}$", line));
    }

    private static Solution Solve(Receiver receiver, GnssProducts products) => Kinematic.Solve(receiver, products);

    private static CodeBiases Biases(GpsInstant day, params (string Type, double Nanoseconds)[] values) => new(
        from message in Messages
        from value in values
        select new CodeBias(message.Satellite, value.Type, null, new ClockOffset(value.Nanoseconds), day, day + Duration.FromDays(1)));

    private static Receiver Relabelled(string from, string to)
    {
        var types = Orbiter.Source.Header.Types['G'].Select(type => type == from ? to : type).ToList();
        return Orbiter.With(epochs => epochs.Select(epoch =>
            epoch with { Satellites = [.. epoch.Satellites.Select(one => one with { Types = types })] }));
    }

    private static AttitudeSample Rolled(GpsInstant time, double roll)
    {
        var nominal = Platform.NominalAttitude(Leo.At(time).Value);
        var (x, y, z) = (nominal.X, nominal.FromLocal(Vector3D.UnitY.TurnedAboutX(roll)), nominal.FromLocal(Vector3D.UnitZ.TurnedAboutX(roll)));
        var (w, v) = new Axes(x, y, z).ToQuaternion();
        return new AttitudeSample(time, w, v.X, v.Y, v.Z);
    }

    private string Sp3(string name, Func<Sp3Record, Sp3Record> change)
    {
        var records = SyntheticSky.Orbits.Where(record => record.Satellite == G01).Select(record => change(record with { Clock = new ClockOffset(5) }));
        Write(_scratch[name], writer => Sp3Writer.Write(writer, [.. records], []));
        return _scratch[name];
    }
}
