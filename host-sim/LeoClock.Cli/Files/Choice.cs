using System.CommandLine;
using System.Text.Json;

namespace LeoClock.Cli;

/// <summary>An option that takes one of an enum's names, spelled like <c>reduced-dynamic</c>.</summary>
internal static class Choice
{
    public static Option<T?> Of<T>(string name, string description)
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>().ToDictionary(Spell, StringComparer.OrdinalIgnoreCase);
        return new Option<T?>(name)
        {
            Description = description,
            HelpName = string.Join('|', values.Keys),
            CustomParser = result =>
            {
                if (values.TryGetValue(result.Tokens[0].Value, out var value))
                {
                    return value;
                }

                result.AddError($"{name}: '{result.Tokens[0].Value}' is not one of {string.Join(", ", values.Keys)}.");
                return null;
            },
        };
    }

    public static string Spell<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
