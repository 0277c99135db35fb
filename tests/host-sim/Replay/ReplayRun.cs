using System.Text.Json.Nodes;
using LeoClock.Formats;
using LeoClock.Prediction;

namespace LeoClock.Ground.Tests.Replay;

/// <summary>Runs of <c>leoclock replay</c> into a scratch folder.</summary>
internal static class ReplayRun
{
    public static string SentinelArc => Checkout.Data("sentinel-6a-2024-011/S6ACPOD22964.sp3");

    public static ClockSeries Sentinel => ClockFiles.Read([SentinelArc]).Single();

    public static JsonNode Replay(this Scratch scratch, params string[] arguments)
    {
        Tool.Succeed(["replay", .. arguments, "--out", scratch["run"]]);
        return scratch.Summary();
    }

    public static JsonNode Summary(this Scratch scratch) => JsonNode.Parse(File.ReadAllText(scratch["run/summary.json"]));

    public static double[] Column(this JsonNode summary, string key) => [.. summary["horizons"].AsArray().Select(horizon => (double)horizon[key])];

    /// <summary>Writes a clock CSV of a slow wave, sampled every 10 s.</summary>
    public static string WriteClock(this Scratch scratch, int samples, string name = "clock.csv") => scratch.Write(
        name,
        "time,offset_ns\n" + string.Concat(Enumerable.Range(0, samples).Select(i => $"{GpsInstant.FromCalendar(2030, 1, 1, 0, 0, 10 * i)},{Math.Sin(i / 100.0):F6}\n")));

    public static void AssertAtMost(IEnumerable<double> limits, IEnumerable<double> values) =>
        Assert.All(limits.Zip(values), pair => Assert.InRange(pair.Second, 0, pair.First));
}
