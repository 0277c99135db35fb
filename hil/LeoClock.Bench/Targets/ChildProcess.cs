using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;

namespace LeoClock.Bench;

/// <summary>A program that the bench runs. Disposing kills it and all that it started.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process _process;
    private string _lastError = "";

    /// <param name="onError">Gets each line of its standard error.</param>
    public ChildProcess(IReadOnlyList<string> command, Action<string>? onError = null)
    {
        _process = new Process
        {
            StartInfo = new ProcessStartInfo(command[0], command.Skip(1)) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true },
        };
        _process.OutputDataReceived += (_, line) => Keep(line.Data, Output.Enqueue);
        _process.ErrorDataReceived += (_, line) => Keep(line.Data, text =>
        {
            _lastError = text;
            onError?.Invoke(text);
        });
        try
        {
            _process.Start();
        }
        catch (Win32Exception e)
        {
            throw new TargetException($"{command[0]} can't be started: {e.Message}");
        }

        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>The lines of its standard output that have not been taken yet.</summary>
    public ConcurrentQueue<string> Output { get; } = new();

    /// <summary>Writes to its standard input. A process that has ended takes nothing.</summary>
    public void WriteLine(string line) => WithInput(input => input.WriteLine(line));

    /// <summary>Kills it alone, which is quicker than looking for its children, and waits for its end.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit(TimeSpan.FromSeconds(5));
    }

    /// <summary>Waits for it to end. Null where it succeeded; else its last word.</summary>
    public string? Finish(CancellationToken cancel)
    {
        _process.WaitForExitAsync(cancel).GetAwaiter().GetResult();
        return _process.ExitCode == 0 ? null : _lastError;
    }

    /// <exception cref="TargetException">It has ended.</exception>
    public void ThrowIfEnded(string what)
    {
        if (_process.HasExited)
        {
            // Lets its last line arrive.
            Task.WaitAny([_process.WaitForExitAsync()], TimeSpan.FromSeconds(1));
            throw new TargetException($"{what} died with exit status {_process.ExitCode}. {_lastError}".TrimEnd());
        }
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit(TimeSpan.FromSeconds(5));
        WithInput(input => input.Dispose());
        _process.Dispose();
    }

    private void WithInput(Action<StreamWriter> use)
    {
        try
        {
            use(_process.StandardInput);
        }
        catch (IOException)
        {
            // Its end shows where its output is awaited.
        }
    }

    private static void Keep(string? line, Action<string> take)
    {
        if (!string.IsNullOrWhiteSpace(line))
        {
            take(line);
        }
    }
}
