using System.Runtime.InteropServices;

namespace LeoClock.Bench;

/// <summary>The ARM64 executable on a pseudo-terminal: under qemu-user, or natively on an ARM64 machine.</summary>
public sealed class ArmTarget : ITarget
{
    private static readonly bool IsNative = RuntimeInformation.OSArchitecture == Architecture.Arm64;

    private readonly PseudoTerminal _line = new();
    private readonly ChildProcess _firmware;

    /// <param name="command">From <see cref="Workshop.ArmFirmware"/>.</param>
    public ArmTarget(IReadOnlyList<string> command) => _firmware = new ChildProcess([.. command, "--port", _line.Path]);

    public TargetInfo Info { get; } = new("arm", IsNative ? "the ARM64 firmware on this machine's processor" : "the ARM64 firmware, emulated by qemu-user")
    {
        StartTime = TimeSpan.FromSeconds(15),
        OwnsItsMemory = IsNative,
    };

    public void Send(ReadOnlySpan<byte> bytes) => _line.Write(bytes);

    public int Receive(Span<byte> bytes, TimeSpan timeout)
    {
        var count = _line.Read(bytes, timeout);
        if (count == 0)
        {
            _firmware.ThrowIfEnded("the firmware on target arm");
        }

        return count;
    }

    public void Dispose()
    {
        _firmware.Dispose();
        _line.Dispose();
    }
}
