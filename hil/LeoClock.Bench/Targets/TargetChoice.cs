namespace LeoClock.Bench;

/// <summary>A value of <c>--target</c>.</summary>
public sealed class TargetChoice
{
    public const string Forms = "local, arm or serial:PORT";

    private readonly Func<Workshop, Func<ITarget>> _prepare;

    private TargetChoice(Func<Workshop, Func<ITarget>> prepare, bool isSingle = false)
    {
        _prepare = prepare;
        IsSingle = isSingle;
    }

    public static TargetChoice Local { get; } = new(_ => () => new LocalTarget());

    /// <summary>Whether there is only one of it, so that runs can't go side by side.</summary>
    public bool IsSingle { get; }

    /// <summary>Null where the text names no target.</summary>
    public static TargetChoice? Parse(string text, int baud) => text.Split(':', 2) switch
    {
        ["local"] => Local,
        ["arm"] => new(Arm),
        ["serial", { Length: > 0 } port] => new(_ => () => new SerialTarget(port, baud), isSingle: true),
        _ => null,
    };

    /// <summary><c>arm</c> where it can run, else <c>local</c> with a notice that says why.</summary>
    public static TargetChoice Default(Action<string> notify) => new(workshop =>
    {
        try
        {
            var open = Arm(workshop);
            using var trial = open();
            new LinkSession(trial, CancellationToken.None).Connect();
            return open;
        }
        catch (TargetException e)
        {
            notify($"Running on target local, since arm can't run here: {e.Message}");
            return Local.Prepare(workshop);
        }
    });

    /// <summary>Installs and builds what the target needs, and returns what starts one.</summary>
    public Func<ITarget> Prepare(Workshop workshop) => _prepare(workshop);

    private static Func<ITarget> Arm(Workshop workshop)
    {
        var command = workshop.ArmFirmware();
        return () => new ArmTarget(command);
    }
}
