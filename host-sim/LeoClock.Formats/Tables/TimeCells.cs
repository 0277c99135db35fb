using System.Globalization;
using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>Reads a time column. It takes the whole column, since one row alone may not show what the column counts.</summary>
internal sealed class TimeCells(string path, ColumnName? name, TableOptions options)
{
    // Bare numbers that could count days: a spreadsheet's from 1980 to 2040, then MJDs from 2000 to 2100.
    private const int SpreadsheetDayOfGpsEpoch = 29226;
    private const int FirstLikelyMjd = 51544;
    private const int LastLikelyMjd = 88069;

    private const decimal SecondsPerDay = 86400;
    private const decimal UnixSecondsAtGpsEpoch = 315964800;

    // The years 1950 to 2200.
    private const decimal FirstSecond = -9.47e8m;
    private const decimal LastSecond = 6.9e9m;

    private readonly List<CalendarText> _dates = [];
    private readonly List<decimal> _numbers = [];
    private readonly List<long> _lines = [];

    private TimeSystem System => name?.System ?? options.TimeSystem ?? TimeSystem.Gps;

    public static bool IsTime(string cell) => CalendarText.Parse(cell) is not null || NumberCells.IsNumber(cell);

    public void Add(LineReader lines, string cell)
    {
        if (_numbers.Count == 0 && CalendarText.Parse(cell) is { } date)
        {
            _dates.Add(date);
        }
        else if (_dates.Count == 0 && decimal.TryParse(NumberCells.Plain(cell, out _), NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            _numbers.Add(number);
        }
        else
        {
            var expected = _dates.Count > 0 ? "a date and time, as the rows before it are" : _numbers.Count > 0 ? "a number, as the rows before it are" : "a time such as 2024-01-11T00:00:00, an MJD or seconds";
            throw lines.Error(cell.Length == 0 ? "the time is missing" : $"the time {Fields.Quote(cell)} is not {expected}");
        }

        _lines.Add(lines.Number);
    }

    /// <summary>Each row's line and instant.</summary>
    public IEnumerable<(long Line, GpsInstant Time)> Resolve() => _lines.Zip(_numbers.Count > 0 ? FromNumbers() : FromDates());

    private IEnumerable<GpsInstant> FromDates()
    {
        var order = options.DateOrder ?? ProvenOrder();
        var system = System;
        return _dates.Select((date, row) => date.ToInstant(order, system) ?? throw Error(row, date.IsOrderOpen ? $"there is no such date or time in the order {order.ToString().ToLowerInvariant()}" : "there is no such date or time"));
    }

    private DateOrder ProvenOrder()
    {
        var open = _dates.FindAll(date => date.IsOrderOpen);
        return open.Count == 0 || open.Exists(date => date.First > 12) ? DateOrder.Dmy
            : open.Exists(date => date.Second > 12) ? DateOrder.Mdy
            : throw Error(_dates.IndexOf(open[0]), $"the date {open[0].First:D2}/{open[0].Second:D2}/{open[0].Year} could have its day or its month first; give --date-order dmy or --date-order mdy");
    }

    private IEnumerable<GpsInstant> FromNumbers()
    {
        var count = options.TimeCount ?? NamedCount() ?? EvidentCount();
        var (scale, origin, system) = count switch
        {
            TimeCount.Mjd => (SecondsPerDay, TimeSystems.ModifiedJulianDayOfGpsEpoch * SecondsPerDay, System),
            TimeCount.Spreadsheet => (SecondsPerDay, SpreadsheetDayOfGpsEpoch * SecondsPerDay, System),
            TimeCount.Unix => (NamedSeconds() ?? 1, UnixSecondsAtGpsEpoch, TimeSystem.Utc),
            _ => (NamedSeconds() ?? 1, 0, System),
        };

        // A day count can't write most seconds exactly. Its last digit, or a double's, says how far off it may be.
        var slack = count is TimeCount.Mjd or TimeCount.Spreadsheet ? SecondsPerDay * 0.51m * (decimal)Math.Pow(10, -Math.Min(10, (int)_numbers.Max(number => number.Scale))) : 0;
        return _numbers.Select((number, row) =>
        {
            var seconds = Math.Abs(number) < 1e20m ? number * scale - origin : decimal.MaxValue;
            return seconds is < FirstSecond or > LastSecond
                ? throw Error(row, $"the time {number} as {count.ToString().ToLowerInvariant()} is outside the years 1950 to 2200; see --time-format")
                : system.ToGps(new GpsInstant((long)Math.Round(Roundest(seconds, slack) * 1e9m)));
        });
    }

    private static decimal Roundest(decimal seconds, decimal slack)
    {
        for (var decimals = 0; decimals < 6 && slack > 0; decimals++)
        {
            if (Math.Abs(Math.Round(seconds, decimals) - seconds) <= slack)
            {
                return Math.Round(seconds, decimals);
            }
        }

        return seconds;
    }

    private TimeCount? NamedCount() =>
        name is null ? null
        : name.Has("mjd") ? TimeCount.Mjd
        : name.Has("unix", "posix") ? TimeCount.Unix
        : name.Has("d", "day", "days") && _numbers[0] >= SpreadsheetDayOfGpsEpoch ? null
        : NamedSeconds() is not null || name.Has("sod", "sow", "tow", "elapsed") ? TimeCount.Seconds
        : null;

    private decimal? NamedSeconds() =>
        name is null ? null
        : name.Unit is { Symbol: not "m" } unit ? (decimal)unit.Nanoseconds / 1e9m
        : name.Has("min", "minutes") ? 60
        : name.Has("h", "hours") ? 3600
        : name.Has("d", "day", "days") ? SecondsPerDay
        : null;

    /// <summary>Seconds are sampled on round milliseconds, which fractions of a day hardly ever are.</summary>
    private TimeCount EvidentCount() =>
        _numbers.Exists(number => number is < SpreadsheetDayOfGpsEpoch or > LastLikelyMjd) ? TimeCount.Seconds
        : _numbers[0] >= FirstLikelyMjd && _numbers.Exists(number => Math.Round(number, 3) != number) && _numbers.Max() - _numbers.Min() < _numbers.Count / 2m ? TimeCount.Mjd
        : throw Error(0, $"the time {_numbers[0]} could count days or seconds; give --time-format mjd, spreadsheet or seconds");

    private InputException Error(int row, string cause) => new(path, _lines[row], cause);
}
