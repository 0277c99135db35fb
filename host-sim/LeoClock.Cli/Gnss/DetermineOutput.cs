using LeoClock.Formats;
using LeoClock.Gnss;

namespace LeoClock.Cli;

internal static class DetermineOutput
{
    public static void Write(ResultFolder folder, Receiver receiver, Solution solution, SatelliteId id, string method, string[] files)
    {
        foreach (var (index, system) in solution.Systems.Index())
        {
            folder.Write(index == 0 ? "clock.csv" : $"clock-{system}.csv", writer => ClockCsvWriter.Write(writer, solution.Clock(system)));
        }

        folder.Write("orbit.sp3", writer => Sp3Writer.Write(writer, solution.Orbit(id), [method + receiver.Systems + files.Length]));
        folder.Commit();
        var s = solution.Statistics;
        Terminal.Line($"{solution.Epochs.Count}/{solution.Observed} breaks {solution.Breaks} slips {s.Slips} code {s.Code.Rms:F3} {s.Code.Rejected} phase {s.Phase.Rms:F4} {s.Phase.Rejected} {string.Join(" ", solution.Parameters.Select(f => f.Value.ToString("G3", null)))}");
    }
}
