using LeoClock.Bench;
using LeoClock.Link;
using LeoClock.Prediction;
using LeoClock.Scenarios;

namespace LeoClock.Ground.Tests.Scenarios;

/// <summary>The check must be able to fail, so these put a liar between the firmware and the bench.</summary>
public sealed class IntegrityScoreTests : IDisposable
{
    private const string Short =
        "version = 1\nspan = 40min\nmodel = linear\nset = window_horizons = 1\nset = windows = 120\nhorizons = "
        + "30s\nevery = 10s\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("phase-step at 20min size 1.3ms")]
    [InlineData("burst at 20min for 50s size 200ns")]
    public void A_firmware_that_hides_its_doubt_fails_a_scenario_that_never_asked(string fault)
    {
        var scenario = Read($"fault = {fault}\nexpect = retries >= 0");

        Assert.Equal(ScenarioVerdict.Passed, scenario.Run(() => new LocalTarget(), CancellationToken.None).Verdict);

        // At least the two forecasts before a third sample tells what happened, and at most one to a false sample.
        Assert.Matches(
            "^expected misleading = 0, measured [2-5]; expected missed_alerts = 0, measured 1$",
            Run(scenario, Overconfident).Complaint);
    }

    // Each lie is told only while a limit applies, and is far larger than what that limit hides, or of no use to it.
    [Theory]
    [InlineData("phase-step at 20min size 1ms", 1170, 1190, 100)]
    [InlineData("frequency-step at 20min size 1e-12", 1300, 1320, 100)]
    [InlineData("ramp at 20min for 10min size 2ns", 1300, 1320, 100)]
    [InlineData("burst at 20min for 10min size 200ns", 1600, 1620, 1000)]
    [InlineData("phase-step at 20min size 50ns\nfault = outage at 19min for 3min", 1230, 1250, -100)]
    public void A_hidden_fault_excuses_only_as_much_as_it_accounts_for(string fault, int from, int to, double lie)
    {
        var scenario = Read($"fault = {fault}\nexpect = retries >= 0");

        var result = Run(scenario, told => SecondsOf(told) >= from && SecondsOf(told) <= to
            ? told with
            {
                Forecast =
                    told.Forecast with { Offset = told.Forecast.Offset + new ClockOffset(lie), Sigma = new(0.1) },
            }
            : told);

        Assert.Equal(0, Run(scenario, told => told).Trace.Integrity.Misleading);
        Assert.Equal(3, result.Trace.Integrity.Misleading);
    }

    [Fact]
    public void Slight_noise_does_not_hide_a_large_step()
    {
        var scenario = Read(
            "fault = noise at 18min for 10min size 0.05ns\nfault = phase-step at 20min size 500ns\n"
            + "expect = retries >= 0");

        var result =
            Run(scenario, told => Overconfident(told with { Forecast = told.Forecast with { Offset = default } }));

        Assert.True(result.Trace.Integrity.FirstMisleading <= Duration.FromMinutes(20));
    }

    [Fact]
    public void One_missed_alert_fails_the_time_to_alert_though_another_was_raised()
    {
        var scenario = Read(
            "fault = outliers at 15min for 10s size 200ns\nfault = outliers at 30min for 10s size 200ns\n"
            + "expect = time_to_alert_s <= 10");

        var result = Run(scenario, told => SecondsOf(told) > 1500 ? Overconfident(told) : told);

        Assert.Equal("", Run(scenario, told => told).Complaint);
        Assert.StartsWith("expected time_to_alert_s <= 10, measured never", result.Complaint);
    }

    [Fact]
    public void A_valid_for_that_the_error_does_not_keep_is_counted()
    {
        var scenario = Read("white-error = 3ns\nexpect = valid_for_miss_share <= 0.0455");

        var result = Run(scenario, told => told with { ValidFor = Duration.FromHours(1) });

        Assert.InRange(result.Trace.Integrity.Validity.MissShare, 0.4, 0.9);
        Assert.Equal(ScenarioVerdict.Failed, result.Verdict);
    }

    [Fact]
    public void A_broadcast_bound_that_is_too_tight_is_counted()
    {
        var scenario = Read("expect = bound_miss_share <= 1e-5");

        var result = scenario.Run(
            () => new Liar(packet => packet is BroadcastTelemetry told
                ? told with { Message = told.Message with { AccuracyIndex = 1, GrowthIndex = 1 } }
                : packet),
            CancellationToken.None);

        Assert.InRange(result.Trace.Integrity.Bound.MissShare, 0.8, 1);
    }

    [Fact]
    public void A_sigma_that_stays_huge_is_no_recovery()
    {
        var scenario = Read("fault = outage at 15min for 1min\nexpect = time_to_recover_s <= 600");

        var result =
            Run(scenario, told => told with { Forecast = told.Forecast with { Sigma = new ClockOffset(1000) } });

        Assert.Equal("expected time_to_recover_s <= 600, measured nothing", result.Complaint);
    }

    [Fact]
    public void The_availability_limit_is_a_key()
    {
        Assert.Equal("", Run(Read("availability-limit = 1ps\nexpect = availability = 0"), told => told).Complaint);
        Assert.Equal("", Run(Read("expect = availability = 1"), told => told).Complaint);
    }

    [Theory]
    [InlineData("phase-step at 20min size 1ms")]
    [InlineData("burst at 20min for 10min size 200ns")]
    public void Forecasts_from_before_a_step_and_a_false_level_that_outlasts_the_probation_are_counted_apart(
        string fault) =>
        Assert.Equal(
            "",
            Read($"fault = {fault}\nexpect = undetectable >= 3")
                .Run(() => new LocalTarget(), CancellationToken.None)
                .Complaint);

    [Theory]
    [InlineData(false, 120)]
    [InlineData(true, 12)]
    public void Every_run_that_a_campaign_draws_reads_back_from_its_scenario_file(bool drawsClocks, int runs)
    {
        var demo = Clock(hours: 6);
        var input = new CampaignInput(drawsClocks ? null : demo, Profiles.Sentinel6A, warmup: null, Feed.Solutions)
        {
            Draw = drawsClocks ? ClockDraw.None.OrAll() : ClockDraw.None,
        };
        foreach (var plan in Enumerable.Range(1, runs).Select(number => FaultDraw.Plan(input, 5, number, true, true)))
        {
            var read = ScenarioFile.Read(
                _scratch.Write("drawn.scenario", input.ScenarioText(plan, "drawn")), (demo, "")).Setup;

            Assert.Equal(plan.Faults, read.Faults);
            Assert.Equal(
                (plan.Latency, plan.SimulatesBoard, plan.PulseFrom, plan.Seed),
                (read.Latency, read.SimulatesBoard, read.PulseFrom, read.Seed));
            Assert.Equal(ProfileText.Format(input.Settings), ProfileText.Format(read.Settings));
            Assert.True(input.Setup(plan).Clock.Samples.SequenceEqual(read.Clock.Samples));
        }
    }

    private static ClockSeries Clock(int hours)
    {
        var (start, random) = (GpsInstant.FromCalendar(2031, 5, 17), new Random(1));
        var samples = Enumerable
            .Range(0, 360 * hours)
            .Select(i => new ClockSample(
                start + Duration.FromSeconds(10 * i), new ClockOffset(0.03 * random.NextDouble())));
        return new ClockSeries("made-up", [.. samples]);
    }

    private Scenario Read(string lines) =>
        ScenarioFile.Read(_scratch.Write("mine.scenario", Short + lines), (Clock(hours: 1), ""));

    private static ScenarioResult Run(Scenario scenario, Func<ForecastTelemetry, ForecastTelemetry> lie) =>
        scenario.Run(
        () => new Liar(packet => packet is ForecastTelemetry told ? lie(told) : packet), CancellationToken.None);

    private static double SecondsOf(ForecastTelemetry told) => told.Origin.TimeOfDay.Seconds;

    private static ForecastTelemetry Overconfident(ForecastTelemetry told) =>
        told with { Forecast = told.Forecast with { Sigma = new ClockOffset(0.02), State = PredictorState.Tracking } };

    /// <summary>The firmware, with its telemetry changed on the way.</summary>
    private sealed class Liar(Func<IPacket, IPacket> lie) : ITarget
    {
        private readonly LocalTarget _firmware = new();
        private readonly PacketReader _reader = new();
        private readonly PacketWriter _writer = new();

        public TargetInfo Info => _firmware.Info;

        public void Send(ReadOnlySpan<byte> bytes) => _firmware.Send(bytes);

        public int Receive(Span<byte> bytes, TimeSpan timeout)
        {
            ReadOnlySpan<byte> frames = bytes[.._firmware.Receive(bytes, timeout)].ToArray();
            var length = 0;
            while (_reader.Read(ref frames, out var raw) == ReadResult.Packet)
            {
                var packet = PacketCatalog.Create(raw.Id);
                raw.TryDecode(ref packet);
                var frame = _writer.Frame(lie(packet));
                frame.CopyTo(bytes[length..]);
                length += frame.Length;
            }

            return length;
        }

        public void Dispose() => _firmware.Dispose();
    }
}
