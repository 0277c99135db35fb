using System.CommandLine;
using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Receivers;

namespace LeoClock.Cli;

internal static class ConvertCommand
{
    public static Command Create()
    {
        var command = new ToolCommand("convert", "Writes one clock as clock CSV on standard output.");
        var input = new ClockInput(command);
        var to = command.Flag(ReceiverKeys.Protocol("to", "Write what such a receiver would send, in place of CSV."));
        return command.Runs(() =>
        {
            var source = input.Source();
            var clock = source.Only(source.ReadSelected());
            Terminal.Notes([clock]);
            if (to.Value is { } protocol)
            {
                WriteAsReceiver(protocol, clock);
                return;
            }

            using var output = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 1 << 16) { NewLine = "\n" };
            ClockCsvWriter.Write(output, clock);
        });
    }

    private static void WriteAsReceiver(ReceiverProtocol protocol, ClockSeries clock)
    {
        ReceiverKeys.Check("to", protocol, clock);
        using var output = new BufferedStream(Console.OpenStandardOutput());
        output.Write(clock.IsSimulated ? ReceiverEncoder.SimulationMark : []);
        foreach (var sample in clock.Samples)
        {
            output.Write(ReceiverEncoder.Encode(protocol, sample));
        }
    }
}
