using System.CommandLine;
using LeoClock.Analysis;
using LeoClock.Formats;
using LeoClock.Reports;

namespace LeoClock.Cli;

internal static class BudgetCommand
{
    public static Command Create()
    {
        var command = new ToolCommand(
            "budget",
            "The longest update interval and outage that keep a clock's users within a limit, "
            + "and what the error is made of. Without a FILE the clock is simulated, and --oscillator and --solution "
            + "take lists to compare.");
        var input = new BudgetInput(command);
        var limit = command.Flag(
            Quantities.Size("limit", "ERROR", "The largest error allowed, such as 0.3ns or 0.1m.", allowZero: false),
            isRequired: true);
        var percentile = command.Flag(Keys.Number(
            "percentile",
            "P",
            "Holds this percentile of the absolute error to the limit, and not the RMS.",
            50,
            99.99));
        var delay = command.Flag(Keys.SpanOrZero(
            "latency",
            "From a solution's epoch until the predictor can have it, and from there to the user. [default: 0]"));
        var update = command.Flag(Keys.Span(
            "update", "An update interval to judge: exit status 0 if it meets the limit, else 1."));
        var outage = command.Flag(Keys.Span(
            "outage", "An outage to judge likewise: how long updates stay away after one was due."));
        var baud = command.Flag(Keys.Count(
            "baud", "The speed of the predictor's serial link. [default: 115200]", 1, int.MaxValue));
        var summary = command.Flag(Keys.File(
            "replay-summary", "A replay's summary.json, whose worst step is taken as the compute time."));
        var mips = command.Flag(Keys.Number(
            "mips",
            "N",
            "Millions of instructions a second, for a summary that counts instructions. [default: 500]",
            1e-3,
            1e6));
        var every = command.Flag(Keys.Span("every", "The time between forecast origins. [default: as in replay]"));
        var warmup = command.Flag(Keys.SpanOrZero(
            "warmup", "The data before the first origin. [default: as in replay]"));
        var profile = new ProfileOptions(command);

        return command.Writes((folder, cancel) =>
        {
            var compute = (summary.Value ?? input.Run?.SummaryFile) is { } path
                ? ComputeTime.Read(path, mips.Value ?? 500)
                : null;
            var latency = new Latency(delay.Value ?? default, baud.Value ?? TargetOptions.UsualBaud, compute);
            var requirement = new Requirement(limit.Value!.Value, percentile.Value, latency)
            {
                Update = update.Value,
                Outage = outage.Value,
            };
            var designs = input.Designs(requirement);
            var reports = Terminal.WithProgress("Replaying", progress => designs.Select((design, done) =>
            {
                var curve = Replay(design.Clock, requirement)
                    .Run(share => progress((done + share) / designs.Count), cancel);
                var report = new BudgetReport(new Subject(design.Clock, design.Input), new Budget(requirement, curve));
                return (design.Name, Report: report);
            }).ToList());
            folder.Publish(
                reports is [var only] ? only.Report.Output() : new BudgetComparison(reports).Output(), cancel);
            return ExitStatus.Of(
                hasFailed: reports.Exists(one => one.Report.Budget.Verdict is not (null or BudgetVerdict.Met)));
        });

        AgeReplay Replay(ClockSeries clock, Requirement requirement)
        {
            var settings = profile.Choice.One(clock.Id);

            // A profile's interval is a default for flight. Only one that is set by name outranks the age being judged.
            var isSetByName = profile.Choice.Changes.Any(change =>
                change.Replace('-', '_').TrimStart()
                    .StartsWith("message_interval", StringComparison.OrdinalIgnoreCase));
            return new AgeReplay(clock, settings, requirement)
            {
                Every = every.Value,
                Warmup = warmup.Value,
                ShortestMessage = isSetByName ? settings.MessageInterval : default,
            };
        }
    }
}
