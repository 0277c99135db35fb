using System.CommandLine;
using LeoClock.Analysis;
using LeoClock.Formats;
using LeoClock.Reports;

namespace LeoClock.Cli;

internal static class TuneCommand
{
    public static Command Create()
    {
        var command = new ToolCommand(
            "tune",
            "Fits the windows and the adaptive model's constants to the earlier part of a clock, "
            + "scores them on the later part, and writes a profile.");
        var input = new ClockInput(command);
        var truth = command.Flags(TruthKeys.All, TruthKeys.Source);
        var profile = new ProfileOptions(command);
        var horizons = command.Flag(Keys.Spans(
            "horizons", "The horizons to tune for, up to 16. [default: 30,60,300,600,1800,3600]"));
        var share = command.Flag(Keys.Number(
            "split", "SHARE", "The share of the span to tune on. The rest is for scoring. [default: 0.6]", 0.1, 0.9));
        var rounds = command.Flag(Keys.Count(
            "rounds", "How often to go through the adaptive model's constants. [default: 2]", 0, 20));

        return command.Writes(cancel =>
        {
            var source = input.Source();
            var clock = truth.Value.AddTo(source.Only(source.ReadToScore()));
            var settings = profile.Choice.One(clock.Id);
            var split = new TuningSplit(clock, share.Value ?? 0.6, horizons.Value);
            var tuning = Terminal.WithProgress("Tuning", progress =>
                Tuning.Of(split, settings, rounds.Value ?? 2, progress, cancel));
            return new TuningReport(new Subject(clock, source.Names), tuning).Output();
        });
    }
}
