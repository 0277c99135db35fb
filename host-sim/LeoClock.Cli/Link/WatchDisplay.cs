using System.Diagnostics;
using LeoClock.Bench;
using LeoClock.Link;
using LeoClock.Prediction;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace LeoClock.Cli;

/// <summary>
/// A watch on a terminal, redrawn in place; into a file or pipe, a line a second and a table at the end.
/// </summary>
internal sealed class WatchDisplay(Watcher watcher, Func<bool> isSimulated)
{
    private const int EventsShown = 8;
    private const string Caveat =
        "Errors are against the receiver's later solutions, so they include its noise and hide its lasting error.";

    private static readonly TimeSpan RedrawInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(1);

    /// <param name="turn">Does a moment's work, and returns whether to go on.</param>
    public void Show(Func<bool> turn)
    {
        var console = AnsiConsole.Console;
        if (Console.IsOutputRedirected || !console.Profile.Capabilities.Ansi || console.Profile.Width <= 0)
        {
            watcher.Raised += raised => Terminal.Line(Describe(raised));
            Repeat(turn, LineInterval, () => Terminal.Line(Status()));
            Terminal.Table(Errors());
            Terminal.Line(Caveat);
            return;
        }

        List<string> events = [];
        watcher.Raised += raised => events = [.. events.TakeLast(EventsShown - 1), Describe(raised)];
        console.Live(Screen(events))
            .Start(live => Repeat(turn, RedrawInterval, () => live.UpdateTarget(Screen(events))));
    }

    private static void Repeat(Func<bool> turn, TimeSpan interval, Action draw)
    {
        var sinceDrawn = Stopwatch.StartNew();
        while (turn())
        {
            if (sinceDrawn.Elapsed >= interval)
            {
                sinceDrawn.Restart();
                draw();
            }
        }

        draw();
    }

    private static string Describe(EventTelemetry raised)
    {
        var value = raised.Code == EventCode.StateChanged
            ? Figures.Name((PredictorState)(int)raised.Value)
            : raised.Value == 0 ? "" : $"{raised.Value:G6}";
        var time = raised.Time == default ? "" : $"{WholeSecond(raised.Time)}  ";
        return $"{time}event: {Figures.Name(raised.Code)} {value}".TrimEnd();
    }

    private static GpsInstant WholeSecond(GpsInstant time) => new(time.Nanoseconds - time.Nanoseconds % 1_000_000_000);

    private static IReadOnlyList<string> Row(RunningError error) =>
    [
        $"{error.Horizon}",
        Figures.Nanoseconds(error.Latest?.Offset.Nanoseconds),
        Figures.Nanoseconds(error.Latest?.Sigma.Nanoseconds),
        error.Latest is { } latest ? Figures.Name(latest.State) : "-",
        Figures.Nanoseconds(error.LastError),
        $"{error.Count}",
        Figures.Nanoseconds(error.Rms),
        Figures.Percent(error.ShareWithinTwoSigma),
    ];

    private Rows Screen(List<string> events) => new(
    [
        new Text(Status()),
        Terminal.Drawn(Errors()),
        new Text(Caveat),
        .. events.Select(IRenderable (line) => new Text(line)),
    ]);

    private string Status()
    {
        var clock = watcher.Present is { } now
            ? $"{now.Target}  {Figures.Name(now.State)}  offset {Figures.Nanoseconds(now.Offset.Nanoseconds)} ns  "
                + $"sigma {Figures.Nanoseconds(now.Sigma.Nanoseconds)} ns"
            : "waiting for a sample";
        var error = watcher.Errors[0] is { Count: > 0 } first
            ? $"  {first.Horizon} error {Figures.Nanoseconds(first.Rms)} ns RMS"
            : "";
        var trouble = watcher.Trouble is { } said ? $"  ({said})" : "";
        return $"{clock}{error}{(isSimulated() ? "  SIMULATED" : "")}{trouble}";
    }

    private Table Errors() => new(
        ["Horizon", "Forecast (ns)", "Sigma", "State", "Error", "Usable", "RMS", "In 2σ"],
        [.. watcher.Errors.Select(Row)]);
}
