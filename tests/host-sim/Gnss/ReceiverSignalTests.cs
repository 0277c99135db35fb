using System.Text.Json.Nodes;
using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Gnss;
using LeoClock.Orbits;
using LeoClock.Prediction;
using LeoClock.Simulation;

namespace LeoClock.Ground.Tests.Gnss;

/// <summary>The navigator on what small receivers give: one carrier, other pairs, a crystal and wrong tags.</summary>
public class ReceiverSignalTests
{
    private static readonly GpsInstant Start = GpsInstant.FromCalendar(2024, 1, 11);
    private static readonly NavigationInput Flight = Around(Line(50, 0.01));

    private static NavigationRun Sound => field ??= Run(Flight);

    [Theory]
    [InlineData("C1C L1C C1W", "L1 alone", 4, 8)]
    [InlineData("C1C C1W", "have no phase", 10, 30)]
    public void One_carrier_is_solved_with_an_honest_sigma(
        string types, string notice, double nanoseconds, double largestSigma)
    {
        var run = Run(Changed(Flight, one => Keeping(one, types.Split(' '))));

        Assert.InRange(run.Solved.Count, run.Observed - 1, run.Observed);
        Assert.InRange(run.Error.Difference.Rms, 0, nanoseconds);
        Assert.InRange(run.Error.WithinTwoSigma, 0.9, 1);
        Assert.InRange(run.Solved[^1].ClockSigma.Nanoseconds, 0.5, largestSigma);
        Assert.Single(run.Solved, solution => solution.IsRestart);
        Assert.Contains(run.Clock.Notes, note => note.Contains(notice));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Sigma_stays_honest_where_epochs_come_far_faster_than_multipath_changes()
    {
        var samples = Enumerable.Range(0, 400).Select(i => new ClockSample(Start + Duration.FromSeconds(i), default));
        var errors = Enumerable.Range(1, 6).SelectMany(seed =>
        {
            var feed = SimulatedFlight.Around(new ClockSeries("L01", [.. samples]), seed).Feed(default);
            var navigator = new Navigator(feed.Settings);
            return feed.Epochs
                .Select(epoch => NavigatorTests.Uplink(navigator, epoch).Step(epoch.Tag, [.. epoch.Observations]))
                .Where(one => one.Status == SolutionStatus.Solved)
                .Select(one => Math.Abs(one.Clock.Nanoseconds / one.ClockSigma.Nanoseconds));
        }).ToList();

        Assert.InRange(errors.Count(sigmas => sigmas <= 2) / (double)errors.Count, 0.88, 1);
    }

    [Fact]
    public void Phase_that_runs_away_from_the_code_does_not_take_the_clock_along()
    {
        var receiver = Flight.Receiver.With(epochs =>
            epochs.Select(epoch => epoch.Plus(0, 0.9 * (epoch.Tag - Start).Seconds)));

        var run = Run(Flight with { Receiver = receiver });

        Assert.InRange(run.Error.Difference.Rms, 0, 3);
        Assert.InRange(run.Error.WithinTwoSigma, 0.9, 1);
    }

    [Theory]
    [InlineData(0, 2000)]
    [InlineData(1.9e7, 2000)]
    [InlineData(-3.9e8, -2000)]
    public void A_crystals_clock_is_given_for_true_time(double nanoseconds, double rate)
    {
        var input = Around(Line(nanoseconds, rate));
        var run = Run(input);
        var onGround = Kinematic.Solve(input.Receiver, input.Precise, false, TestContext.Current.CancellationToken);

        double Error(ClockSample one) => one.Offset.Nanoseconds - nanoseconds - rate * (one.Time - Start).Seconds;
        Assert.All(run.Converged, sample => Assert.InRange(Error(sample), -1, 1));
        Assert.All(onGround.Clock('G').Skip(60), sample => Assert.InRange(Error(sample), -1, 1));
        Assert.InRange(run.Error.Difference.Rms, 0, 0.5);
        Assert.InRange(run.Result.Forecasts.Count(row => row.Error is not null), 15, int.MaxValue);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_dynamic_orbit_gives_a_crystals_clock_for_true_time_too()
    {
        var plan = new ObservationPlan(Start, Start + Duration.FromMinutes(50), Duration.FromSeconds(30));
        var orbiter = new SimulatedReceiver("L99", SyntheticSky.Leo, new TabulatedClock(Line(1e7, 2000).Samples), 0);
        var source = new ObservationSimulator(SyntheticSky.Truth, "G", plan, SignalErrors.InOrbit).Observe(orbiter, 1);
        var dynamics = new Dynamics(SyntheticSky.NewPropagator(), ReducedDynamic.DefaultPiece, 1e-8);

        var solution = ReducedDynamic.Solve(
            new Receiver(source, new Platform()),
            SyntheticSky.Truth,
            _ => dynamics,
            TestContext.Current.CancellationToken);

        Assert.All(solution.Clock('G').Skip(1), sample =>
            Assert.Equal(1e7 + 2000 * (sample.Time - Start).Seconds, sample.Offset.Nanoseconds, 1.0));
    }

    [Fact]
    public void The_first_epoch_after_an_outage_gives_a_crystals_clock_and_owns_up_to_its_position()
    {
        var input = Around(Line(1e6, 2000));
        var run = Run(input with { Faults = [ReceiverFaultText.Parse("few-satellites at 35min for 5min by 0")] });

        var first = run.Solved.Single(one => one.Time == Start + Duration.FromMinutes(40));
        var miss = first.Position - Run(input).Solved.Single(one => one.Time == first.Time).Position;
        Assert.Equal(1e6 + 2000 * 2400, first.Clock.Nanoseconds, 2 * first.ClockSigma.Nanoseconds);
        Assert.InRange(miss.Length, first.PositionSigma / 2, first.PositionSigma * 2);
    }

    /// <summary>The range that the simulator must give is worked out here from true time alone.</summary>
    [Fact]
    public void Simulated_code_holds_the_offset_at_true_time()
    {
        double Code(ClockSeries clock) => Around(clock).Receiver.Source.Epochs.ElementAt(5).Satellites[0].Values[0];

        // Both clocks are 0.3 s ahead at the true time of 149.7 s, and so both read 150 s then.
        var steady = Code(Line(3e8, 0));
        var running = Code(Line(3e8 - 2000 * 149.7, 2000));

        Assert.Equal(steady, running, 1e-3);
    }

    [Theory]
    [InlineData(-7)]
    [InlineData(10)]
    public void Forecasts_are_scored_where_the_receiver_samples_on_gps_seconds(int milliseconds)
    {
        var shift = Duration.FromSeconds(milliseconds * 1e-3);
        var metres = shift.Seconds * Physics.SpeedOfLight;
        var receiver = Flight.Receiver.With(epochs =>
            epochs.Select(epoch => epoch.Plus(metres, metres) with { Tag = epoch.Tag + shift }));

        var run = Run(Flight with { Receiver = receiver, Truth = null });

        Assert.All(run.Solved, solution => Assert.Equal(0, solution.Time.Nanoseconds % 1_000_000_000));
        Assert.All(run.Result.Forecasts, row => Assert.InRange(row.Error.Value, -3, 3));
    }

    [Theory]
    [InlineData("by 1", 1)]
    [InlineData("by 30", 1)]
    [InlineData("by 3600", 1)]
    [InlineData("by 3e7", 1)]
    [InlineData("by -10", 1)]
    [InlineData("by -3600", 1)]
    [InlineData("for 2min by 600", 4)]
    public void A_wrong_tag_costs_only_its_own_epoch(string fault, int lost)
    {
        var run = Run(Flight with { Faults = [ReceiverFaultText.Parse($"wrong-tag at 40min {fault}")] });

        Assert.Equal(Sound.Solved.Count - lost, run.Solved.Count);
        Assert.Equal(lost == 1 ? 1 : 2, run.Solved.Count(solution => solution.IsRestart));
        Assert.InRange(run.Error.WithinTwoSigma, 0.9, 1);
    }

    [Theory]
    [InlineData("GE", "C1C L1C C5Q L5Q", "GPS L1 + L5")]
    [InlineData("E", "C1C L1C C7Q L7Q", "Galileo E1 + E5b")]
    [InlineData("G", "C1C L1C", "GPS L1 alone")]
    [InlineData("C", "C2I L2I", "BDS B1I alone")]
    [Trait("Speed", "Slow")]
    public void Real_signals_on_other_carriers_find_the_station(string systems, string types, string used)
    {
        static string In(string name) => Checkout.Data($"ground-2020-177/ESBC00DNK_R_20201770000_01D_{name}.gz");
        var source = ObservationFiles.Open([In("30S_MO.crx")]).Single();
        source = source with { Epochs = [.. source.Epochs.Take(240)] };
        var receiver = new Receiver(source, new Platform()) { Systems = systems };
        var input = new NavigationInput(
            "", receiver, ProductFiles.Load([], [], [], [], []), NavigationReader.Read(In("MN.rnx")));

        var run = Run(Changed(input, one => Keeping(one, types.Split(' '))));

        var miss = run.Solved[^1].Position - Vector3D.From(source.Header.ApproximatePosition.Value);
        Assert.InRange(run.Solved.Count, 230, 240);
        Assert.InRange(miss.Length, 0, 3);
        Assert.Contains(run.Clock.Notes, note => note.Contains(used));
    }

    [Fact]
    public void Both_galileo_messages_give_one_clock()
    {
        var path = Checkout.Data("ground-2020-177/ESBC00DNK_R_20201770000_01D_MN.rnx.gz");
        var pairs = NavigationReader.Read(path)
            .Where(message => message is { Satellite.System: 'E', IsHealthy: true })
            .GroupBy(message => (message.Satellite, message.ClockEpoch), (_, same) => same.ToList())
            .Where(same => same is [var a, var b] && a.IsGalileoINav != b.IsGalileoINav)
            .ToList();

        double Spread(Func<BroadcastEphemeris, double> clock) =>
            Math.Sqrt(pairs.Average(pair => Math.Pow(1e9 * (clock(pair[0]) - clock(pair[1])), 2)));
        Assert.InRange(pairs.Count, 100, int.MaxValue);

        // Two fits of one clock, and two group delays in steps of 0.23 ns, leave some tenths.
        Assert.InRange(Spread(message => message.ClockBias - message.DelayOfPair()), 0, 0.5);
        Assert.InRange(Spread(message => message.ClockBias), 0.7, 5);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Bias_files_give_the_group_delay_of_one_carrier(bool isAbsolute)
    {
        var satellite = new SatelliteId('G', 1);
        var biases = new CodeBiases(isAbsolute
            ? [new(satellite, "C1W", null, new ClockOffset(10)), new(satellite, "C2W", null, new ClockOffset(16.469))]
            : [new(satellite, "C1W", "C2W", new ClockOffset(-6.469))]);

        // L2 lags L1 by (77² / 60² - 1) times the group delay.
        var metres = biases.Metres(satellite, new Signals('W', default), Start).Value;
        Assert.Equal(10, ClockOffset.FromMetres(metres).Nanoseconds, 2);
    }

    /// <summary>RTKLIB's convbin turns the log's raw observations and frames into RINEX.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void A_ublox_log_gives_the_receivers_own_clock()
    {
        var log = Checkout.Data("receivers/ublox-cold-start.ubx.gz");
        Assert.SkipUnless(File.Exists("/usr/bin/convbin"), "Needs RTKLIB's convbin.");
        using var scratch = new Scratch();
        var script = "gzip -dc \"$0\" > \"$1\" && convbin -r ubx \"$1\"";
        Assert.Equal(0, Tool.Finish(Tool.StartProgram("sh", "-c", script, log, scratch["a.ubx"])).ExitCode);

        var output = Tool.Succeed(
            "navigate", "--obs", scratch["a.obs"], "--nav", scratch["a.nav"], "--target", "local",
            "--out", scratch["run"]);

        var own = OwnClock(File.ReadAllBytes(scratch["a.ubx"]));
        var differences = ClockFiles.Read([scratch["run/clock.csv"]]).Single().Samples
            .Where(sample => own.ContainsKey(sample.Time.TimeOfWeek.Seconds))
            .Select(sample => Math.IEEERemainder(sample.Offset.Nanoseconds - own[sample.Time.TimeOfWeek.Seconds], 1e6))
            .ToList();
        var mean = differences.Average();
        var summary = JsonNode.Parse(File.ReadAllText(scratch["run/summary.json"]));
        Assert.InRange(differences.Count, 450, 562);
        Assert.InRange(Math.Sqrt(differences.Average(one => (one - mean) * (one - mean))), 0, 35);
        Assert.InRange((int)summary["navigation"]["solved"], 450, 562);
        Assert.Contains("GPS L1 alone", output.Output);
        Assert.Contains("horizons over", output.Error);
    }

    /// <summary>UBX-NAV-CLOCK's bias in ns, by the second of the week.</summary>
    private static Dictionary<double, double> OwnClock(byte[] log)
    {
        byte[] header = [0xB5, 0x62, 0x01, 0x22, 20, 0];
        var clock = new Dictionary<double, double>();
        for (var rest = log.AsSpan(); rest.IndexOf(header) is >= 0 and var at; rest = rest[(at + 1)..])
        {
            if (BitConverter.ToInt32(rest[(at + 10)..]) is not 0 and var bias)
            {
                clock[Math.Round(BitConverter.ToUInt32(rest[(at + 6)..]) / 1e3)] = bias;
            }
        }

        return clock;
    }

    private static ClockSeries Line(double nanoseconds, double rate) => new(
        "L01",
        [
            .. Enumerable.Range(0, 121).Select(i =>
                new ClockSample(Start + Duration.FromSeconds(30 * i), new ClockOffset(nanoseconds + rate * 30 * i))),
        ]);

    private static NavigationInput Around(ClockSeries clock)
    {
        var input = SimulatedFlight.Around(clock, seed: 2);
        return input with { Receiver = input.Receiver with { Source = input.Receiver.Source.InMemory() } };
    }

    private static SatelliteObservation Keeping(SatelliteObservation one, string[] types) => one with
    {
        Values = [.. one.Values.Zip(one.Types, (value, type) => types.Contains(type) ? value : double.NaN)],
    };

    private static NavigationInput Changed(
        NavigationInput input, Func<SatelliteObservation, SatelliteObservation> change)
    {
        var receiver = input.Receiver.With(epochs =>
            epochs.Select(epoch => epoch with { Satellites = [.. epoch.Satellites.Select(change)] }));
        return input with { Receiver = receiver.OnItsBestSignals() };
    }

    private static NavigationRun Run(NavigationInput input)
    {
        var feed = input.Feed(default).OnSolutionTimes(default);
        var timeline = new ClockSeries("L01", feed.Timeline());
        var schedule = Schedule.For(timeline, [Duration.FromMinutes(1)], warmup: Duration.FromMinutes(45));
        return NavigationRun.Of(
            input, feed, new Trial(timeline, Profiles.Generic, schedule), () => new LocalTarget(), _ => { }, default);
    }
}
