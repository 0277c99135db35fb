using System.Globalization;

namespace LeoClock.Prediction;

/// <summary>A signed length of time, as a whole number of nanoseconds (about ±292 years).</summary>
public readonly record struct Duration(long Nanoseconds) : IComparable<Duration>
{
    private const long NanosecondsPerSecond = 1_000_000_000;

    // A century: longer than any mission, and far enough from overflow to add to an instant.
    private const double LongestParsedSeconds = 100 * 365.25 * 86400;

    private static readonly (string Suffix, double Seconds)[] Units =
        [("min", 60), ("ms", 1e-3), ("us", 1e-6), ("s", 1), ("h", 3600), ("d", 86400), ("", 1)];

    public static Duration Zero => default;

    public double Seconds => Nanoseconds / (double)NanosecondsPerSecond;

    /// <summary>The nearest whole nanosecond. Values out of range saturate.</summary>
    public static Duration FromSeconds(double seconds) => new((long)Math.Round(seconds * NanosecondsPerSecond));

    public static Duration FromMinutes(double minutes) => FromSeconds(minutes * 60);

    public static Duration FromHours(double hours) => FromSeconds(hours * 3600);

    public static Duration FromDays(double days) => FromSeconds(days * 86400);

    public static Duration Min(Duration a, Duration b) => a <= b ? a : b;

    public static Duration Max(Duration a, Duration b) => a >= b ? a : b;

    /// <summary>Reads <c>30</c>, <c>30s</c>, <c>250ms</c>, <c>5min</c>, <c>8h</c> or <c>2d</c>.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Duration duration)
    {
        text = text.Trim();
        foreach (var (suffix, seconds) in Units)
        {
            if (text.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)
                && double.TryParse(text[..^suffix.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out var count)
                && Math.Abs(count * seconds) <= LongestParsedSeconds)
            {
                duration = FromSeconds(count * seconds);
                return true;
            }
        }

        duration = default;
        return false;
    }

    public static Duration operator +(Duration a, Duration b) => new(a.Nanoseconds + b.Nanoseconds);

    public static Duration operator -(Duration a, Duration b) => new(a.Nanoseconds - b.Nanoseconds);

    public static Duration operator -(Duration a) => new(-a.Nanoseconds);

    public static Duration operator *(Duration a, long factor) => new(a.Nanoseconds * factor);

    public static Duration operator /(Duration a, long divisor) => new(a.Nanoseconds / divisor);

    public static double operator /(Duration a, Duration b) => a.Nanoseconds / (double)b.Nanoseconds;

    public static bool operator <(Duration a, Duration b) => a.Nanoseconds < b.Nanoseconds;

    public static bool operator >(Duration a, Duration b) => a.Nanoseconds > b.Nanoseconds;

    public static bool operator <=(Duration a, Duration b) => a.Nanoseconds <= b.Nanoseconds;

    public static bool operator >=(Duration a, Duration b) => a.Nanoseconds >= b.Nanoseconds;

    /// <summary>The first multiple of <paramref name="period"/> that is longer than this, which is not negative.</summary>
    internal Duration NextMultipleOf(Duration period) => period * (Nanoseconds / period.Nanoseconds + 1);

    public int CompareTo(Duration other) => Nanoseconds.CompareTo(other.Nanoseconds);

    /// <summary>Whole hours or minutes where they fit, else seconds, in a form that <see cref="TryParse"/> reads.</summary>
    public override string ToString()
    {
        var (unit, suffix) = Nanoseconds switch
        {
            0 => (1, "s"),
            _ when Nanoseconds % (3600 * NanosecondsPerSecond) == 0 => (3600, "h"),
            _ when Nanoseconds % (60 * NanosecondsPerSecond) == 0 => (60, "min"),
            _ => (1, "s"),
        };
        return (Seconds / unit).ToString("0.#########", CultureInfo.InvariantCulture) + suffix;
    }
}
