namespace LeoClock.Ground.Tests.Cli;

public class FileSizeLimitTests
{
    [Fact]
    public void A_limit_on_file_size_gives_a_message_and_leaves_nothing()
    {
        using var scratch = new Scratch();
        const string Script =
            "ulimit -f 20; DOTNET_EnableWriteXorExecute=0 exec dotnet \"$0\" simulate clock --out \"$1\"";
        var tool = Path.Combine(AppContext.BaseDirectory, "leoclock.dll");

        var result = Tool.Finish(Tool.StartProgram("bash", "-c", Script, tool, scratch["run"]));

        Assert.Equal(2, result.ExitCode);
        Assert.StartsWith("leoclock: a file grew past the largest size", result.Error);
        Assert.False(Directory.Exists(scratch["run"]));
    }
}
