using System.CommandLine;
using LeoClock.Formats;
using LeoClock.Prediction;
using LeoClock.Simulation;

namespace LeoClock.Cli;

/// <summary>What every study's command has: input files with defaults in the data folder, a span, a seed, and one form of result.</summary>
internal sealed class StudyCommand
{
    private readonly Option<string?> _data = new("--data") { Description = "The folder that the default input files are in. [default: LEOCLOCK_DATA, or ../shared/data]", HelpName = "DIR" };
    private readonly Option<Duration?> _span = CommonOptions.Duration("--span", "How long to simulate. [default: all that the files cover]");
    private readonly Option<int?> _seed = GnssOptions.Count("--seed", "The same seed gives the same figures. [default: 1]", 0, 1_000_000_000);
    private readonly Option<string> _out;

    public StudyCommand(string name, string description)
    {
        (Command, _out) = (new Command(name, description), CommonOptions.Out(name));
        Command.AddAll(_data, _span, _seed, _out);
    }

    public Command Command { get; }

    /// <summary>Adds an option for a file, and returns how to get its path.</summary>
    public Func<ParseResult, string> Input(string name, string description, string inDataFolder)
    {
        var option = GnssOptions.File(name, $"{description} [default: {inDataFolder} under --data]");
        Command.Add(option);
        return parsed =>
        {
            var usual = Path.Combine(parsed.GetValue(_data) ?? Environment.GetEnvironmentVariable("LEOCLOCK_DATA") ?? "../shared/data", inDataFolder);
            return parsed.GetValue(option) ?? (File.Exists(usual) ? usual : throw new InputException(usual, $"no such file; give the data folder with --data, or a file of your own with {name}"));
        };
    }

    public Command Runs(Func<ParseResult, StudyRun, StudyResult> study)
    {
        Command.SetInterruptibleAction((parsed, cancellation) =>
        {
            using var folder = new ResultFolder(parsed.GetRequiredValue(_out));
            var result = Terminal.WithProgress(Command.Name, progress => study(parsed, new StudyRun(parsed.GetValue(_span), parsed.GetValue(_seed) ?? 1, progress, cancellation)));
            folder.WriteJson("summary.json", result.Summary(Command.Name));
            folder.Write("report.html", result.Report().Write);
            folder.Commit();
            Terminal.Line(result.Title);
            Terminal.Table(result.Table);
            result.Caveats.ToList().ForEach(Terminal.Line);
            Terminal.Line($"Wrote summary.json and report.html to {folder.Path}");
            return ExitStatus.Done;
        });
        return Command;
    }
}
