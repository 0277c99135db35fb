using System.CommandLine;

namespace LeoClock.Cli;

/// <summary>Every command, in the order of <c>--help</c>.</summary>
internal static class Commands
{
    private static readonly OrderedDictionary<string, Func<Command>> ByName = new()
    {
        // The firmware and its bench.
        ["demo"] = ReplayCommand.Demo,
        ["replay"] = ReplayCommand.Create,
        ["scenario"] = ScenarioCommand.Create,
        ["campaign"] = CampaignCommand.Create,
        ["playback"] = PlaybackCommand.Create,
        ["watch"] = WatchCommand.Create,
        ["doctor"] = DoctorCommand.Create,
        ["bridge"] = BridgeCommand.Create,
        ["dictionary"] = DictionaryCommand.Create,

        // One clock.
        ["inspect"] = InspectCommand.Create,
        ["convert"] = ConvertCommand.Create,
        ["analyze"] = AnalyzeCommand.Create,
        ["tune"] = TuneCommand.Create,
        ["budget"] = BudgetCommand.Create,

        // GNSS and two-way processing.
        ["navigate"] = NavigateCommand.Create,
        ["determine"] = DetermineCommand.Create,
        ["compare"] = CompareCommand.Create,
        ["network"] = NetworkCommand.Create,
        ["densify"] = DensifyCommand.Create,
        ["orbits"] = OrbitsCommand.Create,
        ["twoway"] = TwoWayCommand.Create,
        ["sisre"] = SisreCommand.Create,
        ["radial"] = RadialCommand.Create,

        // Simulation.
        ["simulate"] = Simulate,
        ["study"] = StudyCommand.Create,
    };

    /// <summary>Building them all takes a tenth of a second, so a command that is named is built alone.</summary>
    public static RootCommand Root(string firstWord)
    {
        var root = new RootCommand(
            "Predicts a low-orbit navigation satellite's clock on ARM64 firmware, and judges the result.");
        Func<Command>[] wanted = ByName.TryGetValue(firstWord, out var named) ? [named] : [.. ByName.Values];
        Array.ForEach(wanted, create => root.Add(create()));
        return root;
    }

    private static Command Simulate() => new("simulate", "Makes labelled synthetic input.")
    {
        SimulateClockCommand.Create(),
        SimulateTwoWayCommand.Create(),
        SimulateObservationsCommand.Create(),
    };
}
