namespace LeoClock.Ground.Tests;

/// <summary>Headless Chromium, found on the PATH.</summary>
internal static class Browser
{
    /// <summary>The page's document after its scripts have run, less the scripts. Skips the test where there is no browser.</summary>
    public static string Render(string path)
    {
        var browser = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => new[] { "chromium", "google-chrome" }.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(browser is null, "Needs Chromium.");
        using var profile = new Scratch();
        var result = Tool.Finish(Tool.StartProgram(browser,
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            $"--user-data-dir={profile.Folder}", "--dump-dom", new Uri(path).AbsoluteUri,
        ]));
        Assert.True(result.ExitCode == 0, result.Error);
        return string.Concat(result.Output.Split("</script>").Select(part => part.IndexOf("<script", StringComparison.Ordinal) is >= 0 and var start ? part[..start] : part));
    }

    /// <summary>How many charts were drawn in a rendered page.</summary>
    public static int Charts(string document) => document.AsSpan().Count("js-plotly-plot\"");
}
