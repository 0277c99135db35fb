using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using LeoClock.Receivers;

namespace LeoClock.Bench;

/// <summary>The levels of the firmware's outputs.</summary>
public readonly record struct PinLevels(bool Valid, bool Heartbeat);

/// <summary>The ARM64 executable on an emulated board with a Linux kernel, a UART, GPIO and a watchdog. hil/board has its wiring.</summary>
public sealed class BoardTarget : ProcessTarget
{
    // The PL061's data register, at the address that shows all eight lines.
    private const string ReadPinsCommand = "xp /1wx 0x090303fc";
    private const int ValidLine = 4;
    private const int HeartbeatLine = 5;

    private static readonly TimeSpan MonitorPatience = TimeSpan.FromSeconds(10);

    private readonly PseudoTerminal _console = new();
    private readonly IReadOnlyList<string> _image;

    /// <param name="image">From <see cref="Workshop.BoardImage"/>.</param>
    public BoardTarget(IReadOnlyList<string> image, ReceiverProtocol? via = null)
        : base(via)
    {
        const string Description = "the ARM64 firmware under Linux on a Cortex-A53 board, emulated by QEMU";
        Info = new TargetInfo("board", Description + ReceiverStandIn.Describe(via))
        {
            StartTime = TimeSpan.FromSeconds(120),
            CountsInstructions = true,
        };
        _image = image;
        Start();
    }

    public override TargetInfo Info { get; }

    /// <summary>Gives the pulse input a rising edge. It is the line of the board's power button.</summary>
    public void Pulse() => Monitor("system_powerdown");

    public PinLevels ReadPins()
    {
        var bits = int.Parse(Monitor(ReadPinsCommand).Split("0x")[^1], NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return new PinLevels((bits >> ValidLine & 1) != 0, (bits >> HeartbeatLine & 1) != 0);
    }

    /// <summary>Stops the firmware's threads where they are. To the watchdog that is a loop that hangs.</summary>
    public void Hang() => _console.Write("killall -STOP leoclock-firmware\n"u8);

    public override int Receive(Span<byte> bytes, TimeSpan timeout)
    {
        var count = base.Receive(bytes, timeout);
        if (count == 0 && Encoding.UTF8.GetString(bytes[.._console.Read(bytes, TimeSpan.Zero)]) is var said && said.Contains("Kernel panic", StringComparison.Ordinal))
        {
            throw new TargetException($"the board's kernel stopped: {said.Trim()}");
        }

        return count;
    }

    public override void Dispose()
    {
        base.Dispose();
        _console.Dispose();
    }

    private protected override IReadOnlyList<string> Command(string port) =>
        Workshop.Command("board/boot", [.. _image, port, _console.Path, Storage, ReceiverLine?.Path ?? ""]);

    private string Monitor(string command)
    {
        var (id, start) = (Guid.NewGuid().ToString(), Stopwatch.GetTimestamp());
        Process.WriteLine(new JsonObject { ["execute"] = "human-monitor-command", ["arguments"] = new JsonObject { ["command-line"] = command }, ["id"] = id }.ToJsonString());
        while (Stopwatch.GetElapsedTime(start) < MonitorPatience)
        {
            if (!Process.Output.TryDequeue(out var line))
            {
                Process.ThrowIfEnded("the emulated board");
                Thread.Sleep(1);
            }
            else if (line.Contains(id, StringComparison.Ordinal))
            {
                return (string?)JsonNode.Parse(line)?["return"] ?? throw new TargetException($"the emulator refused '{command}': {line}");
            }
        }

        throw new TargetException($"the emulator did not answer '{command}'");
    }
}
