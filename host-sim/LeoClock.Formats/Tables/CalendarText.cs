using System.Globalization;
using System.Text.RegularExpressions;
using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>A date and time of day as written, before the order of day and month is settled.</summary>
/// <param name="First">The month, unless the order is open and turns out to be day first.</param>
/// <param name="Zone">How far the reading is ahead of its time system.</param>
internal readonly partial record struct CalendarText(int Year, int First, int Second, bool IsOrderOpen, int Hour, int Minute, double Seconds, TimeSystem? System, Duration Zone)
{
    private const string Months = "janfebmaraprmayjunjulaugsepoctnovdec";

    public static CalendarText? Parse(string text)
    {
        if (Pattern().Match(text) is not { Success: true } match)
        {
            return null;
        }

        int Whole(string name) => match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;

        var name = match.Groups["name"];
        var month = !name.Success ? Whole("m") : Months.IndexOf(name.Value[..3], StringComparison.OrdinalIgnoreCase) is var at && at % 3 == 0 ? at / 3 + 1 : 0;
        var year = Whole("y") + (match.Groups["y"].Length == 4 ? 0 : Whole("y") < 80 ? 2000 : 1900);
        var half = match.Groups["half"];
        var hour = half.Success && Whole("h") <= 12 ? Whole("h") % 12 + (half.ValueSpan[0] is 'p' or 'P' ? 12 : 0) : Whole("h");
        var seconds = match.Groups["s"].Success ? double.Parse(match.Groups["s"].Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
        var sign = match.Groups["sign"];
        var system = match.Groups["system"].Success ? TimeSystems.Parse(match.Groups["system"].ValueSpan) ?? TimeSystem.Utc : sign.Success ? TimeSystem.Utc : (TimeSystem?)null;
        var zone = Duration.FromMinutes((sign.Value == "-" ? -1 : 1) * (60 * Whole("zh") + Whole("zm")));
        return new CalendarText(year, month, Whole("d"), match.Groups["open"].Success, hour, Whole("min"), seconds, system, zone);
    }

    /// <summary>The instant, or null if the calendar has no such date or time.</summary>
    public GpsInstant? ToInstant(DateOrder order, TimeSystem system)
    {
        var (month, day) = IsOrderOpen && order == DateOrder.Dmy ? (Second, First) : (First, Second);
        if (Zone == Duration.Zero && (Hour, Minute, Seconds) != (24, 0, 0))
        {
            return (System ?? system).FromCalendar(Year, month, day, Hour, Minute, Seconds);
        }

        var reading = Hour == 24 && (Minute, Seconds) == (0, 0)
            ? TimeSystem.Gps.FromCalendar(Year, month, day, 0, 0, 0) + Duration.FromDays(1)
            : TimeSystem.Gps.FromCalendar(Year, month, day, Hour, Minute, Seconds);
        return reading is { } local ? (System ?? system).ToGps(local - Zone) : null;
    }

    [GeneratedRegex(
        """
        ^( (?<y>[0-9]{4})[-/.](?<m>[0-9]{1,2})[-/.](?<d>[0-9]{1,2})
         | (?<y>[0-9]{4})(?<m>[0-9]{2})(?<d>[0-9]{2})(?=T)
         | (?<m>[0-9]{1,2})(?<open>[-/.])(?<d>[0-9]{1,2})[-/.](?<y>[0-9]{4}|[0-9]{2})
         | (?<d>[0-9]{1,2})[-\s](?<name>[a-z]{3,9})[-\s](?<y>[0-9]{4}|[0-9]{2})
         | (?<name>[a-z]{3,9})\s(?<d>[0-9]{1,2}),?\s(?<y>[0-9]{4}) )
        ( (T|_|,?\s+) (?<h>[0-9]{1,2}):?(?<min>[0-9]{2}) (:?(?<s>[0-9]{2}([.,][0-9]+)?))? (\s*(?<half>[ap])m)? )?
        \s*(?<system>Z|UTC|GMT|GPST?|TAI|BDT)? ((?<sign>[-+])(?<zh>[0-9]{2}):?(?<zm>[0-9]{2})?)?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
