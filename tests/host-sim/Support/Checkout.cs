namespace LeoClock.Ground.Tests;

/// <summary>Where the sources and the real data are.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    /// <summary>A file or folder of the real data. Skips the test where that data is absent.</summary>
    public static string Data(string relativePath)
    {
        var folder = Environment.GetEnvironmentVariable("LEOCLOCK_DATA") ?? "../shared/data";
        var path = Path.GetFullPath(Path.Combine(Root, folder, relativePath));
        Assert.SkipUnless(Path.Exists(path), $"Needs real data: {relativePath} under LEOCLOCK_DATA.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "leoclock.slnx")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
