using System.Text.RegularExpressions;

namespace LeoClock.Reports;

/// <summary>A generated page of the manual, in Markdown.</summary>
public sealed partial class ReferencePage
{
    private readonly TextWriter _writer;

    /// <param name="renewal">The command that writes it.</param>
    public ReferencePage(TextWriter writer, string title, string renewal = "leoclock reference")
    {
        _writer = writer;
        writer.WriteLine($"# {title}");
        Paragraph($"`{renewal}` writes this page from the code.");
    }

    /// <summary>Text as Markdown must have it to show it unchanged.</summary>
    public static string Escaped(string text) => Markup().Replace(text, @"\$0");

    public void Heading(string title) => Paragraph($"## {title}");

    public void Paragraph(string markdown) => _writer.WriteLine($"\n{markdown}");

    /// <summary>Writes nothing for a table without rows.</summary>
    /// <param name="isFirstTyped">Whether the first column holds what a user types.</param>
    public void Table(Table table, bool isFirstTyped = true)
    {
        if (!table.Rows.Any())
        {
            return;
        }

        Paragraph($"| {string.Join(" | ", table.Headers)} |\n|{string.Concat(table.Headers.Select(_ => "---|"))}");
        foreach (var row in table.Rows)
        {
            var cells = row.Select((cell, column) =>
                column == 0 && isFirstTyped ? $"`{cell.Replace("|", @"\|")}`" : Escaped(cell));
            _writer.WriteLine($"| {string.Join(" | ", cells)} |");
        }
    }

    [GeneratedRegex(@"[|<*\\`]")]
    private static partial Regex Markup();
}
