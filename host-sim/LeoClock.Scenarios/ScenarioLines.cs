using LeoClock.Formats;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>A scenario file's lines by key. Every refusal names the file and the line.</summary>
internal sealed class ScenarioLines
{
    private readonly ILookup<string, Setting> _lines;

    /// <param name="single">The keys that may stand once.</param>
    /// <param name="repeated">Those that may come again.</param>
    public ScenarioLines(string path, IReadOnlyList<string> single, IReadOnlyList<string> repeated)
    {
        File = SettingsFile.Read(path);
        _lines = File.Shared.ToLookup(line => line.Key);
        if (File.Sections is [var section, ..])
        {
            throw new InputException(path, section.Line, "a scenario has no [sections]");
        }

        foreach (var lines in _lines.Where(lines => !repeated.Contains(lines.Key)))
        {
            if (!single.Contains(lines.Key))
            {
                throw File.Error(
                    lines.Last(),
                    $"'{lines.Key}' is not a key; they are {string.Join(", ", [.. single, .. repeated])}");
            }

            if (lines.Count() > 1)
            {
                throw File.Error(lines.Last(), $"'{lines.Key}' is set twice");
            }
        }
    }

    public SettingsFile File { get; }

    public IEnumerable<Setting> this[string key] => _lines[key];

    public string? Text(string key) => _lines[key].FirstOrDefault()?.Value;

    public Duration? Span(string key) => Value(key, "a duration such as 30s, 5min or 2h", Quantities.SpanOrZero);

    public T? Value<T>(string key, string what, Func<string, T?> parse) =>
        _lines[key].FirstOrDefault() is not { } line
            ? default
            : parse(line.Value) ?? throw File.Error(line, $"{key}: '{line.Value}' is not {what}");

    /// <summary>The values of keys that commands have as flags. Files count from the scenario's folder.</summary>
    public KeyValues Values(IEnumerable<Key> keys)
    {
        return new KeyValues(
            keys.Where(key => _lines.Contains(key.Name))
                .ToDictionary(key => key, key => _lines[key.Name].Select(line => Checked(key, line)).ToArray()));

        string Checked(Key key, Setting line) => key.Problem(line.Value) is { } problem
            ? throw File.Error(line, problem)
            : key.Kind == KeyKind.File ? Beside(line.Value) : line.Value;
    }

    public string Beside(string path) =>
        Path.Combine(Path.GetDirectoryName(File.Origin) ?? "", path.Replace('\\', '/'));

    /// <summary>
    /// Puts the scenario's own place before an error from something that it names: the line of the flag that the error
    /// starts with, or else that key's.
    /// </summary>
    public T Blaming<T>(string key, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException e)
        {
            var named =
                File.Shared.FirstOrDefault(line => e.Message.StartsWith($"--{line.Key} ", StringComparison.Ordinal));
            throw (named ?? _lines[key].FirstOrDefault()) is { } blamed
                ? File.Error(blamed, e.Message)
                : new InputException(File.Origin, e.Message);
        }
    }
}
