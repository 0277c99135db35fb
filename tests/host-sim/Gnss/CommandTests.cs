using System.Text.Json.Nodes;
using LeoClock.Formats;

namespace LeoClock.Ground.Tests.Gnss;

/// <summary>The GNSS commands as a script chains them, on the synthetic sky.</summary>
public sealed class CommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public CommandTests() => SyntheticSky.WriteTo(_scratch);

    private string[] Products => ["--orbits", _scratch["gnss.sp3"], "--clocks", _scratch["gnss.clk"]];

    [Fact]
    [Trait("Speed", "Slow")]
    public void Simulated_orbiter_is_determined_compared_and_replayed()
    {
        Tool.Succeed(["simulate", "observations", .. Products, "--leo", _scratch["leo.sp3"], "--antenna-up", "1", "--span", "1h", "--out", _scratch["obs"]]);
        string[] determine = ["determine", "--obs", _scratch["obs/L99.rnx"], .. Products];

        var result = Tool.Succeed([.. determine, "--out", _scratch["kinematic"]]);
        Tool.Succeed([.. determine, "--mode", "reduced-dynamic", "--gravity", _scratch["earth.gfc"], "--eop", _scratch["eop.txt"], "--out", _scratch["dynamic"]]);
        Tool.Succeed("replay", _scratch["kinematic/clock.csv"], "--target", "local", "--horizons", "30s", "--out", _scratch["replay"]);

        Assert.Contains("SIMULATED", result.Error);
        Assert.Equal("time,offset_ns,sigma_ns,x_m,y_m,z_m,simulated", File.ReadLines(_scratch["kinematic/clock.csv"]).First());
        Assert.True((bool)JsonNode.Parse(File.ReadAllText(_scratch["replay/summary.json"]))["synthetic"]);
        Assert.InRange((double)Compare("kinematic", "obs/true-clock.csv")["clocks"][0]["std_ns"], 0, 0.1);
        Assert.InRange((double)Compare("dynamic", "leo.sp3")["orbits"][0]["rms_3d_m"], 0, 0.05);
        Assert.InRange((double)JsonNode.Parse(File.ReadAllText(_scratch["replay/summary.json"]))["horizons"][0]["rmse_ns"], 0, 0.1);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Network_ignores_the_orbit_files_clocks_and_its_product_is_densified_and_used()
    {
        Tool.Succeed(["simulate", "observations", .. Products, "--network", "12", "--systems", "G", "--span", "1h", "--out", _scratch["obs"]]);
        SyntheticSky.Write(_scratch["bare.sp3"], writer => Sp3Writer.Write(writer, SyntheticSky.Orbits, []));
        string[] network = ["--obs", .. Directory.GetFiles(_scratch["obs"], "*.rnx"), "--stations", _scratch["obs/stations.snx"]];

        Tool.Succeed(["network", .. network, "--orbits", _scratch["gnss.sp3"], "--datum", "s001", "--interval", "5min", "--out", _scratch["a"]]);
        Tool.Succeed(["network", .. network, "--orbits", _scratch["bare.sp3"], "--datum", "S001", "--interval", "5min", "--out", _scratch["b"]]);
        Tool.Succeed(["densify", .. network, "--orbits", _scratch["bare.sp3"], "--anchors", _scratch["a/clocks.clk"], "--interval", "30s", "--out", _scratch["dense"]]);
        var user = Tool.Succeed("determine", "--obs", _scratch["obs/S002.rnx"], "--orbits", _scratch["bare.sp3"], "--clocks", _scratch["dense/clocks.clk"], "--out", _scratch["user"]);

        Assert.Equal(File.ReadLines(_scratch["a/clocks.clk"]).Skip(2), File.ReadLines(_scratch["b/clocks.clk"]).Skip(2));
        Assert.Matches(@"# OF SOLN STA / TRF\nS001 {21}[ \d-]{28}\d{7}SOLN STA NAME / NUM", File.ReadAllText(_scratch["a/clocks.clk"]));
        Assert.All(Compare("dense", "a")["clocks"].AsArray(), clock => Assert.Equal(0, (double)clock["rms_ns"], 1e-6));
        Assert.Contains("111 of 120 epochs", user.Output);
        Assert.Contains("neither a usable satellite", Tool.Run(["network", .. network, "--orbits", _scratch["bare.sp3"], "--datum", "S099", "--out", _scratch["c"]]).Error);
    }

    [Theory]
    [InlineData("--mode reduced-dynamic", "needs --gravity")]
    [InlineData("--antenna-up 1 --antenna-offset 0,0,1", "not both")]
    [InlineData("--systems R", "not a choice of the letters G, E and C")]
    [InlineData("--id GRACE", "not a letter and two digits")]
    [InlineData("", "no epoch has enough satellites that agree with the orbits and clocks")]
    public void Bad_request_is_named_and_leaves_nothing(string flags, string message)
    {
        var result = Tool.Run(["determine", "--obs", _scratch.Write("a.rnx", Formats.GnssSamples.Rinex3), .. Products, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--out", _scratch["out"]]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error);
        Assert.False(Directory.Exists(_scratch["out"]));
    }

    /// <summary>Another program's reader and measurement model, on our simulator's file and our products' writers.</summary>
    [Fact]
    public void Rtklib_finds_a_simulated_station_where_it_is()
    {
        Assert.SkipUnless(File.Exists("/usr/bin/rnx2rtkp"), "Needs RTKLIB.");
        string Real(string name) => Checkout.Data($"gnss-2023-001/{name}.gz");
        var records = Sp3Reader.Read(Real("COD0MGXFIN_20230010000_01D_05M_ORB.SP3")).Where(record => record.Satellite.System == 'G').ToList();
        SyntheticSky.Write(_scratch["real.sp3"], writer => Sp3Writer.Write(writer, records, []));
        SyntheticSky.Write(_scratch["real.clk"], writer => RinexClockWriter.Write(writer, ClockFiles.Read([_scratch["real.sp3"]]), []));
        using (var gzip = new System.IO.Compression.GZipStream(File.OpenRead(Real("BRDC00IGS_R_20230010000_01D_MN.rnx")), System.IO.Compression.CompressionMode.Decompress))
        using (var plain = File.Create(_scratch["real.nav"]))
        {
            gzip.CopyTo(plain);
        }

        Tool.Succeed("simulate", "observations", "--orbits", _scratch["real.sp3"], "--network", "2", "--slips", "0", "--span", "8h", "--out", _scratch["obs"]);

        // RTKLIB takes a band's code and phase from one channel.
        var observations = _scratch.Write("a.obs", File.ReadAllText(_scratch["obs/S001.rnx"]).Replace("C1W L1C C2W L2W C1C", "C1W L1W C2W L2W C1L"));
        var settings = _scratch.Write("a.conf", "pos1-posmode=ppp-static\npos1-ionoopt=dual-freq\npos1-tropopt=est-ztd\npos1-sateph=precise\npos1-tidecorr=on\npos1-posopt3=on\nout-solformat=xyz\n");
        var output = Tool.Finish(Tool.StartProgram("rnx2rtkp", "-k", settings, observations, _scratch["real.nav"], _scratch["real.sp3"], _scratch["real.clk"])).Output;

        var last = output.TrimEnd().Split('\n')[^1].Split(' ', StringSplitOptions.RemoveEmptyEntries)[2..5].Select(text => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture)).ToArray();
        Assert.InRange((new Vector3D(last[0], last[1], last[2]) - Vector3D.From(SinexReader.Read(_scratch["obs/stations.snx"])[0].Position)).Length, 0, 0.03);
    }

    public void Dispose() => _scratch.Dispose();

    private JsonNode Compare(string a, string b)
    {
        Tool.Succeed("compare", _scratch[a], _scratch[b], "--skip", "20min", "--out", _scratch["compare"]);
        return JsonNode.Parse(File.ReadAllText(_scratch["compare/summary.json"]));
    }
}
