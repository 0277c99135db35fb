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

    [Theory]
    [InlineData("--help", "Predict a clock:", "  replay ", "  analyze ", "Research on the ground:", "  study ")]
    [InlineData("replay --help", "Options:", "--horizons", "--out", "Reading the files:", "--time-column")]
    public void Help_puts_the_usual_things_first(string words, params string[] inOrder)
    {
        var help = Tool.Succeed(words.Split(' ')).Output;

        var places = Array.ConvertAll(inOrder, text => help.IndexOf(text, StringComparison.Ordinal));
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
    }
}
