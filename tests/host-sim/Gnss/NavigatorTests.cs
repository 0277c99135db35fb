using System.Text.Json.Nodes;
using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Gnss;
using LeoClock.Link;
using LeoClock.Onboard;
using LeoClock.Prediction;
using LeoClock.Simulation;

namespace LeoClock.Ground.Tests.Gnss;

/// <summary>The whole chain in the flight code, over the link, on simulated observations and on GRACE-A's.</summary>
public class NavigatorTests
{
    private static readonly ClockSeries TrueClock = (
        SimulatedClock.LikeSentinel6A with
        {
            Span = Duration.FromMinutes(190),
            Interval = Duration.FromSeconds(30),
        }
    ).Generate(seed: 1);

    private static readonly NavigationInput Flight = InMemory(SimulatedFlight.Around(TrueClock, seed: 1));
    private static readonly ReceiverFeed Feed = Flight.Feed(default);
    private static readonly GpsInstant Start = TrueClock.Samples[0].Time;

    private static NavigationRun Sound => field ??= Run(Flight);

    [Fact]
    public void Solutions_come_back_as_good_as_the_grounds_with_an_honest_sigma()
    {
        var onGround = Kinematic
            .Solve(Flight.Receiver, Flight.Precise, false, TestContext.Current.CancellationToken)
            .Clock('G');
        var groundError = ClockDifference.Between("", onGround, TrueClock.Samples).Where(time => time >= At(30)).Rms;

        Assert.InRange(Sound.Solved.Count, Sound.Observed - 1, Sound.Observed);
        Assert.InRange(Sound.Error.Difference.Rms, 0, 1.2 * groundError);
        Assert.InRange(Sound.Error.WithinTwoSigma, 0.8, 1);
    }

    [Theory]
    [InlineData("cycle-slip at 130min", EventCode.CycleSlip)]
    [InlineData("code-outlier at 130min for 2min", EventCode.CodeOutlier)]
    [InlineData("satellite-clock at 130min for 5min by 100", EventCode.CodeOutlier)]
    [InlineData("few-satellites at 130min for 5min", EventCode.NoSolution)]
    [InlineData("missing-uplink at 120min for 35min", EventCode.ProductsChanged)]
    [InlineData("late-uplink at 120min for 35min", EventCode.ProductsChanged)]
    [InlineData("millisecond-jump at 130min", EventCode.MillisecondJump)]
    [Trait("Speed", "Slow")]
    public void Fault_is_reported_and_misleads_no_one(string fault, EventCode code)
    {
        var run = Run(Flight with { Faults = [ReceiverFaultText.Parse(fault)] });

        int Count(NavigationRun of) => of.Result.Record.Events.Count(raised => raised.Code == code);
        Assert.True(Count(run) > Count(Sound));
        Assert.Equal(PredictorState.Tracking, run.Result.Forecasts[^1].Forecast.State);

        // No forecast can know of a jump that is yet to come.
        var usable = run
            .Result.Forecasts.Where(row =>
                row.Forecast.State is PredictorState.Tracking or PredictorState.Holdover && row.Error is not null)
            .Where(row =>
                !(code == EventCode.MillisecondJump && row.Origin < At(130) && row.Forecast.Target >= At(130)))
            .ToList();
        Assert.InRange(usable.Count, 100, int.MaxValue);
        Assert.All(usable, row =>
            Assert.InRange(Math.Abs(row.Error.Value), 0, 10 * row.Forecast.Sigma.Nanoseconds + 1));
    }

    [Fact]
    public void Stale_products_give_way_to_broadcast_ones_and_the_sigma_says_so()
    {
        var run = Run(Flight with { Faults = [ReceiverFaultText.Parse("missing-uplink at 120min for 35min")] });

        NavigatorSolution Solution(double minutes) => run.Solved.Single(one => one.Time == At(minutes));
        Assert.Equal(
            [ProductSource.Precise, ProductSource.Broadcast, ProductSource.Precise],
            new[] { 135.0, 150, 160 }.Select(minutes => Solution(minutes).Source));
        Assert.InRange(Solution(150).ClockSigma.Nanoseconds, 3, 20);
    }

    [Fact]
    public void Later_products_and_observations_change_no_earlier_solution()
    {
        var run = Run(Flight with { Faults = [ReceiverFaultText.Parse("satellite-clock at 130min for 1h by 0.1")] });

        Assert.Equal(
            Sound.Solved.TakeWhile(one => one.Time < At(130)), run.Solved.TakeWhile(one => one.Time < At(130)));
        Assert.NotEqual(Sound.Solved, run.Solved);
    }

    [Fact]
    public void Steps_allocate_nothing_and_survive_any_number()
    {
        double[] junk = [double.NaN, double.PositiveInfinity, 0, -1, 1e9, 1e11, 1e300, 2e7];
        var random = new Random(1);
        var navigator = new Navigator(Feed.Settings);
        var allocating = new List<int>();
        var last = default(NavigatorSolution);
        foreach (var (index, epoch) in Feed.Epochs.Take(300).Index())
        {
            Uplink(navigator, epoch);
            RawObservation Spoilt(RawObservation one) => random.Next(8) switch
            {
                0 => one with { FirstPhase = junk[random.Next(junk.Length)] },
                1 when junk[random.Next(junk.Length)] is var code => one with { FirstCode = code, SecondCode = code },
                2 => one with { Satellite = new SatelliteId("GECX"[random.Next(4)], random.Next(120)) },
                3 => one with { Signals = one.Signals with { SecondChannel = "WLXQ?\0"[random.Next(6)] } },
                4 => one with { Signals = new Signals('C', 'Q', "\01?"[random.Next(3)], "578"[random.Next(3)]) },
                _ => one,
            };
            RawObservation[] observations =
            [
                .. epoch.Observations.Select(one => index is > 100 and < 200 ? Spoilt(one) : one),
            ];
            var before = GC.GetAllocatedBytesForCurrentThread();
            last = navigator.Step(epoch.Tag, observations);

            // The first steps also pay for the compiler, which the firmware does not have.
            if (GC.GetAllocatedBytesForCurrentThread() > before && index >= 10)
            {
                allocating.Add(index);
            }
        }

        Assert.Empty(allocating);
        Assert.Equal(Truth.Of(TrueClock).At(last.Time).Value.Offset.Nanoseconds, last.Clock.Nanoseconds, 2.0);
    }

    [Fact]
    public void Epoch_that_lacks_a_part_is_dropped_whole()
    {
        using var target = new LocalTarget();
        var link = new LinkSession(target, TestContext.Current.CancellationToken);
        RawObservation[] some = [.. Feed.Epochs[0].Observations.Take(5)];
        IReadOnlyList<IPacket> Send(int second, int part) =>
            link.Command(new ObservationsCommand(Start + Duration.FromSeconds(second), part, 3, some)).Packets;
        Assert.Equal(CommandStatus.InvalidArgument, link.Try(new ObservationsCommand(Start, 0, 1, some)).Status);
        link.Command(new ConfigureNavigatorCommand(Feed.Settings));

        IPacket[] broken = [.. Send(0, 0), .. Send(0, 2), .. Send(10, 0), .. Send(20, 1), .. Send(20, 2)];
        IPacket[] whole = [.. Send(30, 0), .. Send(30, 1), .. Send(30, 2)];

        Assert.NotEmpty(broken);
        Assert.All(broken, packet =>
            Assert.Equal(EventCode.EpochIncomplete, Assert.IsType<EventTelemetry>(packet).Code));
        Assert.Equal(SolutionStatus.NoProducts, whole.OfType<SolutionTelemetry>().Single().Solution.Status);
    }

    [Fact]
    public void After_a_restart_the_checkpoints_products_give_a_solution_with_no_uplink()
    {
        var board = new Board();
        board.Boot();
        board.Send(new ConfigureNavigatorCommand(Feed.Settings));
        foreach (var epoch in Feed.Epochs.Take(14))
        {
            epoch.Orbits.ToList().ForEach(arc => board.Send(new PreciseOrbitCommand(arc)));
            foreach (var product in epoch.Clocks)
            {
                product
                    .Clocks.Chunk(16)
                    .ToList()
                    .ForEach(clocks => board.Send(new PreciseClocksCommand(product.Time, clocks)));
            }

            board.Observe(epoch);
        }

        AssertSolvesAfterBoot(board);
    }

    // This file is the checkpoint of the test above as release 0.2.0 wrote it, and must never change.
    [Fact]
    public void A_stored_checkpoint_with_a_navigator_opens_whole()
    {
        var path = Path.Combine(Checkout.Root, "tests/firmware/Onboard/Released/checkpoint-2-navigator.bin");
        var board = new Board();
        board.TryWrite(0, File.ReadAllBytes(path));

        AssertSolvesAfterBoot(board);
    }

    [Fact]
    public void Orbit_arc_follows_its_ephemeris_for_an_hour()
    {
        var arc = Feed.Epochs[0].Orbits[0];

        Assert.All(new[] { 0, 17, 60.0 }, minutes =>
        {
            var (fitted, exact) = (arc.At(At(minutes)), Flight.Precise.OrbitOf(arc.Satellite, At(minutes)).Value);
            Assert.InRange((fitted.Position - exact.Position).Length, 0, 2e-4);
            Assert.InRange((fitted.Velocity - exact.Velocity).Length, 0, 1e-4);
        });
    }

    [Theory]
    [InlineData(true, 0.08)]
    [InlineData(false, 1.5)]
    public void Grace_day_agrees_with_the_jpl_orbit(bool isPrecise, double metres)
    {
        static string[] In(string name) => [Checkout.Data($"grace-a-2007-080/{name}.gz")];
        var receiver = new Receiver(
            ObservationFiles.Open(In("graa0800.07o")).Single(),
            new Platform { AntennaOffset = -0.45 * Vector3D.UnitZ });
        var products = isPrecise
            ? ProductFiles.Load(In("cod14193.sp3"), In("cod14193.clk"), In("igs05_1402.atx"), [], [])
            : ProductFiles.Load([], [], [], [], []);
        var feed = new NavigationInput(
            "", receiver, products, isPrecise ? [] : NavigationReader.Read(In("brdc0800.07n")[0])
        ).Feed(TestContext.Current.CancellationToken);
        var navigator = new Navigator(feed.Settings);

        var solved = feed.Epochs
            .Select(epoch => Uplink(navigator, epoch).Step(epoch.Tag, [.. epoch.Observations]))
            .Where(one => one.Status == SolutionStatus.Solved)
            .ToList();

        var positions = solved.Where(one => one.Time.TimeOfDay.Seconds >= 1800).Select(one => (one.Time, one.Position));
        Assert.InRange(solved.Count, 0.97 * 8640, 8640);
        Assert.InRange(
            OrbitDifference
                .Between("", positions, ProductFiles.Orbits(In("GRAA_07_080.sp3")).Single().Value)
                .Rms.Length,
            0,
            metres);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Command_takes_files_and_budget_takes_its_folder()
    {
        using var scratch = new Scratch();
        SyntheticSky.WriteTo(scratch);
        SyntheticSky.Write(scratch["a.rnx"], writer =>
            ObservationWriter.Write(writer, SyntheticSky.InOrbit(2, systems: "G").Source));

        Tool.Succeed(
            "navigate", "--obs", scratch["a.rnx"], "--orbits", scratch["gnss.sp3"], "--clocks", scratch["gnss.clk"],
            "--truth", scratch["leo.sp3"], "--target", "local", "--horizons", "30s", "--out", scratch["run"]);
        var budget = Tool.Succeed("budget", scratch["run"], "--limit", "1ns", "--out", scratch["budget"]);

        var summary = JsonNode.Parse(File.ReadAllText(scratch["run/summary.json"]));
        var error = (double)summary["navigation"]["rms_ns"];
        Assert.True((bool)summary["synthetic"]);
        Assert.InRange(error, 0.01, 0.3);
        Assert.Contains($"determination error of {error:0.000} ns", budget.Output);
    }

    /// <summary>The native compiler's library allocates in places where the ordinary one does not.</summary>
    [Fact]
    public void With_no_input_the_arm_firmware_navigates_on_both_kinds_of_product_and_allocates_nothing()
    {
        Arm.Require();
        using var scratch = new Scratch();

        Tool.Succeed(
            "navigate", "--fault", "missing-uplink at 1h for 40min", "--horizons", "30s", "--every", "10min",
            "--target", "arm", "--out", scratch["run"]);

        var summary = JsonNode.Parse(File.ReadAllText(scratch["run/summary.json"]));
        Assert.Equal("arm64", (string)summary["architecture"]);
        Assert.InRange((int)summary["navigation"]["broadcast"], 100, 140);
        Assert.Equal(0, (long)summary["firmware"]["steady_allocated_bytes"]);
    }

    private static void AssertSolvesAfterBoot(Board board)
    {
        board.Boot();
        var solution = board.Observe(Feed.Epochs[15]);

        Assert.Equal(
            (SolutionStatus.Solved, ProductSource.Precise, true),
            (solution.Status, solution.Source, solution.IsRestart));
    }

    private static GpsInstant At(double minutes) => Start + Duration.FromMinutes(minutes);

    private static NavigationInput InMemory(NavigationInput input) =>
        input with { Receiver = input.Receiver with { Source = input.Receiver.Source.InMemory() } };

    private static NavigationRun Run(NavigationInput input)
    {
        var feed = input.Feed(default);
        var timeline = new ClockSeries("L01", feed.Timeline());
        var schedule = Schedule.For(
            timeline, [Duration.FromSeconds(30), Duration.FromMinutes(5)], warmup: Duration.FromHours(2));
        return NavigationRun.Of(
            input, feed, new Trial(timeline, Profiles.Generic, schedule), () => new LocalTarget(), _ => { }, default);
    }

    internal static Navigator Uplink(Navigator navigator, ReceiverEpoch epoch)
    {
        var products = navigator.Products;
        Assert.All(epoch.Orbits, arc => Assert.True(products.TryAdd(arc)));
        Assert.All(epoch.Antennas, antenna => Assert.True(products.TryAdd(antenna)));
        epoch.Messages.ToList().ForEach(message => products.TryAdd(message));
        foreach (var product in epoch.Clocks)
        {
            product.Clocks.ToList().ForEach(one => products.TryAddClock(one.Satellite, product.Time, one.Offset));
        }

        return navigator;
    }

    /// <summary>The flight application, with a store that outlasts it.</summary>
    private sealed class Board : IPlatform, ICheckpointStore
    {
        private readonly byte[][] _slots = new byte[2][];
        private readonly PacketWriter _writer = new();
        private readonly PacketReader _reader = new();
        private OnboardApplication _application;
        private NavigatorSolution _solution;

        public Duration Uptime => default;

        public void Boot() => _application = new OnboardApplication(this, new OnboardOptions { Checkpoints = this });

        public void Send(IPacket command)
        {
            _application.Receive(_writer.Frame(command));
            _application.Tick();
        }

        public NavigatorSolution Observe(ReceiverEpoch epoch)
        {
            _solution = default(NavigatorSolution) with { Status = SolutionStatus.Skipped };
            Send(new ObservationsCommand(epoch.Tag, 0, 1, [.. epoch.Observations.Take(12)]));
            return _solution;
        }

        public Footprint MeasureFootprint() => Footprint.Unknown;

        public void Send(ReadOnlySpan<byte> frames)
        {
            while (!frames.IsEmpty)
            {
                var telemetry = default(SolutionTelemetry);
                if (_reader.Read(ref frames, out var packet) == ReadResult.Packet && packet.TryDecode(ref telemetry))
                {
                    _solution = telemetry.Solution;
                }
            }
        }

        public int Read(int slot, Span<byte> destination)
        {
            _slots[slot]?.CopyTo(destination);
            return _slots[slot]?.Length ?? -1;
        }

        public bool TryWrite(int slot, ReadOnlySpan<byte> checkpoint)
        {
            _slots[slot] = checkpoint.ToArray();
            return true;
        }
    }
}
