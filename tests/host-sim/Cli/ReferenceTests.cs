using LeoClock.Reports;
using LeoClock.Studies;

namespace LeoClock.Ground.Tests.Cli;

public class ReferenceTests
{
    private static readonly string Folder = Path.Combine(Checkout.Root, "docs", "reference");

    [Fact]
    public void The_reference_is_current()
    {
        using var scratch = new Scratch();

        Tool.Succeed("reference", "--out", scratch.Folder);

        var pages = Directory.GetFiles(scratch.Folder);
        Assert.Equal(3, pages.Length);
        Assert.All(pages, page => Assert.True(
            File.ReadAllText(page) == File.ReadAllText(Path.Combine(Folder, Path.GetFileName(page))),
            $"{Path.GetFileName(page)} is stale: run ./leoclock reference"));
    }

    // The studies take ten minutes, so this holds their pages to their settings and not to their figures.
    [Fact]
    public void Each_studys_page_is_of_its_present_settings() => Assert.All(StudyFile.ShippedNames, name => Assert.True(
        File.ReadAllText(Path.Combine(Folder, "studies", $"{name}.md")).Contains(StudyReference.Fingerprint(name)),
        $"run ./leoclock reference --studies {name}"));
}
