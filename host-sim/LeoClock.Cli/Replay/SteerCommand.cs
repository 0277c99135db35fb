using System.CommandLine;
using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Reports;

namespace LeoClock.Cli;

internal static class SteerCommand
{
    public static Command Create()
    {
        var command = new ToolCommand(
            "steer",
            "Lets the firmware steer a free-running clock from a FILE, or a simulated one, beside a PI loop.");
        var files = new ClockInput(command, isRequired: false);
        var target = new TargetOptions(command);
        var profile = new ProfileOptions(command);
        command.Flags(SteeringKeys.All);
        var outages = command.Repeated(Quantities.Pairs(
            "outage", "TIME=LENGTH", "Stretches without solutions.", Quantities.Span, "12h=30min"));
        var latency = command.Flag(Keys.SpanOrZero(
            "latency", "How long after its epoch each solution reaches the firmware. [default: 0]"));
        var warmup =
            command.Flag(Keys.SpanOrZero("warmup", "The time before the offset is scored. [default: as in replay]"));
        var truth = command.Flags(TruthKeys.All, TruthKeys.Source);
        var simulation = new SimulationOptions(command);

        return command.Writes(cancel =>
        {
            var (clock, input) = FreeClock();
            var (rig, settings) = SteeringKeys.Rig(command.Values, profile.Choice.One(clock.Id));
            var job = new SteeringJob(clock, settings, rig)
            {
                Latency = new SolutionLatency(latency.Value ?? default),
                Warmup = warmup.Value,
                Outages = outages.Value,
            };
            var open = target.Prepare(cancel);
            var result = Terminal.WithProgress("Steering", progress => job.Run(open, progress, cancel));
            return new SteeringReport(new Subject(clock, input), result).Output();
        });

        // Its solutions are rounded later, in the loop.
        (ClockSeries Clock, string Input) FreeClock()
        {
            var source = files.Source();
            var solution = simulation.Solution with { Tick = default };
            if (source.Files.Count == 0)
            {
                simulation.RequireOscillator();
                var described = simulation.Clock(source.Interval);
                var simulated = (described.Model with { Solution = solution }).Observe(simulation.Seed);
                return (simulated.WithNotes(described.Notes), $"a simulated {described.Name ?? "oscillator"}");
            }

            simulation.RefuseOscillator();
            TruthKeys.RequireRealSolutions(command.Values, !simulation.DescribesSolution);
            var clock = truth.Value.AddTo(source.Only(source.ReadToScore()));
            return (simulation.DescribesSolution ? solution.Observe(clock, simulation.Seed) : clock, source.Names);
        }
    }
}
