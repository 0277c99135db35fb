using System.Text.Json.Nodes;
using LeoClock.Analysis;
using LeoClock.Ground.Tests.Timing;
using LeoClock.Prediction;
using LeoClock.Reports;
using LeoClock.Simulation;

namespace LeoClock.Ground.Tests.Replay;

/// <summary>Scoring against a true clock, and what a replay says of what happened.</summary>
public sealed class TrueClockTests : IDisposable
{
    private static readonly string[] Quickly = ["--model", "hold", "--target", "local", "--horizons", "60"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_datum_difference_stays_in_the_figures_until_it_is_asked_to_go()
    {
        string[] files = [Write("clock.csv", _ => 5), "--truth", Write("truth.csv", _ => 2)];

        var kept = _scratch.Replay([.. files, .. Quickly]);
        var actual = File.ReadLines(_scratch["run/predictions.csv"]).Last().Split(',')[4];
        var removed = _scratch.Replay([.. files, .. Quickly, "--remove-datum"]);

        Assert.Equal(("truth", "2.0000000"), ((string)kept["scored_against"], actual));
        Assert.Equal((3, 3), (kept.Column("rmse_ns")[0], (double)kept["solution_error"]["rms_ns"]));
        Assert.Contains("--remove-datum takes it out", Caveats(kept));
        Assert.Equal(0, removed.Column("rmse_ns")[0]);
        Assert.Contains("datum difference of 3.000 ns was taken out", Caveats(removed));
    }

    [Fact]
    public void Origins_fall_on_a_truth_that_is_coarser_and_begins_later()
    {
        var truth = Write("truth.csv", _ => 0, interval: 60, first: 70);

        var summary = _scratch.Replay([Write("clock.csv", _ => 1), "--truth", truth, .. Quickly]);

        Assert.Equal((0, 1), (summary.Column("unscored")[0], summary.Column("rmse_ns")[0]));
    }

    [Fact]
    public void A_truth_that_does_not_overlap_is_refused_and_earlier_results_stay()
    {
        var clock = Write("clock.csv", _ => 1);
        _scratch.Replay([clock, .. Quickly]);

        var result =
            Tool.Run("replay", clock, "--truth", Write("truth.csv", _ => 0, first: 9000), "--out", _scratch["run"]);

        Assert.Equal(2, result.ExitCode);
        Assert.Matches("truth.csv: the truth runs from 2030-01-01T02:30:00.* does not overlap", result.Error);
        Assert.Equal("solutions", (string)_scratch.Summary()["scored_against"]);
    }

    [Fact]
    public void Tuning_is_scored_against_the_truth()
    {
        var summary = _scratch.Run(
            "tune", Write("clock.csv", _ => 5), "--truth", Write("truth.csv", _ => 2), "--horizons", "60", "--rounds",
            "0");

        Assert.Equal(3, (double)summary["models"][0]["horizons"][0]["given_rmse_ns"], 1e-3);
    }

    [Fact]
    public void A_scenario_takes_a_truth_and_the_readers_keys()
    {
        Write("wrapped.csv", seconds => seconds * 0.1 % 100);
        Write("truth.csv", seconds => seconds * 0.1 + 0.5);
        var scenario = _scratch.Write(
            "mine.scenario",
            "version = 1\ninput = wrapped.csv\nwrap = 100ns\ntruth = truth.csv\nmodel = linear\nhorizons = 60\n"
            + "expect = max_ns > 0.49 horizon 60\nexpect = max_ns < 0.51 horizon 60\nexpect = user_max_ns < 0.6\n");

        Tool.Succeed("scenario", scenario, "--target", "local", "--out", _scratch["run"]);
    }

    [Fact]
    public void A_short_file_takes_the_horizons_that_fit_and_says_that_it_was_warming_up()
    {
        var result = Tool.Succeed(
            "replay", _scratch.WriteClock(300), "--model", "staged", "--target", "local", "--out", _scratch["run"]);

        Assert.Equal([30, 60, 300, 600], _scratch.Summary().Column("horizon_s"));
        Assert.Contains("horizons over 10min are left out", result.Error);
        Assert.Contains("All of the staged model's forecasts were still warming up", result.Output);
    }

    [Fact]
    public void One_reset_leaves_the_reports_plots_their_scale()
    {
        var clock = SimulatedClock.LikeSentinel6A with
        {
            Span = Duration.FromHours(6),
            Steps = [(Duration.FromHours(4), new(1.3e6))],
        };
        var samples = clock.Generate(seed: 1);
        var minute = Duration.FromMinutes(1);
        var result = new Trial(samples, Profiles.Generic, Schedule.For(samples, [minute])).Run(Clocks.Cancel);

        Assert.InRange(ReplayCharts.Clock(samples).Series[0].Y.Max(Math.Abs), 1, 30);
        var errors = ReplayCharts.ErrorOverTime(result, minute);
        Assert.InRange(errors.Y.Range?.To ?? errors.Series[1].Y.Max(), 0.01, 2);
    }

    [Theory]
    [InlineData(3e9, 0, "the clock's offset does not fit")]
    [InlineData(0, 1e6, "the clock's rate does not fit")]
    public void The_cause_is_named_where_no_message_is_valid(double offset, double rate, string cause)
    {
        var clock = Write("clock.csv", seconds => offset + rate * (seconds - 4800) + Math.Sin(seconds), seconds: 7200);

        var result = Tool.Succeed(
            "replay", clock, "--model", "linear", "--horizons", "60", "--warmup", "4700", "--every", "1h", "--target",
            "local",
            "--out", _scratch["run"]);

        Assert.Contains($"No broadcast message was valid: {cause}", result.Output);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(false)]
    [InlineData(true)]
    public void Simulated_solutions_run_on_the_ARM64_firmware_against_their_truth(bool ofRealArc)
    {
        Arm.Require();
        string[] clock = ofRealArc ? ["--truth", ReplayRun.SentinelArc] : ["--oscillator", "csac", "--span", "6h"];
        Tool.Succeed(["simulate", "clock", .. clock, "--solution", "code", "--out", _scratch["made"]]);

        var summary = _scratch.Replay(
            _scratch["made/clock.csv"], "--truth", _scratch["made/truth.csv"], "--every", "10min", "--target", "arm");

        Assert.Equal("arm64", (string)summary["architecture"]);
        Assert.InRange((double)summary["solution_error"]["rms_ns"], 1.3, 2.5);
        Assert.InRange(summary.Column("rmse_ns")[0], 1.3, 4);
        Assert.Contains(ofRealArc ? "the true clock was measured" : "this clock was generated", Caveats(summary));
    }

    private static string Caveats(JsonNode summary) =>
        string.Join(' ', summary["caveats"].AsArray().Select(caveat => (string)caveat));

    private string Write(string name, Func<int, double> offset, int interval = 10, int first = 0, int seconds = 7200)
    {
        var rows = Enumerable.Range(0, seconds / interval + 1)
            .Select(i => first + i * interval)
            .Select(time => $"{GpsInstant.FromCalendar(2030, 1, 1, 0, 0, time)},{offset(time):F4}\n");
        return _scratch.Write(name, "time,offset_ns\n" + string.Concat(rows));
    }
}
