namespace LeoClock.Bench;

/// <summary>Runs the scripts under hil/ that install tools and build the firmware, from a checkout or from the installed tool.</summary>
/// <param name="notify">Gets what the scripts say as they work.</param>
public sealed class Workshop(Action<string> notify, CancellationToken cancel)
{
    private static readonly string Root = FindRoot();

    /// <summary>The folder of the scenarios that the tool ships.</summary>
    public static string Scenarios => Path.Combine(Root, "hil", "scenarios");

    /// <summary>The command that runs the ARM64 firmware on this machine.</summary>
    public IReadOnlyList<string> ArmFirmware() => [.. Run("scripts/arm-runner"), Path.Combine(Run("scripts/firmware", "linux-arm64")[0], "leoclock-firmware")];

    /// <summary>The emulated board's kernel, and its file system with the firmware in it.</summary>
    public IReadOnlyList<string> BoardImage() => Run("board/image");

    /// <summary>Runs a script, and returns the lines that it printed.</summary>
    /// <exception cref="TargetException">It failed.</exception>
    public IReadOnlyList<string> Run(string script, params string[] arguments)
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new TargetException("the ARM tools need Linux");
        }

        using var process = new ChildProcess(Command(script, arguments), notify);
        return process.Finish(cancel) is { } failure ? throw new TargetException($"setting up the target failed: {failure}") : [.. process.Output];
    }

    internal static string[] Command(string script, params string[] arguments) => ["bash", Path.Combine(Root, "hil", script), .. arguments];

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "hil", "scripts", "firmware")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? AppContext.BaseDirectory;
    }
}
