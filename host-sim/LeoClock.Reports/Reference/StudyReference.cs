using System.Security.Cryptography;
using System.Text;
using LeoClock.Studies;

namespace LeoClock.Reports;

/// <summary>A shipped study's results, as a page of the manual.</summary>
public static class StudyReference
{
    /// <summary>Stands in the page, so that a test can tell without a run that the study's file has changed.</summary>
    public static string Fingerprint(string name)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(StudyFile.ShippedText(name).ReplaceLineEndings("\n")));
        return $"<!-- settings {Convert.ToHexStringLower(hash.AsSpan(0, 8))} -->";
    }

    public static void Write(TextWriter writer, string name, StudyResult result)
    {
        var page = new ReferencePage(writer, $"Study {name}", $"leoclock reference --studies {name}");
        page.Paragraph(Fingerprint(name));
        page.Paragraph($"**{ReferencePage.Escaped(result.Title)}**");
        page.Paragraph(ReferencePage.Escaped(string.Join(' ', result.Caveats)));
        page.Table(result.Table, isFirstTyped: false);
        page.Heading("Inputs and assumptions");
        var facts = result.Facts.Select(fact => ReferencePage.Escaped($"- {fact.Name}: {fact.Value}"));
        page.Paragraph(string.Join('\n', facts));
    }
}
