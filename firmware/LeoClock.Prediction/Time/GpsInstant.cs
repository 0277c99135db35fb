using System.Globalization;

namespace LeoClock.Prediction;

/// <summary>An instant in GPS time: whole nanoseconds since 1980-01-06 00:00:00, with no leap seconds and no week rollover.</summary>
public readonly record struct GpsInstant(long Nanoseconds) : IComparable<GpsInstant>
{
    private const long NanosecondsPerSecond = 1_000_000_000;
    private const long NanosecondsPerDay = 86400 * NanosecondsPerSecond;
    private const long NanosecondsPerWeek = 7 * NanosecondsPerDay;

    // Inside these years the difference of any two instants fits a Duration.
    private const int FirstYear = 1950;
    private const int LastYear = 2200;

    // The DateOnly.DayNumber of 1980-01-06.
    private const int EpochDay = 722819;

    /// <summary>Before any real instant: the time of something that has not happened.</summary>
    internal static GpsInstant Never => new(long.MinValue);

    /// <summary>Whether it lies in the years that the calendar methods take. One from the wire may be anything.</summary>
    internal bool IsInRange =>
        Nanoseconds is > (FirstYear - 1981) * 365 * NanosecondsPerDay and < (LastYear - 1978) * 365 * NanosecondsPerDay;

    /// <summary>The full week count, which does not wrap at 1024.</summary>
    public int Week => (int)((Nanoseconds - TimeOfWeek.Nanoseconds) / NanosecondsPerWeek);

    public Duration TimeOfWeek => Remainder(NanosecondsPerWeek);

    /// <summary>The date on the GPS time scale's calendar.</summary>
    public DateOnly Date => DateOnly.FromDayNumber(EpochDay + (int)((Nanoseconds - TimeOfDay.Nanoseconds) / NanosecondsPerDay));

    public Duration TimeOfDay => Remainder(NanosecondsPerDay);

    public static GpsInstant FromWeek(int week, Duration timeOfWeek) => new(week * NanosecondsPerWeek + timeOfWeek.Nanoseconds);

    /// <summary>The instant that a calendar reading on the GPS time scale names.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such date, or its year is outside 1950 to 2200.</exception>
    public static GpsInstant FromCalendar(int year, int month, int day, int hour = 0, int minute = 0, double second = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(year, FirstYear);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(year, LastYear);
        long days = new DateOnly(year, month, day).DayNumber - EpochDay;
        return new GpsInstant(days * NanosecondsPerDay + (hour * 60L + minute) * 60 * NanosecondsPerSecond) + Duration.FromSeconds(second);
    }

    public static GpsInstant operator +(GpsInstant instant, Duration duration) => new(instant.Nanoseconds + duration.Nanoseconds);

    public static GpsInstant operator -(GpsInstant instant, Duration duration) => new(instant.Nanoseconds - duration.Nanoseconds);

    public static Duration operator -(GpsInstant a, GpsInstant b) => new(a.Nanoseconds - b.Nanoseconds);

    public static bool operator <(GpsInstant a, GpsInstant b) => a.Nanoseconds < b.Nanoseconds;

    public static bool operator >(GpsInstant a, GpsInstant b) => a.Nanoseconds > b.Nanoseconds;

    public static bool operator <=(GpsInstant a, GpsInstant b) => a.Nanoseconds <= b.Nanoseconds;

    public static bool operator >=(GpsInstant a, GpsInstant b) => a.Nanoseconds >= b.Nanoseconds;

    public int CompareTo(GpsInstant other) => Nanoseconds.CompareTo(other.Nanoseconds);

    /// <summary><c>2024-01-11T00:00:00</c>, with a fraction where there is one.</summary>
    public override string ToString()
    {
        var date = Date;
        var (seconds, fraction) = Math.DivRem(TimeOfDay.Nanoseconds, NanosecondsPerSecond);
        var whole = string.Create(
            CultureInfo.InvariantCulture,
            $"{date.Year:D4}-{date.Month:D2}-{date.Day:D2}T{seconds / 3600:D2}:{seconds / 60 % 60:D2}:{seconds % 60:D2}");
        return fraction == 0 ? whole : whole + "." + fraction.ToString("D9", CultureInfo.InvariantCulture).TrimEnd('0');
    }

    private Duration Remainder(long period) => new((Nanoseconds % period + period) % period);
}
