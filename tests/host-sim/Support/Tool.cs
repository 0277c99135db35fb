using System.Diagnostics;

namespace LeoClock.Ground.Tests;

internal sealed record ToolResult(int ExitCode, string Output, string Error);

/// <summary>Runs the built command line in a process of its own, as a user's script would.</summary>
internal static class Tool
{
    public static ToolResult Run(params string[] arguments) => Finish(Start(arguments));

    /// <summary>Runs the tool, and fails the test with its error output unless it exits with 0.</summary>
    public static ToolResult Succeed(params string[] arguments)
    {
        var result = Run(arguments);
        Assert.True(result.ExitCode == 0, $"Exit {result.ExitCode}: {result.Error}{result.Output}");
        return result;
    }

    public static Process Start(params string[] arguments) => StartProgram("dotnet", [Path.Combine(AppContext.BaseDirectory, "leoclock.dll"), .. arguments]);

    public static Process StartProgram(string program, params string[] arguments) =>
        Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });

    public static ToolResult Finish(Process process)
    {
        using (process)
        {
            var error = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new ToolResult(process.ExitCode, output, error.Result);
        }
    }
}
