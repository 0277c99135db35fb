namespace LeoClock.Ground.Tests.Replay;

/// <summary>A replay scores the wide message where the compact one does not hold the clock.</summary>
public sealed class WideMessageTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Grace_as_flown_oscillator_always_has_a_message() =>
        AssertMessagesFit(Checkout.Data("grace-a-2016-045/CLK1B_2016-02-14_A_02.txt"));

    [Theory]
    [InlineData("0")]
    [InlineData("2e-6")]
    public void A_tcxo_in_orbit_always_has_a_message(string frequencyOffset)
    {
        Tool.Succeed(
            "simulate", "clock", "--oscillator", "tcxo", "--height", "550", "--frequency-offset", frequencyOffset,
            "--span", "5h", "--out", _scratch["clock"]);

        AssertMessagesFit(_scratch["clock/clock.csv"]);
    }

    private void AssertMessagesFit(string clock)
    {
        var message = _scratch.Replay([clock, "--target", "local", "--warmup", "3h", "--horizons", "600"])["message"];

        Assert.Equal(0, (int)message["invalid"]);
        Assert.InRange((double)message["quantisation_ns"], 0, 0.002);
        Assert.InRange((double)message["within_bound"], 0.99, 1);
    }
}
