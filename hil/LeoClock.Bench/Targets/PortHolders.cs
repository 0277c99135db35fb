namespace LeoClock.Bench;

/// <summary>Finds who else has a device open, as far as Linux shows this user.</summary>
internal static class PortHolders
{
    /// <summary>Such as "minicom (process 412)"; null where there is none.</summary>
    public static string? Of(string port)
    {
        if (!OperatingSystem.IsLinux() || Device(port) is not { } device)
        {
            return null;
        }

        var holders = Directory.EnumerateDirectories("/proc")
            .Select(Path.GetFileName)
            .Where(id => int.TryParse(id, out var number) && number != Environment.ProcessId)
            .Select(id => Describe(id!, device))
            .OfType<string>()
            .ToList();
        return holders is [] ? null : string.Join(" and ", holders);
    }

    /// <summary>The file that a path leads to, through any links; null where there is none.</summary>
    public static string? Device(string path) => Tolerating(() =>
    {
        var file = new FileInfo(path);
        return (file.ResolveLinkTarget(returnFinalTarget: true) ?? file).FullName;
    });

    private static string? Describe(string id, string device) => Tolerating(() =>
        new DirectoryInfo($"/proc/{id}/fd").EnumerateFileSystemInfos().Any(open => open.LinkTarget == device)
            ? $"{File.ReadAllText($"/proc/{id}/comm").Trim()} (process {id})"
            : null);

    // A process may end while it is looked at, and another user's is closed to us.
    private static string? Tolerating(Func<string?> look)
    {
        try
        {
            return look();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
