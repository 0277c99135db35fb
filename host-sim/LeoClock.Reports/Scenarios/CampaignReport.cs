using System.Text.Json.Nodes;
using LeoClock.Prediction;
using LeoClock.Scenarios;
using LeoClock.Simulation;

namespace LeoClock.Reports;

/// <summary>
/// A campaign's results, for the terminal, CI and a reader. Keys of summary.json may be added, but none is renamed.
/// </summary>
/// <param name="inputName">The file, or what made the samples.</param>
/// <param name="target">As <c>--target</c> gave it.</param>
public sealed class CampaignReport(
    CampaignInput input, string inputName, string target, int seed, IReadOnlyList<CampaignRun> runs)
{
    private static readonly double[] Quantiles = [0.5, 0.95, 1];

    private readonly List<IntegrityScore> _scores = [.. runs.Select(run => run.Score).OfType<IntegrityScore>()];
    private readonly List<CampaignRun> _failed = [.. runs.Where(run => run.Failure is not null)];
    private readonly IReadOnlyList<PromiseVerdict> _promises = PromiseVerdict.Of(runs);

    private long Usable => _scores.Sum(score => (long)score.Usable);

    private long Misleading => _scores.Sum(score => (long)score.Misleading);

    private long Undetectable => _scores.Sum(score => (long)score.Undetectable);

    private double UndetectableShare => Undetectable / (double)Usable;

    private int MissedAlerts => _scores.Sum(score => score.MissedAlerts);

    private double Availability => _scores.Average(score => (double?)score.Availability) ?? double.NaN;

    private string Answer =>
        $"{runs.Count - _failed.Count} of {runs.Count} runs passed: "
        + $"{Misleading} misleading forecasts in {runs.Count(IsMisleading)} runs, among {Usable} usable ones; "
        + $"{MissedAlerts} missed alerts; "
        + $"and {runs.Count(IsUnrecovered)} runs that did not recover in the stated time. "
        + $"Counted apart: {Figures.Percent(UndetectableShare)} of the usable forecasts were wrong by what no receiver "
        + "could have known of, such as a step yet to come.";

    private string[] Remarks =>
    [
        .. _promises.Select(PromiseWording.Verdict),
        $"Availability while faults strike: {Figures.Percent(Availability)} of origins are usable with "
        + $"a sigma under {Wording.Offset(input.AvailabilityLimit)}.",
        $"Input: {inputName}, with simulated {Simulated}faults, scored against {Against}. "
        + $"Model: {input.Settings.Model.Name()}. Target: {target}. Seed: {seed}.",
        .. ClockSeries.NotesOf(input.Clock is { } clock ? [clock] : []),
    ];

    private string Simulated =>
        input.Feed == Feed.Observations ? "observations and " : input.Draw.Solutions is [] ? "" : "solutions and ";

    private bool HasTruth => input.Clock?.TrueClock is not null || input.Draw.Solutions is not [];

    private string Against => HasTruth ? "the true clock" : "the input";

    public RunOutput Output()
    {
        var output = new RunOutput
        {
            Closing = folder => $"Wrote junit.xml, runs.csv, summary.json, report.html and "
                + $"{runs.Count(run => run.Scenario is not null)} scenarios to {folder}",
        };
        foreach (var run in runs.Where(run => run.Scenario is not null))
        {
            output.File($"{run.Name}.scenario", writer => writer.Write(run.Scenario));
        }

        output.File("junit.xml", JUnit.Of(runs, _promises).Save)
            .File("runs.csv", WriteRuns)
            .Json("summary.json", Summary())
            .File("report.html", Page().Write)
            .Show(Answer)
            .Show(Times());
        if (input.Draw.Solutions is not [])
        {
            output.Show(Grouped("Input", Inputs));
        }

        return output.Show(Remarks).Show(_failed.Take(5).Select(run => $"{run.Name}: {run.Failure}"));
    }

    private static bool IsMisleading(CampaignRun run) => run.Score?.Misleading > 0;

    private static bool IsUnrecovered(CampaignRun run) =>
        run.Score?.FailsToRecover(run.Plan.Shape.RecoveryLimit) == true;

    private Table Times()
    {
        return new Table(
            ["seconds", "median", "95 %", "longest"],
            [Row("time to alert", score => score.TimeToAlert), Row("time to recover", score => score.TimeToRecover)]);

        string[] Row(string name, Func<IntegrityScore, Duration?> time) =>
            [name, .. Spread(time).Select(seconds => seconds is null ? "-" : $"{seconds:0}")];
    }

    // The median, the 95th percentile and the largest, in seconds.
    private double?[] Spread(Func<IntegrityScore, Duration?> time)
    {
        var sorted = _scores
            .Select(score => time(score)?.Seconds)
            .Where(seconds => seconds is not null)
            .Order()
            .ToList();
        return [.. Quantiles.Select(share => sorted.ElementAtOrDefault((int)Math.Ceiling(share * sorted.Count) - 1))];
    }

    private JsonObject Summary()
    {
        return new JsonObject
        {
            ["schema"] = 1,
            ["input"] = inputName,
            ["clock"] = input.Clock?.Id ?? SimulatedClock.Id,
            ["scored_against"] = HasTruth ? "truth" : "solutions",
            ["feed"] = Figures.Name(input.Feed),
            ["model"] = input.Settings.Model.Name(),
            ["target"] = target,
            ["seed"] = seed,
            ["runs"] = runs.Count,
            ["failed"] = _failed.Count,
            ["target_errors"] = runs.Count - _scores.Count,
            ["usable"] = Usable,
            ["misleading"] = Misleading,
            ["misleading_runs"] = runs.Count(IsMisleading),
            ["undetectable"] = Undetectable,
            ["undetectable_share"] = Figures.Json(UndetectableShare),
            ["missed_alerts"] = MissedAlerts,
            ["unrecovered"] = runs.Count(IsUnrecovered),
            ["recovery_limit_s"] = runs.Max(run => run.Plan.Shape.RecoveryLimit).Seconds,
            ["time_to_alert_s"] = Json(Spread(score => score.TimeToAlert)),
            ["time_to_recover_s"] = Json(Spread(score => score.TimeToRecover)),
            ["availability"] = Figures.Json(Availability),
            ["availability_limit_ns"] = input.AvailabilityLimit.Nanoseconds,
            ["bound"] = Promise(_promises[0]),
            ["valid_for"] = Promise(_promises[1]),
        };

        static JsonObject Promise(PromiseVerdict verdict) => new()
        {
            ["checks"] = verdict.Total.Checks,
            ["misses"] = verdict.Total.Misses,
            ["stated_rate"] = verdict.StatedRate,
            ["broken"] = verdict.IsBroken,
        };

        static JsonObject Json(double?[] spread) =>
            new()
            {
                ["median"] = spread[0],
                ["p95"] = spread[1],
                ["max"] = spread[2],
            };
    }

    private void WriteRuns(TextWriter writer)
    {
        using var csv = Csv.To(
            writer,
            "run",
            "passed",
            "misleading",
            "undetectable",
            "time_to_alert_s",
            "time_to_recover_s",
            "availability",
            "faults",
            "missed_alerts",
            "bound_misses",
            "valid_for_misses",
            "interval_s",
            "input");
        foreach (var run in runs)
        {
            csv.WriteRow(
                $"{run.Number}",
                run.Failure is null ? "yes" : "no",
                $"{run.Score?.Misleading}",
                $"{run.Score?.Undetectable}",
                $"{run.Score?.TimeToAlert?.Seconds}",
                $"{run.Score?.TimeToRecover?.Seconds}",
                $"{run.Score?.Availability:0.####}",
                string.Join("; ", run.Plan.FaultLines.Select(line => line.Words)),
                $"{run.Score?.MissedAlerts}",
                $"{run.Score?.Bound.Misses}",
                $"{run.Score?.Validity.Misses}",
                $"{run.Plan.Shape.Spacing.Seconds}",
                string.Join("; ", run.Plan.Clock.Lines.Select(line => $"{line.Key} {line.Value}")));
        }
    }

    private static IEnumerable<(double Rank, string Name)> Faults(RunPlan plan) =>
        plan.Faults.Select(fault => Figures.Name(fault.Kind))
            .Union(plan.ReceiverFaults.Select(fault => Figures.Name(fault.Kind)))
            .Select(name => (0.0, name));

    // The oscillators, then the solutions, then the samplings in rising order.
    private static IEnumerable<(double Rank, string Name)> Inputs(RunPlan plan) => plan.Clock.OscillatorName is { } name
        ? [(-1, name), (0, plan.Clock.SolutionName!), (plan.Shape.Spacing.Seconds, $"every {plan.Shape.Spacing}")]
        : [(0, plan.Clock.SolutionName!)];

    /// <summary>A row for the runs that had each of some traits.</summary>
    private Table Grouped(string heading, Func<RunPlan, IEnumerable<(double Rank, string Name)>> traits)
    {
        var groups = runs.SelectMany(run => traits(run.Plan), (run, trait) => (Trait: trait, Run: run))
            .GroupBy(pair => pair.Trait, pair => pair.Run)
            .OrderBy(group => group.Key.Rank)
            .ThenBy(group => group.Key.Name, StringComparer.Ordinal);
        return new Table(
            [heading, "Runs", "Failed", "Misleading", "Unrecovered", "Tracking", "Longest recovery (s)"],
            [.. groups.Select(group => new[]
            {
                group.Key.Name,
                $"{group.Count()}",
                $"{group.Count(run => run.Failure is not null)}",
                $"{group.Count(IsMisleading)}",
                $"{group.Count(IsUnrecovered)}",
                Figures.Percent(group.Average(run => run.Score?.Tracking) ?? double.NaN),
                $"{group.Max(run => run.Score?.TimeToRecover)?.Seconds:0}",
            })]);
    }

    private Page Page()
    {
        var page = new Page("Fault campaign").Lead(Answer).Table(Times());
        foreach (var remark in Remarks)
        {
            page.Paragraph(remark);
        }

        if (input.Draw.Solutions is not [])
        {
            page.Heading("Runs that had each input").Table(Grouped("Input", Inputs));
        }

        page.Heading("Runs that had each fault").Table(Grouped("Fault", Faults));
        return _failed.Count == 0
            ? page
            : page.Heading("Failures")
                .Table(["Scenario", "Why"], _failed.Select(run => new[] { $"{run.Name}.scenario", run.Failure! }));
    }
}
