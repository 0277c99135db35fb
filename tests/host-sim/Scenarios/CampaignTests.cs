using System.Text.Json.Nodes;
using System.Xml.Linq;
using LeoClock.Analysis;
using LeoClock.Ground.Tests.Replay;
using LeoClock.Ground.Tests.Timing;
using LeoClock.Prediction;
using LeoClock.Scenarios;

namespace LeoClock.Ground.Tests.Scenarios;

public sealed class CampaignTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_short_seeded_campaign_has_no_misleading_forecast_and_every_run_recovers()
    {
        Tool.Succeed("campaign", "demo", "--runs", "60", "--seed", "1", "--out", _scratch["run"]);

        var summary = JsonNode.Parse(File.ReadAllText(_scratch["run/summary.json"]));
        Assert.Equal((0, 0), ((int)summary["misleading"], (int)summary["unrecovered"]));
        Assert.InRange((int)summary["usable"], 100_000, 400_000);
        Assert.InRange((double)summary["availability"], 0.85, 1);
        Assert.Equal(60, XDocument.Load(_scratch["run/junit.xml"]).Descendants("testcase").Count());
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_short_campaign_over_drawn_oscillators_solutions_and_samplings_keeps_the_rule()
    {
        Tool.Succeed("campaign", "--runs", "60", "--seed", "1", "--out", _scratch["run"]);

        var summary = JsonNode.Parse(File.ReadAllText(_scratch["run/summary.json"]));
        Assert.Equal((0, 0), ((int)summary["misleading"], (int)summary["unrecovered"]));
        Assert.InRange((int)summary["usable"], 50_000, 400_000);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_campaign_on_observations_draws_a_receivers_faults_and_keeps_the_rule()
    {
        Tool.Succeed("campaign", "--feed", "observations", "--runs", "6", "--out", _scratch["run"]);

        var summary = JsonNode.Parse(File.ReadAllText(_scratch["run/summary.json"]));
        Assert.Equal((0, 0), ((int)summary["misleading"], (int)summary["unrecovered"]));
        Assert.InRange((int)summary["usable"], 5000, 40_000);
        Assert.All(
            File.ReadLines(_scratch["run/runs.csv"]).Skip(1),
            row => Assert.Matches("cycle-slip|code-outlier|satellite|uplink", row));
    }

    // The staged model needs a day to warm up, so these runs fail whatever their faults are.
    [Fact]
    public void A_failure_exits_with_1_and_is_shrunk_to_a_scenario_that_fails_too()
    {
        var result = Tool.Run(
            "campaign", "--runs", "2", "--interval", "30", "--model", "staged", "--warmup", "5min", "--out",
            _scratch["run"]);

        Assert.Equal(1, result.ExitCode);
        Assert.Equal("2", (string)XDocument.Load(_scratch["run/junit.xml"]).Root.Attribute("failures"));
        Assert.DoesNotContain("fault =", File.ReadAllText(_scratch["run/run-1.scenario"]));
        var again = Tool.Run(
            "scenario", _scratch["run/run-1.scenario"], "--target", "local", "--out", _scratch["again"]);
        Assert.Equal(1, again.ExitCode);
        Assert.Contains("time_to_recover_s", again.Output);
    }

    [Fact]
    public void A_drawn_run_gives_the_same_figures_alone_and_as_a_scenario()
    {
        string[] campaign = ["campaign", "--model", "linear", "--interval", "60", "--seed", "3", "--shrink", "0"];
        Tool.Run([.. campaign, "--runs", "4", "--out", _scratch["all"]]);
        Tool.Run([.. campaign, "--run", "4", "--out", _scratch["one"]]);
        var summary = JsonNode.Parse(File.ReadAllText(_scratch["one/summary.json"]));
        File.AppendAllText(
            _scratch["one/run-4.scenario"],
            $"expect = undetectable = {summary["undetectable"]}\nexpect = availability = {summary["availability"]}\n");

        var again =
            Tool.Run("scenario", _scratch["one/run-4.scenario"], "--target", "local", "--out", _scratch["again"]);

        Assert.Equal(File.ReadLines(_scratch["all/runs.csv"]).Last(), File.ReadLines(_scratch["one/runs.csv"]).Last());
        Assert.Equal("truth", (string)summary["scored_against"]);
        Assert.Contains("run-4 on local", again.Output);
        Assert.DoesNotMatch("undetectable|availability", again.Output);
    }

    [Fact]
    public void Draws_cover_every_oscillator_and_solution_and_samplings_from_1_s_to_5_min()
    {
        var input = new CampaignInput(null, Profiles.Generic, null, Feed.Solutions) { Draw = ClockDraw.None.OrAll() };

        var plans = Enumerable.Range(1, 300).Select(number => FaultDraw.Plan(input, 1, number, true, true)).ToList();

        Assert.Equal(10, plans.DistinctBy(plan => (plan.Clock.OscillatorName, plan.Clock.SolutionName)).Count());
        Assert.Equal(
            (1, 300), (plans.Min(plan => plan.Shape.Spacing.Seconds), plans.Max(plan => plan.Shape.Spacing.Seconds)));
        Assert.Contains(plans, plan => plan.Clock.Solution.Contains(("resets", "1ms")));
        Assert.All(plans, plan => Assert.All(
            plan.Faults, fault => Assert.True(fault.End <= plan.Shape.Warmup + plan.Shape.FaultWindow)));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(30, true)]
    public void A_promise_is_broken_once_more_runs_miss_it_than_chance_explains(int runsThatMiss, bool isBroken)
    {
        var runs = Enumerable.Range(0, 100).Select(run => new PromiseTally(800, run < runsThatMiss ? 20 : 0)).ToList();

        Assert.Equal(isBroken, PromiseVerdict.Of("the bound", Promises.BoundRate, runs).IsBroken);
    }

    [Theory]
    [InlineData("demo --oscillator csac", "--oscillator needs simulated oscillators")]
    [InlineData("--interval 0.5", "whole seconds")]
    [InlineData("--truth truth.csv", "--truth needs a FILE")]
    public void Contradicting_flags_are_refused(string flags, string cause) =>
        _scratch.Refuses(cause, ["campaign", .. flags.Split(' ')]);

    [Fact]
    public void A_clock_too_short_for_a_run_is_refused()
    {
        var result = Tool.Run("campaign", _scratch.WriteClock(400), "--out", _scratch["run"]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("one run of a campaign takes", result.Error);
    }
}
