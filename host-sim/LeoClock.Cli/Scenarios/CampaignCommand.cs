using System.CommandLine;
using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Reports;
using LeoClock.Scenarios;

namespace LeoClock.Cli;

internal static class CampaignCommand
{
    public static Command Create()
    {
        var command = new ToolCommand(
            "campaign",
            "Replays random oscillators, solutions and samplings, or your clock, under random mixes of faults, "
            + "and shrinks each failure to a scenario.");
        var options = new CampaignOptions(command);
        var count = Keys.Count("runs", "How many random runs to make. [default: 100]", 1, 1_000_000);
        var only = Keys.Count("run", "Makes only the run of this number, and writes its scenario.", 1, 1_000_000);
        command.Flags([count, only]);
        var seed = command.Flag(Keys.Count("seed", "Picks the runs. [default: 1]", int.MinValue, int.MaxValue));
        var shrink = command.Flag(Keys.Count("shrink", "How many failures to shrink. [default: 50]", 0, 1_000_000));
        var targets = new TargetOptions(command, usual: "local");

        return command.Writes((folder, cancel) =>
        {
            var values = command.Values;
            values.Require(!values.Has(count), "to stand without --runs", only);
            var (input, name) = options.Input();
            var target = targets.Named() ?? TargetChoice.Local;
            var campaign = new Campaign(input, seed.Value ?? 1, cancel)
            {
                Open = target == TargetChoice.Local ? null : targets.Prepare(cancel),
                IsOneAtATime = target.IsSingle,
                MostShrunk = shrink.Value ?? 50,
            };
            int[] numbers = values.Get(only) is { } number
                ? [number]
                : [.. Enumerable.Range(1, values.Get(count) ?? 100)];
            var runs = Terminal.WithProgress("Campaign", progress => campaign.Run(numbers, progress));
            folder.Publish(new CampaignReport(input, name, targets.Name, seed.Value ?? 1, runs).Output(), cancel);
            return ExitStatus.Of(
                hasFailed: runs.Any(run => run is { Failure: not null, Score: not null })
                    || PromiseVerdict.Of(runs).Any(promise => promise.IsBroken),
                hasTargetFailed: runs.Any(run => run.Score is null));
        });
    }
}
