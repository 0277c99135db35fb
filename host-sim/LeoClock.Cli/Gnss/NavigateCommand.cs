using System.CommandLine;
using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Prediction;
using LeoClock.Reports;
using LeoClock.Simulation;

namespace LeoClock.Cli;

internal static class NavigateCommand
{
    private static readonly Duration SimulatedSpan = Duration.FromHours(9);

    public static Command Create()
    {
        var command = new ToolCommand(
            "navigate",
            "Streams GNSS observations through the firmware's navigator and predictor. "
            + "Without --obs they are simulated.");
        var observations = new ObservationInput(command, isRequired: false);
        var spacecraft = new SpacecraftOptions(command, observations);
        var eop = command.Flag(AttitudeOptions.Orientation);
        var navigation = command.Files(
            "nav", "RINEX navigation: alone, or to fall back on when precise products are stale.");
        var truth = command.Files("truth", "The receiver's true clock, to score against. [default: its own solutions]");
        var ofRealInput = command.Declared.Where(key => key != SpacecraftOptions.IdKey).ToList();
        var latency = command.Flag(Keys.SpanOrZero(
            "product-latency", "From a precise clock value's epoch until the board has it. [default: 0]"));
        var faults = command.Flag(ReceiverFaultText.Key);
        var replay = new ReplayOptions(command);

        return command.Writes(cancel =>
        {
            var id = spacecraft.Id;
            var target = replay.Target.Choose();
            var input = observations.Files.Value is [] ? Simulate() : Read();
            input = input with { ProductLatency = latency.Value ?? default, Faults = faults.Value };
            var feed = input.Feed(cancel).OnSolutionTimes(cancel);
            var trial = NavigationRun.OnlyTrial(
                replay.Job([new ClockSeries($"{id}", feed.Timeline())]).Plan(Terminal.Notice));
            var open = target.Prepare(new Workshop(Terminal.Notice, cancel));
            var run = Terminal.WithProgress("Navigating", progress =>
                NavigationRun.Of(input, feed, trial, open, progress, cancel));
            return new NavigateOutput(run, id).Build();
        });

        NavigationInput Simulate() => ofRealInput.Find(command.Values.Has) is { } given
            ? throw new InputException($"--{given.Name} needs --obs; without it, navigate simulates all its input")
            : SimulatedFlight.Around(
                (SimulatedClock.LikeSentinel6A with { Span = SimulatedSpan }).Generate(seed: 1), seed: 1);

        NavigationInput Read()
        {
            if (observations.Orbits.Value is [] && navigation.Value is [])
            {
                throw new InputException("--obs needs --orbits, --nav or both");
            }

            var (receiver, products) = spacecraft.Load(eop.Value);
            var name = string.Join(", ", observations.Files.Value.Select(Path.GetFileName));
            var source = new ClockSource(truth.Value);
            return new NavigationInput(
                name, receiver, products, [.. navigation.Value.SelectMany(NavigationReader.Read)])
            {
                Truth = truth.Value is [] ? null : source.Only(source.ReadToScore()),
            };
        }
    }
}
