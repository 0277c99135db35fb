using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Ground.Tests.Replay;
using LeoClock.Ground.Tests.Timing;
using LeoClock.Prediction;
using LeoClock.Simulation;
using static LeoClock.Ground.Tests.Timing.Clocks;

namespace LeoClock.Ground.Tests.ClosedLoop;

/// <summary>The firmware in a loop with a simulated actuator.</summary>
public sealed class LoopTests : IDisposable
{
    private static readonly GpsInstant Start = GpsInstant.FromCalendar(2030, 1, 1);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_actuator_rounds_waits_and_overdoes_as_its_rig_says()
    {
        var rig = new SteeringRig { Resolution = 1e-10, Delay = Seconds(4), GainError = 0.5 };
        var actuator = new SimulatedActuator(rig, [], Start);

        var applied = actuator.Apply(Start, wanted: 0.23);

        Assert.Equal(0.2, applied, 1e-12);
        Assert.Equal(0, actuator.Effect.PhaseAt(Start + Seconds(4)).Nanoseconds);
        Assert.Equal(3, actuator.Effect.PhaseAt(Start + Seconds(14)).Nanoseconds, 1e-9);
    }

    [Theory]
    [InlineData(FaultKind.StuckActuator, 10 + 10 + 30)]
    [InlineData(FaultKind.WrongSign, 10 - 20 + 30)]
    public void A_faulty_actuator_goes_astray_until_its_first_command_after_the_fault(FaultKind kind, double phase)
    {
        var actuator = new SimulatedActuator(new SteeringRig(), [new Fault(kind, Seconds(10), Seconds(10))], Start);

        for (var i = 0; i < 3; i++)
        {
            actuator.Apply(Start + Seconds(10 * i), wanted: i + 1);
        }

        Assert.Equal(phase, actuator.Effect.PhaseAt(Start + Seconds(30)).Nanoseconds, 1e-9);
        Assert.Equal(0, actuator.Commands.Sum(command => command.Astray), 1e-9);
    }

    // No loop can foresee the 1e-10 × √10 s by which white frequency noise moves the clock in one interval.
    [Fact]
    public void Both_loops_hold_white_frequency_noise_at_what_theory_allows()
    {
        var clock = new SimulatedClock(Duration.FromHours(6), Seconds(10), new PowerLaw(WhiteFm: 1e-10));

        var result = Steer(clock with { FrequencyOffset = 1e-8, PhaseOffset = new(5000) }, new SteeringRig());

        Near(0.316, OffsetScore.Of(result.ByPi.Samples).Rms, 0.06);
        Near(0.316, OffsetScore.Of(result.Firmware.Samples).Rms, 0.06);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(60)]
    public void An_offset_too_large_for_one_command_is_slewed(int timeConstant)
    {
        var clock = new SimulatedClock(Duration.FromHours(6), Seconds(10), new PowerLaw(WhiteFm: 1e-11));
        var far = clock with { PhaseOffset = ClockOffset.FromSeconds(0.39), FrequencyOffset = 1.6e-7 };
        var job =
            new SteeringJob(far.Observe(1), Profiles.Generic with { SteerTimeConstant = Seconds(timeConstant) }, new());

        var result = job.Run(() => new LocalTarget(), _ => { }, Cancel);

        Assert.InRange(OffsetScore.Of(result.Firmware.Samples).Largest, 0, 0.5);
    }

    [Fact]
    public void The_firmware_steers_through_a_delay_a_coarse_actuator_and_a_gain_error()
    {
        var clock = new SimulatedClock(Duration.FromHours(6), Seconds(10), new PowerLaw(WhiteFm: 1e-10));

        var result = Steer(clock, new SteeringRig { Delay = Seconds(20), Resolution = 1e-11, GainError = 0.05 });

        Assert.InRange(OffsetScore.Of(result.Firmware.Samples).Rms, 0.5, 1.25 * 0.1 * Math.Sqrt(30));
        Assert.All(
            result.Firmware.Commands, command => Assert.Equal(0, Math.IEEERemainder(command.Applied, 0.01), 1e-9));
    }

    [Theory]
    [InlineData("--oscillator csac")]
    [InlineData("--oscillator ocxo --thermal-cycle 95min=5")]
    [Trait("Speed", "Slow")]
    public void The_true_offset_is_within_a_quarter_of_the_free_clocks_forecast_error(string oscillator)
    {
        var summary = _scratch.Run(
            "steer",
            [
                .. oscillator.Split(' '), "--span", "12h", "--frequency-offset", "1e-9", "--target", "local",
                "--set", "steer_interval=10s", "--set", "steer_time_constant=0",
            ]);

        Assert.Equal(10, (double)summary["forecast_horizon_s"]);
        Assert.InRange((double)summary["firmware"]["rms_ns"] / (double)summary["forecast_rmse_ns"], 0.9, 1.25);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_real_GRACE_FO_clock_is_steered_through_the_ARM64_firmware_and_an_outage()
    {
        Arm.Require();
        var clock = Checkout.Data("gracefo-c-2025-147/clock.csv");

        var summary =
            _scratch.Run("steer", clock, "--set", "steer_interval=60s", "--outage", "36h=30min", "--target", "arm");

        Assert.Equal("arm64", (string)summary["architecture"]);
        Assert.InRange((double)summary["firmware"]["p95_ns"], 0.005, (double)summary["pi"]["p95_ns"]);
        Assert.InRange((double)summary["firmware"]["outage_max_ns"], 0.01, 2);
        Assert.Equal(3, Browser.Charts(Browser.Render(_scratch["steer/report.html"])));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Announced_commands_cost_an_ultra_stable_oscillator_under_a_tenth()
    {
        var free = new SimulatedClock(
            Duration.FromHours(26), Seconds(10), PowerLaw.Fit(Oscillator.Of(OscillatorKind.Uso).Deviations));
        var random = new Random(1);
        var commands = Enumerable.Range(1, 51)
            .Select(i => (Seconds(1800 * i + 3), (random.Next(2) * 2 - 1) * (0.5 + random.NextDouble()) * 1e-10));
        var commanded = free with { Commands = [.. commands] };

        var withNone = ErrorAt600(free, leadSeconds: 0);

        Assert.InRange(ErrorAt600(commanded, leadSeconds: 0) / withNone, 0.9, 1.1);
        Assert.InRange(ErrorAt600(commanded, leadSeconds: 600) / withNone, 0.9, 1.1);

        double ErrorAt600(SimulatedClock clock, int leadSeconds)
        {
            using (var file = File.CreateText(_scratch["clock.csv"]))
            {
                ClockCsvWriter.Write(file, clock.Generate(seed: 1));
            }

            string[] flags =
                ["--horizons", "600", "--every", "2min", "--command-lead", $"{leadSeconds}", "--target", "local"];
            return _scratch.Replay([_scratch["clock.csv"], .. flags]).Column("rmse_ns")[0];
        }
    }

    [Theory]
    [InlineData("rate_change_ns_per_s", "0.1")]
    [InlineData("Rate change [ns/s]", "0.1")]
    [InlineData("frequency_change", "1e-10")]
    public void A_table_may_have_a_column_of_commands_and_rows_with_only_one(string heading, string cell)
    {
        var path = _scratch.Write(
            "clock.csv",
            $"time,offset_ns,{heading}\n"
            + $"2030-01-01T00:00:00,1,\n2030-01-01T00:00:05,,{cell}\n2030-01-01T00:00:10,2,0\n");

        var clock = ClockFiles.Read([path]).Single();

        Assert.Equal(2, clock.Samples.Count);
        Assert.Equal(Start + Seconds(5), Assert.Single(clock.RateChanges).Time);
        Assert.Equal(0.1, clock.RateChanges[0].Change, 1e-12);
    }

    [Fact]
    public void A_column_of_commands_without_a_clear_unit_is_left_out_with_a_note()
    {
        var path = _scratch.Write("clock.csv", "time,offset_ns,rate_change\n2030-01-01T00:00:00,1,0.1\n");

        var clock = ClockFiles.Read([path]).Single();

        Assert.Empty(clock.RateChanges);
        Assert.Contains("has no clear unit", Assert.Single(clock.Notes));
    }

    [Theory]
    [InlineData("", "give a clock FILE, or describe an oscillator")]
    [InlineData("--oscillator tcxo --resets 1ms", "--resets needs a free-running clock")]
    [InlineData("--oscillator uso --span 2h --command 1h=1e-10 --target local", "has commands of its own")]
    [InlineData("--oscillator uso --span 2h --outage 3h=1min --target local", "would never happen")]
    public void Contradicting_input_is_refused(string flags, string cause) =>
        _scratch.Refuses(cause, ["steer", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    private static SteeringResult Steer(SimulatedClock clock, SteeringRig rig) =>
        new SteeringJob(clock.Observe(seed: 1), Profiles.Generic with { SteerResolution = rig.Resolution }, rig)
            .Run(() => new LocalTarget(), _ => { }, Cancel);
}
