namespace LeoClock.Formats;

public enum DateOrder
{
    Dmy,
    Mdy,
}

/// <summary>What a bare number in the time column counts.</summary>
public enum TimeCount
{
    /// <summary>Modified Julian days.</summary>
    Mjd,

    /// <summary>Seconds from the GPS epoch, or from any start where the date is of no interest.</summary>
    Seconds,

    /// <summary>POSIX seconds from 1970, which are UTC.</summary>
    Unix,

    /// <summary>A spreadsheet's serial days, from 1899-12-30.</summary>
    Spreadsheet,
}

/// <summary>What the user says of a table that does not say it itself. SP3 and RINEX files need none of it.</summary>
public sealed record TableOptions
{
    public OffsetUnit? Unit { get; init; }

    public DateOrder? DateOrder { get; init; }

    public TimeCount? TimeCount { get; init; }

    public TimeSystem? TimeSystem { get; init; }

    /// <summary>A header name, or a column number from 1.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>A header name, or a column number from 1.</summary>
    public string? OffsetColumn { get; init; }
}
