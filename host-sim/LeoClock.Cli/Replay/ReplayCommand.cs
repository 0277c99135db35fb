using System.CommandLine;
using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Reports;
using LeoClock.Simulation;

namespace LeoClock.Cli;

internal static class ReplayCommand
{
    public static Command Create()
    {
        var command = new ToolCommand(
            "replay", "Streams clocks through the firmware, and scores its forecasts. --model and --clock take lists.");
        var input = new ClockInput(command);
        var truth = command.Flags(TruthKeys.All, TruthKeys.Source);
        var options = new ReplayOptions(command);
        var via = new ViaOption(command);
        var lead = command.Flag(Keys.SpanOrZero(
            "command-lead", "Tells the firmware of each of a table's commands so long before its time. [default: 0]"));
        return command.Writes(cancel =>
        {
            var source = input.Source();
            var job = options.Job(truth.Value.AddTo(source.ReadToScore())) with { CommandLead = lead.Value ?? default };
            return Replay(options, via, job, source.Names, cancel);
        });
    }

    public static Command Demo()
    {
        var command = new ToolCommand("demo", "Replays a built-in synthetic clock like Sentinel-6A's.");
        var options = new ReplayOptions(command);
        var via = new ViaOption(command);
        return command.Writes(cancel =>
            Replay(options, via, options.Job([DemoClock.InOrbit()]), DemoClock.Description, cancel));
    }

    private static RunOutput Replay(
        ReplayOptions options, ViaOption via, ReplayJob job, string input, CancellationToken cancel)
    {
        var target = options.Target.Choose();
        var trials = job.Plan(Terminal.Notice);
        var open = target.Prepare(new Workshop(Terminal.Notice, cancel), via.For(target, job.Clocks));
        var results = Terminal.WithProgress("Replaying", progress =>
            ReplayJob.Run(trials, open, target.IsSingle, progress, cancel));
        return new ReplayOutcome(input, results).Output();
    }
}
