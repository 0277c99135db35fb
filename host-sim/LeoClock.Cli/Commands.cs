using System.CommandLine;
using System.CommandLine.Help;

namespace LeoClock.Cli;

/// <summary>Every command, in the groups and the order of <c>--help</c>.</summary>
internal static class Commands
{
    private const string Purpose =
        "Predicts a low-orbit navigation satellite's clock on ARM64 firmware, and judges the result.";

    private static readonly OrderedDictionary<string, OrderedDictionary<string, Func<Command>>> Groups = new()
    {
        ["Predict a clock"] = new()
        {
            ["demo"] = ReplayCommand.Demo,
            ["replay"] = ReplayCommand.Create,
            ["watch"] = WatchCommand.Create,
            ["budget"] = BudgetCommand.Create,
            ["steer"] = SteerCommand.Create,
            ["tune"] = TuneCommand.Create,
            ["navigate"] = NavigateCommand.Create,
        },
        ["Look at a clock, or make one"] = new()
        {
            ["inspect"] = InspectCommand.Create,
            ["convert"] = ConvertCommand.Create,
            ["analyze"] = AnalyzeCommand.Create,
            ["simulate"] = Simulate,
        },
        ["Test the firmware, and connect to it"] = new()
        {
            ["scenario"] = ScenarioCommand.Create,
            ["campaign"] = CampaignCommand.Create,
            ["playback"] = PlaybackCommand.Create,
            ["doctor"] = DoctorCommand.Create,
            ["bridge"] = BridgeCommand.Create,
            ["dictionary"] = DictionaryCommand.Create,
        },
        ["Research on the ground"] = new()
        {
            ["determine"] = DetermineCommand.Create,
            ["compare"] = CompareCommand.Create,
            ["network"] = NetworkCommand.Create,
            ["densify"] = DensifyCommand.Create,
            ["orbits"] = OrbitsCommand.Create,
            ["twoway"] = TwoWayCommand.Create,
            ["sisre"] = SisreCommand.Create,
            ["radial"] = RadialCommand.Create,
            ["study"] = StudyCommand.Create,
        },
    };

    /// <summary>Building them all takes a tenth of a second, so a command that is named is built alone.</summary>
    public static RootCommand Root(string firstWord)
    {
        var root = new RootCommand(Purpose);
        root.Options.OfType<HelpOption>().Single().Action = new HelpText();
        if (firstWord == ReferenceCommand.Name)
        {
            root.Add(ReferenceCommand.Create());
            return root;
        }

        var all = Groups.Values.SelectMany(group => group).ToList();
        var named = all.FindAll(command => command.Key == firstWord);
        (named.Count > 0 ? named : all).ForEach(command => root.Add(command.Value()));
        return root;
    }

    /// <summary>The title of a command's group; null for one that stands under another command.</summary>
    public static string? GroupOf(Command command) => command.Parents.FirstOrDefault() is RootCommand
        ? Groups.FirstOrDefault(group => group.Value.ContainsKey(command.Name)).Key
        : null;

    private static Command Simulate() => new("simulate", "Makes labelled synthetic input.")
    {
        SimulateClockCommand.Create(),
        SimulateTwoWayCommand.Create(),
        SimulateObservationsCommand.Create(),
    };
}
