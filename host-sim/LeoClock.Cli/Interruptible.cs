using System.CommandLine;
using LeoClock.Bench;

namespace LeoClock.Cli;

internal static class Interruptible
{
    /// <summary>Sets an action that is told of Ctrl-C, so that it can stop its targets and clear its unfinished results.</summary>
    public static void SetInterruptibleAction(this Command command, Func<ParseResult, CancellationToken, int> action) =>
        command.SetAction((parsed, cancel) => Task.Run(() =>
        {
            try
            {
                return action(parsed, cancel);
            }
            catch (TargetException) when (cancel.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(200)))
            {
                // A terminal's Ctrl-C reaches the target too, and may end it first.
                throw new OperationCanceledException(cancel);
            }
        }, CancellationToken.None));
}
