using System.CommandLine;
using LeoClock.Cli;
using LeoClock.Formats;

var root = new RootCommand("Predicts a low-orbit navigation satellite's clock on ARM64 firmware, and judges the result.");
foreach (var command in GroundCommands.All())
{
    root.Add(command);
}

var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Errors.Count > 0 && parsed.Action is not { ClearsParseErrors: true })
{
    return Fail(ExitStatus.BadInput, $"{parsed.Errors[0].Message} See 'leoclock --help'.");
}

try
{
    // A command that takes a cancellation token has this long to clean up after Ctrl-C.
    return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(5) });
}
catch (Exception e) when (e is InputException or IOException or UnauthorizedAccessException)
{
    return Fail(ExitStatus.BadInput, e.Message);
}
catch (OperationCanceledException)
{
    return Fail(ExitStatus.Interrupted, "interrupted; no results were written.");
}

static int Fail(int status, string message)
{
    Console.Error.WriteLine($"leoclock: {Terminal.Printable(message)}");
    return status;
}
