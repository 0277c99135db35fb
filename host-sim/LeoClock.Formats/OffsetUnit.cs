using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>A unit that clock offsets are written in.</summary>
public sealed record OffsetUnit(string Symbol, double Nanoseconds)
{
    /// <summary>The symbols, for help and messages.</summary>
    public const string Choices = "s, ms, us, ns, ps or m";

    /// <summary>The unit that a symbol or its English name stands for, in any letter case, or null.</summary>
    public static OffsetUnit? Parse(string text) => text.Trim().ToLowerInvariant() switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" => new("s", 1e9),
        "ms" or "msec" or "millisecond" or "milliseconds" => new("ms", 1e6),
        "us" or "\u00B5s" or "\u03BCs" or "usec" or "microsecond" or "microseconds" => new("us", 1e3),
        "ns" or "nsec" or "nanosecond" or "nanoseconds" => new("ns", 1),
        "ps" or "psec" or "picosecond" or "picoseconds" => new("ps", 1e-3),
        "m" or "metre" or "metres" or "meter" or "meters" => new("m", ClockOffset.FromMetres(1).Nanoseconds),
        _ => null,
    };

    public ClockOffset ToOffset(double value) => new(value * Nanoseconds);
}
