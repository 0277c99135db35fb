using System.CommandLine;
using System.Diagnostics;
using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Cli;

internal sealed class WatchCommand
{
    private const string UsualFolder = "leoclock-watch";
    private const int MostHorizons = ForecastRequest.MostHorizons - 1;

    private static readonly Duration[] UsualHorizons =
        [Duration.FromSeconds(10), Duration.FromMinutes(1), Duration.FromMinutes(10)];

    private readonly Flag<string?> _receiver;
    private readonly Flag<int?> _receiverBaud;
    private readonly TargetOptions _target;
    private readonly Flag<string?> _profile;
    private readonly Flag<Duration[]> _horizons;
    private readonly Flag<Duration?> _span;
    private readonly Flag<string?> _out;
    private readonly Stopwatch _stopwatch = new();

    private WatchCommand(ToolCommand command)
    {
        _receiver = command.Flag(Keys.Text(
            "receiver", "PORT", "A receiver on this machine's serial port, or its bytes in a file, a pipe or -."));
        _receiverBaud = command.Flag(Keys.Count(
            "receiver-baud", $"That port's speed. [default: {TargetOptions.UsualBaud}]", 1, int.MaxValue));
        _target = new TargetOptions(command, usual: "local, with --receiver");
        _profile = command.Flag(Keys.Text(
            "profile", "P", "Starts the predictor afresh with this profile. [default: it goes on as it is]"));
        _horizons = command.Flag(Keys.Spans("horizons", "How far ahead to forecast. [default: 10s,1min,10min]"));
        _span = command.Flag(Keys.Span("span", "Stops after this long. [default: at Ctrl-C, or the stream's end]"));
        _out = command.Flag(Keys.Folder("out", $"The folder for the recorded clock.csv. [default: {UsualFolder}]"));
    }

    public static Command Create()
    {
        var command = new ToolCommand(
            "watch", "Shows a receiver's clock, its forecasts and their errors live, and records the clock.");
        return command.Runs(new WatchCommand(command).Run);
    }

    private int Run(CancellationToken cancel)
    {
        var choice = _target.Named() ?? (_receiver.Value is null ? null : TargetChoice.Local);
        if (choice is null || (_receiver.Value is null && !choice.IsSingle))
        {
            throw new InputException(
                "give --receiver PORT, or the --target of a board that reads a receiver, such as serial:/dev/ttyUSB0");
        }

        var horizons = _horizons.Value is [] ? UsualHorizons : _horizons.Value;
        if (horizons.Length > MostHorizons)
        {
            throw new InputException($"--horizons: watch takes {MostHorizons} at most");
        }

        var settings = _profile.Value is { } profile ? ProfileSource.Load(profile, ClockSeries.Unnamed) : null;
        using var receiver = OpenReceiver();
        using var target = choice.Prepare(new Workshop(Terminal.Notice, cancel))();
        var link = new LinkSession(target, cancel);
        link.Connect();
        if (settings is not null)
        {
            link.Command(new ConfigureCommand(ProfileText.Format(settings)));
        }

        var watcher = new Watcher(link, receiver, horizons);
        var folder = _out.Value ?? UsualFolder;
        Directory.CreateDirectory(folder);
        using var recording = new ClockRecording(folder);
        watcher.Sampled += sample => recording.Add(sample, receiver is { IsSimulated: true });
        Terminal.Notice($"Watching target {target.Info.Name} ({target.Info.Description}). Ctrl-C stops.");
        new WatchDisplay(watcher, () => receiver is { IsSimulated: true }).Show(() => Turn(watcher));
        if (watcher.Samples == 0)
        {
            throw new InputException($"no sample came: {watcher.Trouble ?? "the receiver has no fix"}");
        }

        Terminal.Line($"Recorded {watcher.Samples} samples in {recording.Path}");
        return ExitStatus.Done;
    }

    private ReceiverListener? OpenReceiver() => _receiver.Value switch
    {
        null => null,
        var port when ReceiverListener.IsPort(port) => new(port, _receiverBaud.Value ?? TargetOptions.UsualBaud),
        var path => new(ClockRecording.OpenSource(path)),
    };

    // Returns whether to go on. Ctrl-C is the usual way to end, and no failure.
    private bool Turn(Watcher watcher)
    {
        _stopwatch.Start();
        try
        {
            watcher.Turn();
            return !watcher.HasEnded && !(_stopwatch.Elapsed.TotalSeconds >= _span.Value?.Seconds);
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }
}
