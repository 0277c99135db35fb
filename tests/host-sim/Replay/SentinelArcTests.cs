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
    public void Hindsight_reaches_the_papers_table_and_is_labelled()
    {
        var summary = _scratch.Replay(ReplayRun.SentinelArc, "--target", "local", "--model", "staged", "--hindsight");

        ReplayRun.AssertAtMost(Wang2024.RmseNanoseconds, summary.Column("rmse_ns"));
        Assert.True((bool)summary["hindsight"]);
        Assert.Contains("No satellite could make these forecasts", File.ReadAllText(_scratch["run/report.html"]));
    }
}
