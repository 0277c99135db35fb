using LeoClock.Prediction;

namespace LeoClock.Formats;

internal static class SinexTime
{
    /// <summary>Reads <c>year:day:second</c>. All zeros, which leave a span open, give null.</summary>
    public static GpsInstant? SinexEpoch(this LineReader lines, int start, int width)
    {
        var text = lines.Text(start, width);
        if (text.ToString().Split(':') is not [var y, var d, var s])
        {
            throw lines.Error($"{Fields.Quote(text)} is not a SINEX time, year:day:second");
        }

        var (year, day, second) = (lines.Integer(y, "year"), lines.Integer(d, "day"), lines.Integer(s, "second"));
        return (year, day) == (0, 0) ? null
            : TimeSystem.Gps.FromCalendar(year + (y.Length > 2 ? 0 : year <= 50 ? 2000 : 1900), 1, 1, 0, 0, 0) is { } newYear && day is >= 0 and <= 366
            ? newYear + Duration.FromDays(day - 1) + Duration.FromSeconds(second)
            : throw lines.Error($"the time {Fields.Quote(text)} is out of range");
    }
}
