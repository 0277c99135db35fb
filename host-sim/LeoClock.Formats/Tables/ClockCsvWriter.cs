using System.Globalization;
using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>Writes clock CSV: <c>time,offset_ns</c>, then whichever optional columns the samples have.</summary>
public static class ClockCsvWriter
{
    public static void Write(TextWriter writer, IReadOnlyList<ClockSample> samples)
    {
        var hasSigma = samples.Any(sample => sample.Sigma is not null);
        var hasPosition = samples.Any(sample => sample.Position is not null);
        var hasTemperature = samples.Any(sample => sample.TemperatureCelsius is not null);
        writer.WriteLine($"time,offset_ns{(hasSigma ? ",sigma_ns" : "")}{(hasPosition ? ",x_m,y_m,z_m" : "")}{(hasTemperature ? ",temperature_c" : "")}");
        foreach (var sample in samples)
        {
            writer.Write(sample.Time.ToString());
            WriteCell(writer, sample.Offset.Nanoseconds);
            if (hasSigma)
            {
                WriteCell(writer, sample.Sigma?.Nanoseconds);
            }

            if (hasPosition)
            {
                WriteCell(writer, sample.Position?.X);
                WriteCell(writer, sample.Position?.Y);
                WriteCell(writer, sample.Position?.Z);
            }

            if (hasTemperature)
            {
                WriteCell(writer, sample.TemperatureCelsius);
            }

            writer.WriteLine();
        }
    }

    // Fifteen digits keep every product's own digits, and drop the last-bit noise of a change of unit.
    private static void WriteCell(TextWriter writer, double? value)
    {
        writer.Write(',');
        writer.Write((value + 0.0)?.ToString("G15", CultureInfo.InvariantCulture));
    }
}
