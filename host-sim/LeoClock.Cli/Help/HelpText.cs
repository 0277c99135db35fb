using System.CommandLine;
using System.CommandLine.Invocation;

namespace LeoClock.Cli;

/// <summary>Prints <c>--help</c>. The library's own help can't put commands or flags in groups.</summary>
internal sealed class HelpText : SynchronousCommandLineAction
{
    private const int Indent = 2;

    // A longer flag has a line to itself.
    private const int WidestFlag = 30;
    private const int NarrowestTerminal = 60;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var command = parseResult.CommandResult.Command;
        var outline = new CommandOutline(command);
        var width = Console.IsOutputRedirected ? int.MaxValue : Math.Max(NarrowestTerminal, Console.WindowWidth - 1);
        Terminal.Line(string.Join('\n', Wrapped(outline.Description, width)));
        Terminal.Line($"\nUsage:\n  {outline.Usage}");

        List<HelpSection> sections = [.. outline.Subcommands, .. outline.Inputs];
        var longest = sections.SelectMany(section => section.Rows).Select(row => row.Typed.Length).DefaultIfEmpty();
        var column = Math.Min(longest.Max(), WidestFlag) + 2 * Indent;
        var margin = $"\n{new string(' ', column)}";
        foreach (var section in sections)
        {
            Terminal.Line($"\n{section.Title}:");
            foreach (var (typed, meaning) in section.Rows)
            {
                var start = typed.Length > WidestFlag ? $"  {typed}{margin}" : $"  {typed}".PadRight(column);
                Terminal.Line(start + string.Join(margin, Wrapped(meaning, width - column)));
            }
        }

        if (command.Subcommands.Count > 0)
        {
            Terminal.Line($"\n'{outline.Path} COMMAND --help' gives a command's flags.");
        }

        return ExitStatus.Done;
    }

    private static IEnumerable<string> Wrapped(string text, int width)
    {
        while (text.Length > width && text.LastIndexOf(' ', width) is > 0 and var blank)
        {
            yield return text[..blank];
            text = text[(blank + 1)..];
        }

        yield return text;
    }
}
