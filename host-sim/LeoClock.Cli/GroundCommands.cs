using System.CommandLine;

namespace LeoClock.Cli;

/// <summary>The commands that read, make and compare clock products.</summary>
internal static class GroundCommands
{
    public static IEnumerable<Command> All() =>
    [
        InspectCommand.Create(),
        ConvertCommand.Create(),
        DetermineCommand.Create(),
        CompareCommand.Create(),
        NetworkCommand.Create(),
        DensifyCommand.Create(),
        OrbitsCommand.Create(),
        new Command("simulate", "Makes labelled synthetic input.") { SimulateObservationsCommand.Create() },
        StudyCommand.Create(),
    ];
}
