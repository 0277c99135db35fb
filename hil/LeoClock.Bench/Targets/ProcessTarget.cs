using LeoClock.Receivers;

namespace LeoClock.Bench;

/// <summary>A target that the bench itself runs, at the far end of a pseudo-terminal, and so can kill and start again.</summary>
public abstract class ProcessTarget : ITarget
{
    private PseudoTerminal _line = new();
    private ChildProcess? _process;

    /// <param name="via">What the bench speaks as its receiver, if it is one.</param>
    private protected ProcessTarget(ReceiverProtocol? via)
    {
        if (via is { } protocol)
        {
            ReceiverLine = new PseudoTerminal();
            Receiver = new ReceiverStandIn(protocol, bytes => ReceiverLine.Write(bytes));
        }
    }

    public abstract TargetInfo Info { get; }

    public ReceiverStandIn? Receiver { get; }

    /// <summary>The folder that the firmware keeps its checkpoints in. It outlives a restart.</summary>
    public string Storage { get; } = Directory.CreateTempSubdirectory("leoclock-").FullName;

    private protected PseudoTerminal? ReceiverLine { get; }

    private protected ChildProcess Process => _process ?? throw new InvalidOperationException("The target has not been started.");

    public void Send(ReadOnlySpan<byte> bytes) => _line.Write(bytes);

    public virtual int Receive(Span<byte> bytes, TimeSpan timeout)
    {
        var count = _line.Read(bytes, timeout);
        if (count == 0)
        {
            Process.ThrowIfEnded($"the firmware on target {Info.Name}");
        }

        return count;
    }

    /// <summary>Ends it at once, as a power cut would. Any thread may call this.</summary>
    public void Kill() => Process.Kill();

    /// <summary>Starts it, or starts it afresh. Nothing that was on the line survives.</summary>
    public void Start()
    {
        if (_process is not null)
        {
            _process.Dispose();
            _line.Dispose();
            (_process, _line) = (null, new PseudoTerminal());
        }

        _process = new ChildProcess(Command(_line.Path));
    }

    public virtual void Dispose()
    {
        _process?.Dispose();
        _line.Dispose();
        ReceiverLine?.Dispose();
        Directory.Delete(Storage, recursive: true);
        GC.SuppressFinalize(this);
    }

    private protected abstract IReadOnlyList<string> Command(string port);
}
