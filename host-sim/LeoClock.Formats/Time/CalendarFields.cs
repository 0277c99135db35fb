using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>An instant's calendar reading, rounded to the decimals that a format writes, so that no writer prints second 60.</summary>
internal readonly record struct CalendarFields(int Year, int Month, int Day, int Hour, int Minute, double Second)
{
    public static CalendarFields Of(GpsInstant time, int decimals)
    {
        var unit = (long)Math.Pow(10, 9 - decimals);
        var timeOfDay = time.TimeOfDay.Nanoseconds;
        time += new Duration((timeOfDay + unit / 2) / unit * unit - timeOfDay);
        var (minutes, nanoseconds) = Math.DivRem(time.TimeOfDay.Nanoseconds, 60_000_000_000);
        return new CalendarFields(time.Date.Year, time.Date.Month, time.Date.Day, (int)(minutes / 60), (int)(minutes % 60), nanoseconds / 1e9);
    }
}
