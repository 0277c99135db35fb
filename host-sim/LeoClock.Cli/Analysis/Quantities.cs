using System.CommandLine;
using System.Globalization;
using LeoClock.Formats;
using LeoClock.Prediction;

namespace LeoClock.Cli;

/// <summary>Options whose values carry a unit. Each reader gives null for text that is not of its kind.</summary>
internal static class Quantities
{
    private static readonly (string Suffix, double Hertz)[] FrequencyUnits = [("GHz", 1e9), ("MHz", 1e6), ("kHz", 1e3), ("Hz", 1), ("", 1)];

    public static double? Real(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && Math.Abs(value) < 1e15 ? value : null;

    /// <summary><c>0.3ns</c>, <c>300ps</c> or <c>0.09m</c>. Only zero may go without a unit.</summary>
    public static ClockOffset? Offset(string text)
    {
        var digits = text.AsSpan().LastIndexOfAnyInRange('.', '9') + 1;
        return Real(text[..digits]) is not { } value ? null : OffsetUnit.Parse(text[digits..])?.ToOffset(value) ?? (value == 0 && digits == text.Length ? default(ClockOffset) : null);
    }

    public static double? Hertz(string text) => FrequencyUnits.Where(unit => text.EndsWith(unit.Suffix, StringComparison.OrdinalIgnoreCase))
        .Select(unit => Real(text[..^unit.Suffix.Length]) * unit.Hertz).First() is > 0 and var hertz ? hertz : null;

    public static Duration? Span(string text) => Duration.TryParse(text, out var span) && span > Duration.Zero ? span : null;

    /// <param name="expected">Ends the sentence "… is not".</param>
    public static Option<T?> One<T>(string name, string helpName, string description, Func<string, T?> read, string expected)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                var value = read(result.Tokens[0].Value);
                if (value is null)
                {
                    result.AddError($"{name}: '{result.Tokens[0].Value}' is not {expected}.");
                }

                return value;
            },
        };

    /// <summary>A list of <c>duration=value</c>, with commas between or with the option repeated.</summary>
    public static Option<(Duration, T)[]> Pairs<T>(string name, string helpName, string description, Func<string, T?> read, string example)
        where T : struct => new(name)
        {
            Description = $"{description} As in {example}.",
            HelpName = $"{helpName},...",
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result =>
            {
                var pairs = new List<(Duration, T)>();
                foreach (var item in result.Tokens.SelectMany(token => token.Value.Split(',')))
                {
                    if (item.Split('=', ':') is [var left, var right] && Span(left) is { } span && read(right.Trim()) is { } value)
                    {
                        pairs.Add((span, value));
                    }
                    else
                    {
                        result.AddError($"{name}: '{item}' is not of the form {helpName}, as in {example}.");
                    }
                }

                return [.. pairs];
            },
        };
}
