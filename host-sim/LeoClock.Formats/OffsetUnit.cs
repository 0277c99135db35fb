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

    /// <summary>Units that count only at the end of a heading, since elsewhere mm is a month or a minute.</summary>
    internal static OffsetUnit? ParseRare(string word) => word switch
    {
        "fs" => new("fs", 1e-6),
        "mm" => new("mm", ClockOffset.FromMetres(1e-3).Nanoseconds),
        "cm" => new("cm", ClockOffset.FromMetres(1e-2).Nanoseconds),
        "km" => new("km", ClockOffset.FromMetres(1e3).Nanoseconds),
        _ => null,
    };

    /// <summary>The metres in it; null for a unit of time.</summary>
    internal double? Metres => Symbol.EndsWith('m') ? Math.Round(new ClockOffset(Nanoseconds).Metres, 12) : null;

    internal OffsetUnit Times(decimal factor) =>
        factor == 1 ? this : new($"{(double)factor:G6} {Symbol}", Nanoseconds * (double)factor);

    /// <summary>Whether two spellings, such as ns and 1e-9 s, are one unit.</summary>
    internal bool IsSameAs(OffsetUnit? other) => Math.Abs(Nanoseconds / other?.Nanoseconds - 1 ?? 1) < 1e-12;

    public ClockOffset ToOffset(double value) => new(value * Nanoseconds);
}
