using System.CommandLine;
using LeoClock.Reports;

namespace LeoClock.Cli;

internal static class DictionaryCommand
{
    public static Command Create()
    {
        var output = CommonOptions.Out("dictionary");
        var command = new Command("dictionary", "Writes the link's packets as XTCE and as a readable reference.") { output };
        command.SetAction(parsed =>
        {
            using var folder = new ResultFolder(parsed.GetRequiredValue(output));
            folder.Write("leoclock.xtce.xml", Xtce.Dictionary().Save);
            folder.Write("packets.md", PacketReference.Write);
            folder.Commit();
            Terminal.Line($"Wrote leoclock.xtce.xml and packets.md to {folder.Path}");
        });
        return command;
    }
}
