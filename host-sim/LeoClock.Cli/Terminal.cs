using LeoClock.Formats;
using Spectre.Console;

namespace LeoClock.Cli;

/// <summary>Results go to standard output; notices and progress go to standard error.</summary>
internal static class Terminal
{
    // Wide enough that a table sent to a file or pipe is never folded.
    private const int RedirectedWidth = 200;

    public static void Line(string text) => Console.Out.WriteLine(Printable(text));

    public static void Notice(string text) => Console.Error.WriteLine(Printable(text));

    public static void Show(Reports.RunOutput output)
    {
        output.Notices.ForEach(Notice);
        foreach (var (line, table) in output.Shown)
        {
            if (table is not null)
            {
                Table(table);
            }
            else
            {
                Line(line!);
            }
        }
    }

    /// <summary>Says what was assumed, left out or mended in reading the clocks.</summary>
    public static void Notes(IEnumerable<ClockSeries> clocks) => ClockSeries.NotesOf(clocks).ToList().ForEach(Notice);

    /// <summary>Reads clock files, and says the same of them.</summary>
    public static IReadOnlyList<ClockSeries> ReadClocks(IReadOnlyList<string> files)
    {
        var clocks = ClockFiles.Read(files);
        Notes(clocks);
        return clocks;
    }

    public static void Table(Table content)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false } });
        if (Console.IsOutputRedirected || console.Profile.Width <= 0)
        {
            console.Profile.Width = RedirectedWidth;
        }

        console.Write(Drawn(content));
    }

    /// <summary>A table with its first column to the left and the rest to the right.</summary>
    public static Spectre.Console.Table Drawn(Table content)
    {
        var table = new Spectre.Console.Table().Border(TableBorder.Simple);
        foreach (var header in content.Headers)
        {
            var alignment = table.Columns.Count == 0 ? Justify.Left : Justify.Right;
            table.AddColumn(new TableColumn(new Text(Printable(header))) { Alignment = alignment });
        }

        foreach (var row in content.Rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        return table;
    }

    /// <summary>
    /// Runs <paramref name="work"/>, which reports the fraction done: as a bar on a terminal, else as a line every ten
    /// seconds.
    /// </summary>
    public static T WithProgress<T>(string label, Func<Action<double>, T> work)
    {
        if (Console.IsErrorRedirected)
        {
            var lastLine = Environment.TickCount64;
            return work(fraction =>
            {
                if (Environment.TickCount64 - lastLine >= 10_000)
                {
                    lastLine = Environment.TickCount64;
                    Notice($"{label}: {fraction:P0}");
                }
            });
        }

        return AnsiConsole
            .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) })
            .Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                var task = context.AddTask(Markup.Escape(Printable(label)), maxValue: 1);
                return work(fraction => task.Value = fraction);
            });
    }

    /// <summary>Text from a file must not be able to send escape sequences to the terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? '\uFFFD' : c));
}
