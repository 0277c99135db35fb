using LeoClock.Analysis;

namespace LeoClock.Ground.Tests.Replay;

public sealed class SentinelArcTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    // From an independent numerical prototype of the same scoring.
    [Theory]
    [InlineData("hold", new[] { 0.041, 0.079, 0.368, 0.710, 1.693, 2.618 })]
    [InlineData("linear", new[] { 0.029, 0.053, 0.224, 0.574, 1.853, 3.923 })]
    public void Simple_models_give_the_reference_figures(string model, double[] expected)
    {
        var rmse = _scratch.Replay(ReplayRun.SentinelArc, "--target", "local", "--model", model).Column("rmse_ns");

        Assert.All(expected.Zip(rmse), pair => Assert.Equal(pair.First, pair.Second, 0.001));
    }

    [Fact]
    public void Staged_on_arm_scores_2041_origins_within_its_limits()
    {
        Arm.Require();

        var summary = _scratch.Replay(ReplayRun.SentinelArc, "--target", "arm", "--model", "staged");

        Assert.Equal(("arm64", "sentinel-6a", 9361), ((string)summary["architecture"], (string)summary["profile"], (int)summary["samples"]));
        Assert.Equal(Enumerable.Repeat(2041.0, 6), summary.Column("count"));
        ReplayRun.AssertAtMost([0.032, 0.052, 0.175, 0.356], summary.Column("rmse_ns"));
    }

    [Fact]
    public void Adaptive_on_arm_beats_the_paper_at_every_horizon_with_an_honest_sigma()
    {
        Arm.Require();

        var summary = _scratch.Replay(ReplayRun.SentinelArc, "--target", "arm");

        ReplayRun.AssertAtMost([0.024, 0.034, 0.1, 0.178, 0.52, 1.189], summary.Column("rmse_ns"));
        Assert.All(summary.Column("within_two_sigma"), share => Assert.InRange(share, 0.9, 0.99));
        Assert.Contains("in-sample", (string)summary["caveats"][0]);

        // A message held for 10 min errs more than a forecast for 1 min, and less than one for 10.
        Assert.InRange((double)summary["message"]["rmse_ns"], summary.Column("rmse_ns")[1], summary.Column("rmse_ns")[3]);
        Assert.Equal(2041, (int)summary["anomaly"]["inside"][3]["count"] + (int)summary["anomaly"]["outside"][3]["count"]);
        Assert.True((double)summary["anomaly"]["inside"][3]["rmse_ns"] > (double)summary["anomaly"]["outside"][3]["rmse_ns"]);
    }

    [Fact]
    public void Hindsight_reaches_the_papers_table_and_is_labelled()
    {
        var summary = _scratch.Replay(ReplayRun.SentinelArc, "--target", "local", "--model", "staged", "--hindsight");

        ReplayRun.AssertAtMost(Wang2024.RmseNanoseconds, summary.Column("rmse_ns"));
        Assert.True((bool)summary["hindsight"]);
        Assert.Contains("No satellite could make these forecasts", File.ReadAllText(_scratch["run/report.html"]));
    }
}
