using System.Text;
using LeoClock.Formats;

namespace LeoClock.Cli;

/// <summary>Clock CSV with a <c>clock</c> column, which carries the id, and so a simulated clock's label, into every command that reads it.</summary>
internal sealed class LabelledClockCsv(TextWriter inner, string id) : TextWriter
{
    private string _cell = "clock";

    public override Encoding Encoding => inner.Encoding;

    public static void Write(TextWriter writer, ClockSeries clock)
    {
        using var labelled = new LabelledClockCsv(writer, Reports.Figures.CsvText(clock.Id));
        ClockCsvWriter.Write(labelled, clock.Samples);
    }

    public override void Write(char value) => inner.Write(value);

    public override void Write(string? value) => inner.Write(value);

    public override void WriteLine(string? value)
    {
        inner.WriteLine($"{value},{_cell}");
        _cell = id;
    }

    public override void WriteLine() => WriteLine("");
}
