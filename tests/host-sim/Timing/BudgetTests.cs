using LeoClock.Analysis;
using LeoClock.Ground.Tests.Replay;
using LeoClock.Prediction;
using LeoClock.Simulation;
using static LeoClock.Ground.Tests.Timing.Clocks;

namespace LeoClock.Ground.Tests.Timing;

// Under white FM of 1e-11 at 1 s, holding the last value is off by 0.01 ns times the root of the age: 0.1 ns at 100 s.
public sealed class BudgetTests : IDisposable
{
    private static readonly PredictorSettings Hold = Profiles.Generic with { Model = ModelKind.Hold };
    private static readonly Latency Late = new(Seconds(20), int.MaxValue, null);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(null, 0.1, 0, 80)]
    [InlineData(null, 0.125, 0.075, 80)]
    [InlineData(95.0, 0.245, 0.075, 80)]
    public void White_FM_allows_the_update_interval_that_theory_gives(double? percentile, double limit, double determination, double seconds)
    {
        var clock = new SimulatedSolution { White = new ClockOffset(determination) }.Observe(WhiteFm(36), seed: 1);

        var budget = Of(clock, new Requirement(new ClockOffset(limit), percentile, Late) { Update = Seconds(50) });

        Assert.InRange(seconds, budget.LongestUpdate.Lower.Seconds, budget.LongestUpdate.Upper.Value.Seconds);
        Assert.InRange((budget.LongestUpdate.Upper.Value - budget.LongestUpdate.Lower).Seconds, 5, 60);
        Assert.Equal(budget.LongestUpdate.Value - Seconds(50), budget.LongestOutage.Value);
        Assert.Equal(BudgetVerdict.Met, budget.Verdict);
        Near(0.01 * Math.Sqrt(20) * budget.Requirement.PerSigma, budget.Parts[1].Error.Nanoseconds, 0.06);
        Near(budget.Total.Value, Math.Sqrt(budget.Parts.Sum(part => Math.Pow(part.Error.Nanoseconds, 2))), percentile is null ? 1e-3 : 0.05);
    }

    // White frequency noise of 1e-10 passes 3 ns after 900 s.
    [Theory]
    [InlineData("10min", 0, "met")]
    [InlineData("25min", 1, "not-met")]
    [Trait("Speed", "Slow")]
    public void An_outage_of_a_clock_from_its_data_sheet_is_judged_as_theory_gives(
        string outage, int status, string verdict)
    {
        var result = Tool.Run(
            "budget", "--adev", "1s=1e-10,100s=1e-11,10000s=1e-12", "--limit", "3ns", "--update", "10s", "--outage",
            outage,
            "--every", "2min", "--out", _scratch["budget"]);

        var summary = _scratch.SummaryOf("budget");
        Assert.Equal((status, verdict), (result.ExitCode, (string)summary["outage_verdict"]));
        Assert.Equal("met", (string)summary["update_verdict"]);
        Assert.InRange((double)summary["longest_outage"]["value_s"], 650, 1100);
    }

    // Added in squares, both would give 1 ns. A line averages white error away, and mistakes lasting error for a rate.
    [Theory]
    [InlineData(1, 0, 0.4, 0.8)]
    [InlineData(0, 1, 1.02, 1.6)]
    public void The_solutions_error_goes_through_the_predictor(double white, double lasting, double least, double most)
    {
        var solution = new SimulatedSolution { White = new(white), Lasting = new(lasting), LastingTime = Seconds(300) };
        var line =
            Profiles.Generic with { Model = ModelKind.Linear, WindowHorizons = [Seconds(1)], Windows = [Seconds(300)] };
        var need = new Requirement(new ClockOffset(0.1), null, Late) { Update = Seconds(40) };
        var clock = solution.Observe(WhiteFm(24), seed: 1);

        var curve = new AgeReplay(clock, line, need) { Every = Seconds(300) }.Run(null, Cancel);

        Assert.InRange(new Budget(need, curve).Parts[0].Error.Nanoseconds, least, most);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_restless_oscillators_message_is_fitted_for_the_update_interval()
    {
        string[] restless =
        [
            "budget", "--adev", "1s=1e-12", "--periodic", "20min=200ns", "--span", "6h", "--model",
            "quadratic-periodic",
            "--set", "long_periods=20min", "--limit", "2ns", "--update", "20s", "--every", "2min", "--out",
            _scratch["budget"],
        ];

        Assert.Equal(0, Tool.Run(restless).ExitCode);
        Assert.Equal(1, Tool.Run([.. restless, "--set", "message_interval=10min"]).ExitCode);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Lists_give_one_table_and_one_plot_with_each_design_under_its_name()
    {
        var result = Tool.Run(
            "budget", "--oscillator", "csac,uso", "--solution", "phase", "--span", "9h", "--model", "linear", "--every",
            "2min",
            "--limit", "1ns", "--update", "1min", "--out", _scratch["budget"]);

        var verdicts = _scratch.SummaryOf("budget")["budgets"].AsArray()
            .Select(one => $"{one["name"]}: {one["verdict"]}");
        Assert.Equal(1, result.ExitCode);
        Assert.Equal(["csac, phase: not-met", "uso, phase: met"], verdicts);
        Assert.Matches("csac, phase +uso, phase", result.Output);
        Assert.Equal(1, Browser.Charts(Browser.Render(_scratch["budget/report.html"])));
    }

    [Theory]
    [InlineData("", "give a clock FILE, or describe an oscillator")]
    [InlineData("clock.csv --oscillator csac", "contradicts a clock from a file")]
    [InlineData("clock.csv --truth truth.csv --determination 1ns", "--truth needs real solutions")]
    [InlineData("--oscillator csac --unit ns", "--unit needs a FILE")]
    public void Contradicting_input_is_refused(string flags, string cause) =>
        _scratch.Refuses(
            cause, ["budget", "--limit", "1ns", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    [Fact]
    public void The_bootstrap_covers_the_mean_of_correlated_values_where_single_draws_would_not()
    {
        int Covered(int block) => Enumerable.Range(0, 100).Select(seed => new Random(seed))
            .Select(random => BlockBootstrap.Of([.. Enumerable.Range(0, 100).SelectMany(_ => Enumerable.Repeat(random.NextDouble(), 5))], block, values => values.Average()))
            .Count(mean => mean.Lower < 0.5 && 0.5 < mean.Upper);

        Assert.InRange(Covered(20), 86, 99);
        Assert.InRange(Covered(1), 45, 75);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_limit_that_holds_for_hours_is_followed_past_the_first_hour()
    {
        var longest = Enumerable.Range(1, 20).Select(seed => Of(WhiteFm(240, interval: 900, seed), new Requirement(new ClockOffset(1), null, Late)).LongestUpdate).ToList();

        Near(9980, longest.Average(allowance => allowance.Value.Seconds), 0.1);
        Assert.InRange(longest.Count(allowance => allowance.Lower.Seconds < 9980 && !(allowance.Upper?.Seconds < 9980)), 16, 20);
    }

    [Theory]
    [InlineData("0.1ns", "30", 0, "met", "Met: ")]
    [InlineData("0.03m", "10min", 1, "not-met", "Not met: ")]
    [InlineData("0.02ns", "30", 1, "not-met", "No update interval")]
    [InlineData("5ns", "2h", 1, "unsupported", "too short to judge")]
    [Trait("Speed", "Slow")]
    public void The_verdict_is_the_exit_status(string limit, string update, int status, string verdict, string words)
    {
        var result = Tool.Run("budget", _scratch.Save(WhiteFm(6)), "--model", "hold", "--limit", limit, "--latency", "20", "--update", update, "--out", _scratch["budget"]);

        Assert.Equal((status, verdict), (result.ExitCode, (string)_scratch.SummaryOf("budget")["verdict"]));
        Assert.Contains(words, result.Output);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Link_and_compute_time_add_to_the_latency_and_the_report_draws()
    {
        var replay = _scratch.Write("replay.json", """{ "target": "board", "firmware": { "step_instructions_max": 3e6 } }""");

        var latency = _scratch.Run("budget", _scratch.Save(WhiteFm(6)), "--model", "hold", "--limit", "0.2ns", "--latency", "5", "--baud", "300", "--replay-summary", replay, "--mips", "2")["latency"];

        Assert.InRange(Latency.LinkBytes, 130, 200);
        Assert.Equal(5 + 1.5 + Latency.LinkBytes / 30.0, (double)latency["total_s"], 1e-6);
        var page = Browser.Render(_scratch["budget/report.html"]);
        Assert.Equal(3, Browser.Charts(page));
        Assert.All([">limit, 0.2 ns<", "emulated target board"], text => Assert.Contains(text, page));
    }

    [Fact]
    public void On_the_Sentinel_arc_each_age_agrees_with_replay_and_the_ground_track_is_drawn()
    {
        var replay = _scratch.Replay(ReplayRun.SentinelArc, "--target", "local");

        var budget = _scratch.Run("budget", ReplayRun.SentinelArc, "--limit", "0.3ns", "--latency", "30", "--replay-summary", _scratch["run/summary.json"]);

        var ages = budget["ages"].AsArray().ToDictionary(age => (double)age["age_s"], age => (double)age["prediction_ns"]);
        Assert.All(replay.Column("horizon_s").Zip(replay.Column("rmse_ns")), score => Near(score.Second, ages[score.First], 1e-9));
        Near(0.3, (double)budget["total_ns"], 1e-6);
        Assert.Equal(4, Browser.Charts(Browser.Render(_scratch["budget/report.html"])));
    }

    [Theory]
    [InlineData(6, "--limit 0.3", "with its unit")]
    [InlineData(6, "--limit 1ns --percentile 100", "from 50 to")]
    [InlineData(6, "--limit 1ns --warmup 6h", "too short for a budget")]
    [InlineData(0.003, "--limit 1ns", "too short for a budget")]
    public void Bad_usage_is_refused_with_its_cause(double hours, string flags, string cause) => _scratch.Refuses(cause, ["budget", _scratch.Save(WhiteFm(hours)), .. flags.Split(' ')]);

    [Theory]
    [InlineData("time,offset_ns", "not JSON")]
    [InlineData("[1]", "there is no target")]
    public void A_file_that_is_no_replay_summary_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => ComputeTime.Read(_scratch.Write("summary.json", text), 1)).Message);

    private static ClockSeries WhiteFm(double hours, double interval = 10, int seed = 1) => new SimulatedClock(Duration.FromHours(hours), Seconds(interval), new PowerLaw(WhiteFm: 1e-11)).Generate(seed);

    private static Budget Of(ClockSeries clock, Requirement need) => new(need, new AgeReplay(clock, Hold, need).Run(null, Cancel));
}
