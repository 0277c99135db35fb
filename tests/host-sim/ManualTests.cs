using System.Text.RegularExpressions;

namespace LeoClock.Ground.Tests;

public class ManualTests
{
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("embed-it", "in 10 min: ")]
    [InlineData("plug-in-a-receiver", "Recorded ")]
    [InlineData("break-it", "exit status 1")]
    [InlineData("budget-a-clock", "Met: ")]
    public void A_walk_through_works_as_written(string page, string promisedOutput)
    {
        Arm.Require();
        var text = File.ReadAllText(Path.Combine(Checkout.Root, "docs", $"{page}.md"));
        var blocks = Regex.Matches(text, "^```sh\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline);
        var script = string.Concat(blocks.Select(block => block.Groups[1].Value));

        var result = Tool.Finish(Tool.StartProgram("env", "-C", Checkout.Root, "LEOCLOCK_DATA=none", "bash", "-e", "-c", script));

        Assert.True(result.ExitCode == 0, result.Output + result.Error);
        Assert.Contains(promisedOutput, result.Output);
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist()
    {
        string[] pages =
        [
            .. Directory.GetFiles(Checkout.Root, "*.md"),
            .. Directory.GetFiles(Path.Combine(Checkout.Root, "docs"), "*.md", SearchOption.AllDirectories),
        ];

        var broken =
            from page in pages
            from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)#]*)#?([^)]*)\)")
            let file = link.Groups[1].Value is "" ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value)
            let heading = link.Groups[2].Value
            where !Path.Exists(file) || (heading is not "" && !Anchors(file).Contains(heading))
            select $"{Path.GetFileName(page)}: {link.Value}";

        Assert.Empty(broken);
    }

    private static IEnumerable<string> Anchors(string page) =>
        from line in File.ReadLines(page)
        where line.StartsWith('#')
        select Regex.Replace(line.TrimStart('#').Trim().ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-');
}
