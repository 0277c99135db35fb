using System.Globalization;
using LeoClock.Receivers;

namespace LeoClock.Bench;

/// <summary>How much the bench can do to a target. Each includes those before it.</summary>
public enum Control
{
    Link,

    /// <summary>It can be killed and started again, and its checkpoints reached.</summary>
    Power,

    /// <summary>It has pins and a watchdog.</summary>
    Board,
}

/// <summary>A value of <c>--target</c>.</summary>
public sealed class TargetChoice
{
    public const string Forms = "local, arm, board, serial:PORT, tcp:HOST:PORT or udp:HOST:PORT";

    private readonly Preparation _prepare;

    private TargetChoice(Preparation prepare) => _prepare = prepare;

    private delegate Func<ITarget> Preparation(Workshop workshop, ReceiverProtocol? via);

    public static TargetChoice Local { get; } = new((_, via) => () => new LocalTarget(via));

    public static TargetChoice Board { get; } = new((workshop, via) =>
    {
        var image = workshop.BoardImage();
        return () => new BoardTarget(image, via);
    })
    {
        Control = Control.Board,
    };

    /// <summary>Whether there is only one of it, so that runs can't go side by side.</summary>
    public bool IsSingle { get; private init; }

    public Control Control { get; private init; }

    /// <summary>Null where the text names no target.</summary>
    /// <param name="restartable">Whether <c>arm</c> keeps checkpoints.</param>
    public static TargetChoice? Parse(string text, int baud, bool restartable = false) => text.Split(':', 2) switch
    {
        ["local"] => Local,
        ["arm"] => new((workshop, via) => Arm(workshop, restartable, via))
        {
            Control = restartable ? Control.Power : Control.Link,
        },
        ["board"] => Board,
        ["serial", { Length: > 0 } port] => new((_, _) => () => new SerialTarget(port, baud)) { IsSingle = true },
        ["tcp", var address] when TrySplit(address, out var host, out var port) =>
            new((_, _) => () => new TcpTarget(host, port, baud)) { IsSingle = true },
        ["udp", var address] when TrySplit(address, out var host, out var port) =>
            new((_, _) => () => new UdpTarget(host, port)) { IsSingle = true },
        _ => null,
    };

    /// <summary><c>arm</c> where it can run, else <c>local</c> with a notice that says why.</summary>
    public static TargetChoice Default(Action<string> notify) => new((workshop, via) =>
    {
        try
        {
            var open = Arm(workshop, keepsCheckpoints: false, via);
            using var trial = open();
            new LinkSession(trial, CancellationToken.None).Connect();
            return open;
        }
        catch (TargetException e)
        {
            notify($"Running on target local, since arm can't run here: {e.Message}");
            return Local.Prepare(workshop, via);
        }
    });

    /// <summary>Installs and builds what the target needs, and returns what starts one.</summary>
    /// <param name="via">
    /// What the bench speaks as its receiver. A target that <see cref="IsSingle"/> has no such port.
    /// </param>
    public Func<ITarget> Prepare(Workshop workshop, ReceiverProtocol? via = null) => _prepare(workshop, via);

    private static bool TrySplit(string address, out string host, out ushort port)
    {
        var colon = address.LastIndexOf(':');
        host = address[..Math.Max(colon, 0)];
        return ushort.TryParse(address[(colon + 1)..], CultureInfo.InvariantCulture, out port) && host.Length > 0;
    }

    private static Func<ITarget> Arm(Workshop workshop, bool keepsCheckpoints, ReceiverProtocol? via)
    {
        var command = workshop.ArmFirmware();
        return () => new ArmTarget(command, keepsCheckpoints, via);
    }
}
