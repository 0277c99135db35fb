namespace LeoClock.Formats;

internal enum TimePart
{
    None,

    /// <summary>A whole time, or whatever the other columns leave: only its cells can tell.</summary>
    Time,
    Date,
    Year,
    Month,
    Day,
    DayOfYear,
    JulianDay,
    Week,
    DayOfWeek,
    SecondOfWeek,
    SecondOfDay,
    Hour,
    Minute,
    Fraction,

    /// <summary>A zone such as +01:00, or a time scale such as UTC.</summary>
    Zone,
}

/// <summary>A table's column that holds the time, or a part of it.</summary>
/// <param name="Name">Null where the table has no header.</param>
internal sealed record TimeField(int Column, TimePart Part, ColumnName? Name = null)
{
    private static readonly string[] Fillers =
    [
        "of", "in", "the", "number", "num", "no", "gnss", "rcv", "rx", "receiver",
    ];

    public string Label => Name is null ? $"column {Column + 1}" : Fields.Quote(Name.Text);

    /// <summary>The columns whose names make them a part of the time.</summary>
    public static List<TimeField> Named(IReadOnlyList<ColumnName> names)
    {
        var fields = new List<TimeField>();
        var before = TimePart.None;
        for (var column = 0; column < names.Count; column++)
        {
            var key = Key(names[column]);
            var next = column + 1 < names.Count ? Key(names[column + 1]) : "";
            var part = ByPlace(key, before, next) ?? ByName(key, names[column]);
            if (part != TimePart.None)
            {
                fields.Add(new TimeField(column, part, names[column]));
            }

            before = part;
        }

        return fields;
    }

    /// <summary>The name run together, without its time scale, its filler words or the unit at its end.</summary>
    private static string Key(ColumnName name)
    {
        var words = name.Words.Where(word => TimeSystems.Parse(word) is null && !Fillers.Contains(word)).ToList();
        if (words.Count > 1 && (OffsetUnit.Parse(words[^1]) is not null || words[^1] is "w" or "weeks"))
        {
            words.RemoveAt(words.Count - 1);
        }

        var key = string.Concat(words);
        return key.StartsWith("gps", StringComparison.Ordinal) ? key[3..] : key;
    }

    /// <summary>Names such as m, min and ns mean a part of the time only next to another part.</summary>
    private static TimePart? ByPlace(string key, TimePart before, string next) => (key, before) switch
    {
        ("y", _) when next is "m" or "mm" or "mo" or "month" or "doy" => TimePart.Year,
        ("m" or "mm", TimePart.Year or TimePart.Day) => TimePart.Month,
        ("d", TimePart.Month) => TimePart.Day,
        ("h", TimePart.Day or TimePart.DayOfYear or TimePart.Date or TimePart.Year) => TimePart.Hour,
        ("days", _) when next is "hours" or "hour" or "h" => TimePart.Day,
        ("hours", TimePart.Day or TimePart.DayOfYear or TimePart.Date) => TimePart.Hour,
        ("h" or "hours", _) when next is "m" or "min" or "minute" or "minutes" => TimePart.Hour,
        ("m" or "mm" or "mi" or "mn" or "min" or "minutes", TimePart.Hour) => TimePart.Minute,
        ("min" or "minutes", _) when next is "s" or "sec" or "second" or "seconds" => TimePart.Minute,
        ("ms" or "us" or "\u00B5s" or "ns" or "ps", not TimePart.None) => TimePart.Fraction,
        _ => null,
    };

    private static TimePart ByName(string key, ColumnName name) => key switch
    {
        "date" or "datum" or "yyyymmdd" or "ymd" => TimePart.Date,
        "year" or "yr" or "yyyy" or "yy" or "decimalyear" => TimePart.Year,
        "month" or "mon" or "mo" => TimePart.Month,
        "day" when name.SecondsPerUnit <= 1 => TimePart.SecondOfDay,
        "day" or "dd" or "dom" or "daymonth" => TimePart.Day,
        "doy" or "ddd" or "yday" or "dayyear" or "dayofyear" => TimePart.DayOfYear,
        "jd" or "julianday" or "juliandate" or "modifiedjulianday" or "modifiedjuliandate" => TimePart.JulianDay,
        "week" when name.SecondsPerUnit <= 1 => TimePart.SecondOfWeek,
        "week" or "wk" or "wn" or "wnc" or "weeknumber" or "weeknum" or "weekno" => TimePart.Week,
        "dow" or "dayweek" or "dayofweek" => TimePart.DayOfWeek,
        "sow" or "tow" or "itow" or "timeofweek" or "secofweek" or "weeksec" => TimePart.SecondOfWeek,
        "timeweek" or "secweek" or "secsweek" or "secondweek" or "secondsweek" or "msweek" => TimePart.SecondOfWeek,
        "sod" or "secofday" or "secday" or "secsday" or "secondday" or "secondsday" or "msday" => TimePart.SecondOfDay,
        "hour" or "hr" or "hh" => TimePart.Hour,
        "minute" => TimePart.Minute,
        "zone" or "tz" or "timezone" or "timescale" or "timesystem" => TimePart.Zone,
        "msec" or "millis" or "millisecond" or "milliseconds" => TimePart.Fraction,
        "usec" or "micros" or "microsecond" or "microseconds" => TimePart.Fraction,
        "nsec" or "nano" or "nanos" or "nanosec" or "nanosecond" or "nanoseconds" => TimePart.Fraction,
        "frac" or "fraction" or "fracsec" or "secfrac" or "subsec" or "subsecond" or "subseconds" =>
            TimePart.Fraction,
        "tod" or "timeofday" or "hhmmss" or "hms" or "sttime" or "ss" or "second" or "seconds" or "sec" =>
            TimePart.Time,
        "unixtime" or "j2000" or "j2k" or "timej2000" or "ntp" or "ntptime" or "zeit" or "uhrzeit" => TimePart.Time,
        _ when name.Role == ColumnRole.Time => name.Has("mjd") ? TimePart.JulianDay : TimePart.Time,
        _ when name.Words is ["time", "of", "day", ..] or ["time", "hh", "mm", ..] => TimePart.Time,
        _ when name.Words is ["date", "yyyy" or "dd" or "mm" or "yyyymmdd", ..] => TimePart.Date,
        _ => TimePart.None,
    };
}
