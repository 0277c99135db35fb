using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>The year, month, day, hour, minute and second that the GNSS formats write with blanks between them.</summary>
internal static class EpochFields
{
    /// <summary>Takes an epoch off the front of <paramref name="rest"/>.</summary>
    public static GpsInstant TakeEpoch(this LineReader reader, scoped ref ReadOnlySpan<char> rest, TimeSystem system)
    {
        var all = rest;
        var year = reader.Integer(Fields.TakeWord(ref rest), "year");
        var month = reader.Integer(Fields.TakeWord(ref rest), "month");
        var day = reader.Integer(Fields.TakeWord(ref rest), "day");
        var hour = reader.Integer(Fields.TakeWord(ref rest), "hour");
        var minute = reader.Integer(Fields.TakeWord(ref rest), "minute");
        var second = reader.Real(Fields.TakeWord(ref rest), "second");

        // RINEX 2 has two-digit years, from 1980.
        year += year is < 0 or > 99 ? 0 : year < 80 ? 2000 : 1900;

        // Writers that round without carrying give minute 60 or second 60. Either can mean only one thing.
        return system.FromCalendar(year, month, day, hour, minute, second)
            ?? (second == 60 ? system.FromCalendar(year, month, day, hour, minute, 0) + Duration.FromMinutes(1) : null)
            ?? (minute == 60 ? system.FromCalendar(year, month, day, hour, 59, second) + Duration.FromMinutes(1) : null)
            ?? throw reader.Error($"the epoch {Fields.Quote(all[..^rest.Length].Trim())} is not a date and time: {Fault(year, month, hour, minute, second)} is out of range");
    }

    public static GpsInstant Epoch(this LineReader reader, ReadOnlySpan<char> text, TimeSystem system) => reader.TakeEpoch(ref text, system);

    private static string Fault(int year, int month, int hour, int minute, double second) =>
        year is < 1950 or > 2200 ? "the year"
        : month is < 1 or > 12 ? "the month"
        : hour is < 0 or > 23 ? "the hour"
        : minute is < 0 or > 60 ? "the minute"
        : second is < 0 or > 60 ? "the second"
        : "the day";
}
