using System.Text.Json.Nodes;
using LeoClock.Prediction;
using LeoClock.Reports;

namespace LeoClock.Simulation;

/// <summary>How to run a study.</summary>
/// <param name="Span">Null takes all that the files cover.</param>
/// <param name="Progress">Told the share that is done.</param>
public sealed record StudyRun(Duration? Span, int Seed, Action<double> Progress, CancellationToken Cancellation);

/// <summary>One figure. <paramref name="Paper"/> is null where the paper has none, and <paramref name="Ours"/> is NaN where the run was too short for it.</summary>
public sealed record StudyRow(string Case, string Unit, double? Paper, double Ours);

/// <summary>A paper's figures beside ours.</summary>
/// <param name="Caveats">What was simulated, and why that is kinder than real data.</param>
public sealed record StudyResult(string Title, IReadOnlyList<string> Caveats, IReadOnlyList<StudyRow> Rows, IReadOnlyList<Chart> Charts)
{
    private const int Schema = 1;

    /// <summary>The inputs and assumptions.</summary>
    public IReadOnlyList<(string Name, string Value)> Facts { get; init; } = [];

    public Table Table => new(["case", "unit", "paper", "ours"], [.. Rows.Select(row => (string[])[row.Case, row.Unit, Figure(row.Paper), Figure(row.Ours)])]);

    public JsonObject Summary(string study) => new()
    {
        ["schema"] = Schema,
        ["study"] = study,
        ["caveats"] = new JsonArray([.. Caveats.Select(caveat => (JsonNode)caveat)]),
        ["rows"] = new JsonArray([.. Rows.Select(row => new JsonObject { ["case"] = row.Case, ["unit"] = row.Unit, ["paper"] = row.Paper, ["ours"] = Figures.Json(row.Ours) })]),
    };

    public Page Report()
    {
        var page = new Page(Title);
        Caveats.ToList().ForEach(caveat => page.Caveat(caveat));
        page.Table(Table);
        Charts.ToList().ForEach(chart => page.Chart(chart));
        return page.Heading("Inputs and assumptions").Facts(Facts);
    }

    private static string Figure(double? value) => value is { } number && double.IsFinite(number) ? Math.Abs(number) >= 100 ? $"{number:F0}" : $"{number:G3}" : "-";
}
