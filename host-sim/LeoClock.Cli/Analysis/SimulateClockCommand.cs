using System.CommandLine;
using LeoClock.Formats;
using LeoClock.Reports;

namespace LeoClock.Cli;

internal static class SimulateClockCommand
{
    public static Command Create()
    {
        var command = new ToolCommand(
            "clock",
            "An oscillator from its data sheet, in orbit or not, as a receiver reports it and as it truly is.");
        var simulation = new SimulationOptions(command);
        var interval = Keys.Span("interval", "The time between samples. [default: 10s]");
        var truth = command.Flags([interval, TruthKeys.File, TruthKeys.Clock], TruthKeys.Source);

        return command.Writes(_ =>
        {
            if (truth.Value.Files.Count > 0)
            {
                simulation.RefuseOscillator(interval);
                return SimulatedClockOutput.Of(simulation.Solution.Observe(truth.Value.ReadOnly(), simulation.Seed));
            }

            var clock = simulation.Clock(command.Values.Get(interval));
            return SimulatedClockOutput.Of(clock, simulation.Seed);
        });
    }
}
