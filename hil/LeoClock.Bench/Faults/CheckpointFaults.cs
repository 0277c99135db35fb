namespace LeoClock.Bench;

/// <summary>Faults that need to know how the firmware stores its checkpoints.</summary>
internal sealed class CheckpointFaults(ProcessTarget target) : IDisposable
{
    private readonly string _draft = Path.Combine(target.Storage, "checkpoint-draft");
    private Thread? _watcher;
    private volatile bool _watching;
    private volatile bool _struck;

    /// <summary>Kills the target as soon as it is seen writing a checkpoint.</summary>
    public void KillInNextWrite()
    {
        Dispose();
        _watching = true;
        _watcher = new Thread(() =>
        {
            while (_watching && !File.Exists(_draft))
            {
                Thread.Yield();
            }

            if (_watching)
            {
                _struck = true;
                target.Kill();
            }
        });
        _watcher.Start();
    }

    /// <summary>Null unless there was such a kill since the last call; else whether it left the checkpoint unfinished.</summary>
    public bool? TakeKill()
    {
        if (!_struck)
        {
            return null;
        }

        Dispose();
        _struck = false;
        return File.Exists(_draft);
    }

    /// <summary>Flips a bit in the checkpoint that was written last, if there is one.</summary>
    public void CorruptNewest()
    {
        if (Directory.GetFiles(target.Storage, "checkpoint-?").MaxBy(File.GetLastWriteTimeUtc) is { } newest)
        {
            var bytes = File.ReadAllBytes(newest);
            bytes[bytes.Length / 2] ^= 1;
            File.WriteAllBytes(newest, bytes);
        }
    }

    public void Dispose()
    {
        _watching = false;
        _watcher?.Join();
    }
}
