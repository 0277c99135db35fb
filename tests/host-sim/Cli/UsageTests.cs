namespace LeoClock.Ground.Tests.Cli;

public class UsageTests
{
    [Fact]
    public void Unknown_command_exits_with_2_and_is_named()
    {
        var result = Tool.Run("frobnicate");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("frobnicate", result.Error);
    }

    [Fact]
    public void Help_exits_with_0() => Assert.Contains("Usage", Tool.Succeed("--help").Output);
}
