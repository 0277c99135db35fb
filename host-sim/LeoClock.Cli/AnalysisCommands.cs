using System.CommandLine;

namespace LeoClock.Cli;

/// <summary>The commands that characterise a clock, measure it two-way, and say what its errors cost.</summary>
internal static class AnalysisCommands
{
    public static IEnumerable<Command> All() =>
    [
        AnalyzeCommand.Create(),
        TuneCommand.Create(),
        BudgetCommand.Create(),
        TwoWayCommand.Create(),
        SisreCommand.Create(),
        RadialCommand.Create(),
        new Command("simulate", "Makes labelled synthetic input.") { SimulateClockCommand.Create(), SimulateTwoWayCommand.Create() },
    ];
}
