using System.CommandLine;

namespace LeoClock.Cli;

/// <summary>The commands that characterise a clock and budget for it.</summary>
internal static class AnalysisCommands
{
    public static IEnumerable<Command> All() =>
    [
        AnalyzeCommand.Create(),
        TuneCommand.Create(),
        BudgetCommand.Create(),
        new Command("simulate", "Make labelled synthetic input.") { SimulateClockCommand.Create() },
    ];
}
