using LeoClock.Prediction;

namespace LeoClock.Formats;

public enum DateOrder
{
    Dmy,
    Mdy,

    /// <summary>A two-digit year first.</summary>
    Ymd,
}

/// <summary>What a bare number in the time column counts.</summary>
public enum TimeCount
{
    /// <summary>Modified Julian days.</summary>
    Mjd,

    /// <summary>Seconds from the GPS epoch, or from any start where the date is of no interest.</summary>
    Seconds,

    /// <summary>POSIX seconds from 1970, which are UTC; or their thousandths, millionths or billionths.</summary>
    Unix,

    /// <summary>A spreadsheet's serial days, from 1899-12-30.</summary>
    Spreadsheet,

    /// <summary>Julian days.</summary>
    Jd,

    /// <summary>Seconds from noon on 2000-01-01, as GRACE counts them.</summary>
    J2000,

    /// <summary>UTC seconds from 1900.</summary>
    Ntp,

    /// <summary>UTC seconds from 1904.</summary>
    Labview,

    /// <summary>Years with a fraction.</summary>
    Year,

    /// <summary>The digits of a calendar reading: 20240111000010, or 000010 beside a date.</summary>
    Digits,
}

/// <summary>What a laboratory's readings are.</summary>
public enum ReadingKind
{
    Phase,
    Frequency,
}

/// <summary>What a reading of exactly zero stands for.</summary>
public enum ZeroMeaning
{
    Value,
    Gap,
}

/// <summary>What the user says of a clock file that does not say it itself.</summary>
public sealed record TableOptions
{
    public OffsetUnit? Unit { get; init; }

    public DateOrder? DateOrder { get; init; }

    public TimeCount? TimeCount { get; init; }

    public TimeSystem? TimeSystem { get; init; }

    /// <summary>A header name, or a column number from 1; several with commas between.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>A header name, or a column number from 1.</summary>
    public string? OffsetColumn { get; init; }

    /// <summary>What to add to a table's week numbers to make them full GPS weeks.</summary>
    public int? WeekOffset { get; init; }

    public ReadingKind? Data { get; init; }

    /// <summary>The period at which phase readings wrap; zero for never.</summary>
    public ClockOffset? Wrap { get; init; }

    public ZeroMeaning? Zeros { get; init; }

    /// <summary>Which channel of a counter's timestamps, such as chB.</summary>
    public string? Channel { get; init; }

    /// <summary>The signal to take from a CGGTTS file, such as L1C.</summary>
    public string? Signal { get; init; }

    /// <summary>Whether to take the clocks that an SP3 file marks as predicted.</summary>
    public bool KeepPredicted { get; init; }
}
