using System.Text.RegularExpressions;

namespace LeoClock.Formats;

/// <summary>The number that a heading puts before its unit, as in <c>TOW [0.001 s]</c> or <c>phase_100ps</c>.</summary>
/// <param name="Factor">What turns the column's numbers into the unit.</param>
/// <param name="IsOpen">
/// Whether it could be read either way: under <c>s × 1e9</c> the numbers may be multiplied already, or have to be.
/// </param>
internal readonly partial record struct HeadingScale(decimal Factor, bool IsOpen)
{
    private const string Power = @"(\d+([.,]\d+)?e[-+]?\d+|(10|2)(\^|\*\*)[({]?[-+]?\d+[)}]?|10(?=-)-\d+)";
    private const string Number = $@"({Power}|1/\d+|\d+([.,]\d+)?)";
    private const string Unit = @"([mu\u00B5\u03BCnpf]?s(ecs?|econds?)?|[ck]?m|mm|[kmg]?hz|pp[mb]|min|h|d|days?|°?c|k)";
    private const string Tail = @"(\s+(ticks|units|steps|counts|lsb|since\s[^\])]*))?\s*";
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    public static HeadingScale None => new(1, false);

    /// <summary>The heading's scale, and the heading without it.</summary>
    public static (HeadingScale Scale, string Remainder) Of(string heading)
    {
        var text = Superscript().Replace(heading, match => $"^{Plain(match.Value)}").Replace('\u2212', '-');
        var match = BeforeUnit().Match(text);
        var isBeforeUnit = match.Success;
        match = isBeforeUnit ? match : Alone().Match(text);
        if (!match.Success || Value(match.Groups["number"].Value) is not (> 1e-24m and < 1e19m and var factor))
        {
            return (None, heading);
        }

        var isOpen = !isBeforeUnit && (factor > 1 || match.Value.StartsWith('/'));
        return (new HeadingScale(factor, isOpen), text.Remove(match.Index, match.Length).Insert(match.Index, " "));
    }

    private static string Plain(string superscript) =>
        string.Concat(superscript.Select(c => c == '⁻' ? '-' : (char)('0' + Superscripts.IndexOf(c))));

    private static decimal? Value(string number)
    {
        var plain = number.Replace("**", "^").Replace(',', '.').Replace("(", "").Replace("{", "").TrimEnd(')', '}');
        return (plain.StartsWith("10-", StringComparison.Ordinal) ? plain.Insert(2, "^") : plain).Split('^', '/') switch
        {
            [_, var under] when plain.Contains('/') => Numbers.Exact(under) is > 0 and var count ? 1 / count : null,
            [var radix, var exponent] => Raised(radix == "2" ? 2 : 10, Numbers.Whole(exponent)),
            _ => Numbers.Exact(plain),
        };
    }

    private static decimal? Raised(int radix, int? exponent)
    {
        if (exponent is not { } count || Math.Abs(count * Math.Log10(radix)) > 27)
        {
            return null;
        }

        var power = Enumerable.Repeat((decimal)radix, Math.Abs(count)).Aggregate(1m, decimal.Multiply);
        return count < 0 ? 1 / power : power;
    }

    // In brackets any number is a scale. Outside them a whole number may be a channel's, unless it touches its unit.
    [GeneratedRegex(
        $@"(?<=([\[(]|\bin\s|\bunits\sof\s)\s*)[x×*]?\s*(?<number>{Number})\s*[x×*·]?\s*(?={Unit}{Tail}([\])]|$))"
        + $@"|(?<=^|[\s_/])[x×*]?(?<number>{Power}|0[.,]\d+)[\s_*]*(?={Unit}\W*$)"
        + @"|(?<=[\s_/])(?<number>\d+)(?=[mu\u00B5\u03BCnp]s$)",
        RegexOptions.IgnoreCase)]
    private static partial Regex BeforeUnit();

    [GeneratedRegex(
        $@"((?<![\p{{L}}\d])x|[×*/])\s*(?<number>{Power}|0[.,]\d+|10+)(?![\p{{L}}\d])"
        + $@"|(?<![\p{{L}}\d])(?<number>{Power})(?![\p{{L}}\d])",
        RegexOptions.IgnoreCase)]
    private static partial Regex Alone();

    [GeneratedRegex($"(?<=10|2)⁻?[{Superscripts}]+")]
    private static partial Regex Superscript();
}
