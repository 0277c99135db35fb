namespace LeoClock.Formats;

/// <summary>Writes RINEX clock 3.00 in GPS time. An id such as <c>G01</c> is a satellite; any other is a station of up to four characters.</summary>
public static class RinexClockWriter
{
    private const int SatellitesPerLine = 15;

    public static void Write(TextWriter writer, IReadOnlyList<ClockSeries> clocks, IEnumerable<string> comments)
    {
        var satellites = clocks.Where(clock => IsSatellite(clock.Id)).Select(clock => clock.Id).Order(StringComparer.Ordinal).ToList();
        var system = satellites.DistinctBy(id => id[0]).Count() == 1 ? satellites[0][0] : 'M';
        writer.WriteLabelled($"     3.00           C                   {system}", "RINEX VERSION / TYPE");
        writer.WriteLabelled("leoclock", "PGM / RUN BY / DATE");
        writer.WriteComments(comments);
        writer.WriteLabelled("   GPS", "TIME SYSTEM ID");
        writer.WriteLabelled(satellites.Count == clocks.Count ? "     1    AS" : satellites.Count == 0 ? "     1    AR" : "     2    AR    AS", "# / TYPES OF DATA");
        writer.WriteLabelled("LEO  leoclock", "ANALYSIS CENTER");
        writer.WriteLabelled($"{satellites.Count,6}", "# OF SOLN SATS");
        foreach (var chunk in satellites.Chunk(SatellitesPerLine))
        {
            writer.WriteLabelled(string.Join(' ', chunk), "PRN LIST");
        }

        writer.WriteLabelled("", "END OF HEADER");
        var records = clocks
            .Select(clock => (Name: $"{(IsSatellite(clock.Id) ? "AS" : "AR")} {clock.Id,-4}", clock.Samples))
            .OrderBy(clock => clock.Name, StringComparer.Ordinal)
            .SelectMany(clock => clock.Samples.Select(sample => (clock.Name, sample.Time, sample.Offset, sample.Sigma)));
        foreach (var (name, time, offset, sigma) in records.OrderBy(record => record.Time))
        {
            // Thirteen digits fit the field, and keep a millisecond to a femtosecond.
            var at = CalendarFields.Of(time, 6);
            writer.Write($"{name} {at.Year} {at.Month:D2} {at.Day:D2} {at.Hour:D2} {at.Minute:D2}{at.Second,10:F6}  {(sigma is null ? 1 : 2)}   {offset.Seconds,19:0.000000000000E+00}");
            writer.WriteLine(sigma is { } known ? $" {known.Seconds,19:0.000000000000E+00}" : "");
        }
    }

    private static bool IsSatellite(string id) => id.Length == 3 && SatelliteId.Parse(id) is not null;
}
