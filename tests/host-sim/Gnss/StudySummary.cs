using System.Text.Json.Nodes;

namespace LeoClock.Ground.Tests.Gnss;

/// <summary>Reads a study's result folder.</summary>
internal static class StudySummary
{
    /// <summary>The first row whose case starts so.</summary>
    public static JsonNode Row(string folder, string start) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")))["rows"].AsArray().First(row => ((string)row["case"]).StartsWith(start, StringComparison.Ordinal));

    public static double Ours(string folder, string start) => (double)Row(folder, start)["ours"];
}
