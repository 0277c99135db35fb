using System.CommandLine;
using System.Runtime.InteropServices;
using LeoClock;
using LeoClock.Bench;
using LeoClock.Cli;

var words = args is [] ? ["--help"] : args;
var parsed = Commands.Root(words[0]).Parse(words, ToolCommand.Parsing);
if (parsed.Errors.Count > 0 && parsed.Action is not { ClearsParseErrors: true })
{
    return Fail(ExitStatus.BadInput, $"{UsageError(parsed)} See 'leoclock --help'.");
}

// A write past the limit on a file's size then fails with an error, and the half-written results are removed.
const PosixSignal FileSizeExceeded = (PosixSignal)25;
using var sizeLimit = OperatingSystem.IsWindows()
    ? null
    : PosixSignalRegistration.Create(FileSizeExceeded, signal => signal.Cancel = true);

try
{
    return await parsed.InvokeAsync(new InvocationConfiguration
    {
        EnableDefaultExceptionHandler = false,

        // A command that takes a cancellation token has this long to clean up after Ctrl-C.
        ProcessTerminationTimeout = TimeSpan.FromSeconds(5),
    });
}
catch (Exception e) when (e is InputException or IOException or UnauthorizedAccessException)
{
    return Fail(ExitStatus.BadInput, e.Message);
}
catch (Exception e) when (HasCause(e, IsFileTooLarge))
{
    return Fail(
        ExitStatus.BadInput,
        "a file grew past the largest size that this process or its file system allows. "
        + "Raise the limit (see 'ulimit -f'), or ask for less.");
}
catch (Exception e) when (HasCause(e, cause => cause is OutOfMemoryException))
{
    var megabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;
    return Fail(
        ExitStatus.BadInput,
        $"the input needs more than the {megabytes} MB of memory that this process may use. "
        + "Give a shorter span or fewer clocks, or raise the limit.");
}
catch (TargetException e)
{
    return Fail(ExitStatus.TargetFailed, e.Message);
}
catch (OperationCanceledException)
{
    return Fail(ExitStatus.Interrupted, "interrupted; no results were written.");
}

// A mistyped word also leaves something missing, and is the better thing to name.
static string UsageError(ParseResult parsed)
{
    var messages = parsed.Errors.Select(error => error.Message).ToList();
    return parsed.UnmatchedTokens is [var word, ..]
        ? messages.Find(message => message.Contains($"'{word}'", StringComparison.Ordinal)) ?? messages[0]
        : messages[0];
}

// Parallel work, sorting and type initializers each wrap the exception in one of their own.
static bool HasCause(Exception? e, Func<Exception, bool> isCause) => e switch
{
    null => false,
    AggregateException all => all.InnerExceptions.Any(inner => HasCause(inner, isCause)),
    _ => isCause(e) || HasCause(e.InnerException, isCause),
};

// The runtime reports EFBIG as a bad argument, and only its words tell that from a bug.
static bool IsFileTooLarge(Exception e) =>
    e is ArgumentOutOfRangeException && e.Message.Contains("too large for the file system", StringComparison.Ordinal);

static int Fail(int status, string message)
{
    Console.Error.WriteLine($"leoclock: {Terminal.Printable(message)}");
    return status;
}
