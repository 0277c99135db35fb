using System.CommandLine;
using System.CommandLine.Parsing;
using LeoClock.Prediction;

namespace LeoClock.Cli;

/// <summary>Options that read the same way in every command.</summary>
internal static class CommonOptions
{
    public static Option<string> Out(string command) => new("--out")
    {
        Description = "The folder for the results.",
        HelpName = "DIR",
        DefaultValueFactory = _ => $"leoclock-{command}",
    };

    public static Option<Duration?> Duration(string name, string description, bool allowZero = false) => new(name)
    {
        Description = description,
        HelpName = "D",
        CustomParser = result => ParseDuration(result, name, result.Tokens[0].Value, allowZero),
    };

    /// <summary>A comma-separated list, returned in rising order without repeats; empty where the option is absent.</summary>
    public static Option<Duration[]> Durations(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "D,...",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result => [.. result.Tokens[0].Value.Split(',').Select(text => ParseDuration(result, name, text, allowZero: false)).Distinct().Order()],
    };

    private static Duration ParseDuration(ArgumentResult result, string name, string text, bool allowZero)
    {
        if (!Prediction.Duration.TryParse(text, out var duration) || duration.Nanoseconds < (allowZero ? 0 : 1))
        {
            result.AddError($"{name}: '{text}' is not a {(allowZero ? "" : "positive ")}duration such as 30, 30s, 5min or 8h.");
        }

        return duration;
    }
}
