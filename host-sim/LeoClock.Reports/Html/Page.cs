using System.Net;
using System.Reflection;
using System.Text;

namespace LeoClock.Reports;

/// <summary>A report as one HTML file that works offline. Every string given to it is shown as text.</summary>
public sealed class Page(string title)
{
    // A table cell longer than this is a sentence, not a figure.
    private const int LongestFigure = 28;

    private readonly StringBuilder _body = new();
    private bool _hasChart;

    /// <summary>The answer, in a sentence at the top.</summary>
    public Page Lead(string text) => Add($"<p class=\"lead\">{Escape(text)}</p>");

    /// <summary>What the reader must not miss: simulated input, hindsight, in-sample tuning, emulated hardware.</summary>
    public Page Caveat(string text) => Add($"<p class=\"caveat\">{Escape(text)}</p>");

    public Page Heading(string text) => Add($"<h2>{Escape(text)}</h2>");

    public Page Paragraph(string text) => Add($"<p>{Escape(text)}</p>");

    public Page Facts(params IEnumerable<(string Name, string Value)> facts) =>
        Add($"<dl>{string.Concat(facts.Select(fact => $"<dt>{Escape(fact.Name)}</dt><dd>{Escape(fact.Value)}</dd>"))}</dl>");

    public Page Table(Table table) => Table(table.Headers, table.Rows);

    public Page Table(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows)
    {
        var cells = rows.Select(row => row.ToList()).ToList();
        var prose = cells.SelectMany(row => row.Index()).Where(cell => cell.Item.Length > LongestFigure).Select(cell => cell.Index).ToHashSet();
        Add($"<div class=\"table\"><table><tr>{Cells("th", headers)}</tr>");
        cells.ForEach(row => Add($"<tr>{Cells("td", row)}</tr>"));
        return Add("</table></div>");

        string Cells(string tag, IEnumerable<string> row) =>
            string.Concat(row.Select((cell, column) => $"<{tag}{(prose.Contains(column) ? " class=\"prose\"" : "")}>{Escape(cell)}</{tag}>"));
    }

    public Page Chart(Chart chart)
    {
        // The JSON writer escapes angle brackets, so no text can end the script element.
        _hasChart = true;
        return Add($"<figure><figcaption>{Escape(chart.Title)}</figcaption><div class=\"chart\"></div><script type=\"application/json\">{PlotlyFigure.From(chart).ToJsonString()}</script></figure>");
    }

    public void Write(TextWriter writer)
    {
        writer.Write($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:">
            <title>{Escape(title)}</title>
            <style>{Resource(typeof(Page).Assembly, "page.css")}</style>
            </head>
            <body>
            <h1>{Escape(title)}</h1>
            {_body}
            """);
        if (_hasChart)
        {
            writer.Write($"<script>{Resource(Assembly.Load("Plotly.NET"), ".min.js")}</script>\n<script>{Resource(typeof(Page).Assembly, "page.js")}</script>\n");
        }

        writer.Write("</body>\n</html>\n");
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string Resource(Assembly assembly, string ending)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(assembly.GetManifestResourceNames().Single(name => name.EndsWith(ending, StringComparison.Ordinal)))!);
        return reader.ReadToEnd();
    }

    private Page Add(string html)
    {
        _body.Append(html).Append('\n');
        return this;
    }
}
