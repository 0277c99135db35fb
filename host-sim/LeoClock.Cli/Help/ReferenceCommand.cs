using System.CommandLine;
using LeoClock.Formats;
using LeoClock.Reports;
using LeoClock.Studies;

namespace LeoClock.Cli;

/// <summary>Writes docs/reference from the code. It is for contributors, so <c>--help</c> does not list it.</summary>
internal static class ReferenceCommand
{
    public const string Name = "reference";

    public static Command Create()
    {
        var command = new ToolCommand(Name, "Writes the manual's reference pages from the code.");
        var studies = command.Repeated(Keys.Texts(
            "studies", "NAME", "Also runs this study for its page. May be repeated; all takes ten minutes."));
        var path = command.Flag(Keys.Folder("out", "The folder for the pages. [default: docs/reference]"));
        return command.Runs(cancel =>
        {
            string[] names = studies.Value is ["all"] ? [.. StudyFile.ShippedNames] : studies.Value;
            if (names.Except(StudyFile.ShippedNames).FirstOrDefault() is { } unknown)
            {
                throw new InputException($"'{unknown}' is not one of {string.Join(", ", StudyFile.ShippedNames)}");
            }

            using var folder = new ResultFolder(path.Value ?? "docs/reference");
            var output = new RunOutput()
                .File("commands.md", WriteCommands)
                .File("profile-keys.md", ProfileReference.Write)
                .File("packets.md", PacketReference.Write);

            // The pages give the figures of the built-in inputs, which anyone can repeat.
            Environment.SetEnvironmentVariable("LEOCLOCK_DATA", null);
            foreach (var name in names)
            {
                var study = StudyFile.Shipped(name).Under(new KeyValues([]));
                var result = Terminal.WithProgress(name, progress => study.Run(progress, Terminal.Notice, cancel));
                output.File($"studies/{name}.md", writer => StudyReference.Write(writer, name, result));
            }

            return folder.Publish(output, cancel);
        });
    }

    private static void WriteCommands(TextWriter writer)
    {
        var root = Commands.Root("");
        var page = new ReferencePage(writer, "Commands and flags");
        foreach (var group in new CommandOutline(root).Subcommands)
        {
            var links = group.Rows.Select(row => $"[{row.Typed}](#leoclock-{row.Typed})");
            page.Paragraph($"{group.Title}: {string.Join(", ", links)}.");
        }

        HelpSection? readers = null;
        foreach (var outline in root.Subcommands.SelectMany(WithThoseBelow).Select(one => new CommandOutline(one)))
        {
            page.Heading(outline.Path);
            page.Paragraph($"{ReferencePage.Escaped(outline.Description)}\n\n`{outline.Usage}`");
            var sections = outline.Inputs.ToLookup(section => section.Title == CommandOutline.ReadersTitle);
            WriteRows(page, sections[false].SelectMany(section => section.Rows));
            if (sections[true].SingleOrDefault() is { } shared)
            {
                page.Paragraph("It also takes the flags for [reading the files](#reading-the-files).");
                readers = shared;
            }
        }

        page.Heading(CommandOutline.ReadersTitle);
        WriteRows(page, readers!.Rows);
    }

    private static IEnumerable<Command> WithThoseBelow(Command command) =>
        command.Subcommands.SelectMany(WithThoseBelow).Prepend(command);

    private static void WriteRows(ReferencePage page, IEnumerable<(string Typed, string Meaning)> rows) =>
        page.Table(new Table(["Flag", "Meaning"], [.. rows.Select(row => new[] { row.Typed, row.Meaning })]));
}
