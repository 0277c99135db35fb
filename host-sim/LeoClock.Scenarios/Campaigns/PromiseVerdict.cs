using LeoClock.Analysis;

namespace LeoClock.Scenarios;

/// <summary>A promise over all the runs of a campaign, beside the rate at which it may fail.</summary>
/// <param name="StandardError">
/// Of the share of misses. One event spoils many checks of a run, so it comes from the scatter between runs.
/// </param>
public sealed record PromiseVerdict(string Name, double StatedRate, PromiseTally Total, double StandardError)
{
    private const double SigmasBeyondChance = 3;

    /// <summary>Whether it was missed more often than stated, and by more than chance explains.</summary>
    public bool IsBroken => Total.MissShare - SigmasBeyondChance * StandardError > StatedRate;

    /// <summary>The broadcast bound's, and then <c>valid_for</c>'s.</summary>
    public static IReadOnlyList<PromiseVerdict> Of(IEnumerable<CampaignRun> runs)
    {
        var scores = runs.Select(run => run.Score).OfType<IntegrityScore>().ToList();
        return
        [
            Of("the broadcast bound", Promises.BoundRate, scores.ConvertAll(score => score.Bound)),
            Of("valid_for", Promises.ValidityRate, scores.ConvertAll(score => score.Validity)),
        ];
    }

    internal static PromiseVerdict Of(string name, double statedRate, IReadOnlyList<PromiseTally> runs)
    {
        var total = new PromiseTally(runs.Sum(run => run.Checks), runs.Sum(run => run.Misses));
        var squares = runs.Sum(run => Math.Pow(run.Misses - total.MissShare * run.Checks, 2));
        var standardError = Math.Sqrt(squares * runs.Count / (runs.Count - 1)) / total.Checks;
        return new PromiseVerdict(name, statedRate, total, standardError);
    }
}
