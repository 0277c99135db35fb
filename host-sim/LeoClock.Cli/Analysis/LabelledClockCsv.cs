using LeoClock.Formats;

namespace LeoClock.Cli;

/// <summary>Clock CSV with a <c>clock</c> column, which carries a simulated clock's label into every command that reads it.</summary>
internal static class LabelledClockCsv
{
    public static void Write(TextWriter writer, ClockSeries clock)
    {
        writer.WriteLine("time,offset_ns,clock");
        foreach (var sample in clock.Samples)
        {
            writer.WriteLine($"{sample.Time},{sample.Offset.Nanoseconds:G15},{Reports.Figures.CsvText(clock.Id)}");
        }
    }
}
