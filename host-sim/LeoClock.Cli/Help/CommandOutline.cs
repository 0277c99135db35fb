using System.CommandLine;
using System.CommandLine.Help;

namespace LeoClock.Cli;

/// <summary>A titled list in a command's help: what to type, and what it does.</summary>
internal sealed record HelpSection(string Title, IReadOnlyList<(string Typed, string Meaning)> Rows);

/// <summary>What there is to say of one command, for <c>--help</c> and for the reference alike.</summary>
internal sealed class CommandOutline(Command command)
{
    /// <summary>The title of the flags that every command which reads a clock shares. They come last.</summary>
    public const string ReadersTitle = "Reading the files";

    /// <summary>As it is typed, such as <c>leoclock simulate clock</c>.</summary>
    public string Path => command.Parents.FirstOrDefault() is Command parent
        ? $"{new CommandOutline(parent).Path} {command.Name}"
        : "leoclock";

    public string Description => command.Description ?? "";

    public string Usage => string.Join(
        ' ',
        [
            Path,
            .. command.Subcommands.Count > 0 ? ["[command]"] : Array.Empty<string>(),
            .. command.Arguments.Select(Typed),
            "[options]",
        ]);

    public IEnumerable<HelpSection> Subcommands => command.Subcommands.GroupBy(
        below => Commands.GroupOf(below) ?? "Commands",
        (title, group) => new HelpSection(title, [.. group.Select(below => (below.Name, below.Description ?? ""))]));

    /// <summary>The arguments, the command's own flags, and then the readers' many.</summary>
    public IEnumerable<HelpSection> Inputs
    {
        get
        {
            var readers = (command as ToolCommand)?.ReadersFlags ?? [];
            var own = command.Options.Where(option => option is not HelpOption).Except(readers);
            HelpSection[] sections =
            [
                new("Arguments", [.. command.Arguments.Select(one => (Typed(one), one.Description ?? ""))]),
                new("Options", [.. own.Select(Row)]),
                new(ReadersTitle, [.. readers.Select(Row)]),
            ];
            return sections.Where(section => section.Rows.Count > 0);
        }
    }

    private static string Typed(Argument argument)
    {
        var word = argument.Arity.MaximumNumberOfValues > 1 ? $"<{argument.Name}>..." : $"<{argument.Name}>";
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{word}]" : word;
    }

    private static (string, string) Row(Option option) => (
        option.HelpName is { } form ? $"{option.Name} <{form}>" : option.Name,
        option.Required ? $"{option.Description} Required." : option.Description ?? "");
}
