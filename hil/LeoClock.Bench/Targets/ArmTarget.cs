using System.Runtime.InteropServices;
using LeoClock.Receivers;

namespace LeoClock.Bench;

/// <summary>The ARM64 executable on a pseudo-terminal: under qemu-user, or natively on an ARM64 machine.</summary>
public sealed class ArmTarget : ProcessTarget
{
    private static readonly bool IsNative = RuntimeInformation.OSArchitecture == Architecture.Arm64;

    private readonly IReadOnlyList<string> _command;

    /// <param name="command">From <see cref="Workshop.ArmFirmware"/>.</param>
    public ArmTarget(IReadOnlyList<string> command, bool keepsCheckpoints = false, ReceiverProtocol? via = null)
        : base(via)
    {
        var where = IsNative ? " on this machine's processor" : ", emulated by qemu-user";
        Info = new TargetInfo("arm", $"the ARM64 firmware{where}{ReceiverStandIn.Describe(via)}")
        {
            StartTime = TimeSpan.FromSeconds(15),
            OwnsItsMemory = IsNative,
        };
        _command = keepsCheckpoints ? [.. command, "--checkpoints", Storage] : command;
        _command = ReceiverLine is null ? _command : [.. _command, "--receiver", ReceiverLine.Path];
        Start();
    }

    public override TargetInfo Info { get; }

    private protected override IReadOnlyList<string> Command(string port) => [.. _command, "--port", port, "--allow-upsets"];
}
