namespace LeoClock.Formats;

/// <summary>One <c>key = value</c> line. The key is in lower case, with hyphens between its words.</summary>
public sealed record Setting(string Key, string Value, long Line);

/// <summary>The settings under one <c>[name]</c> line.</summary>
public sealed record SettingsSection(string Name, long Line, IReadOnlyList<Setting> Settings);

/// <summary>A versioned file of <c>key = value</c> lines, with <c>#</c> comments and <c>[name]</c> sections.</summary>
/// <param name="Shared">The settings before the first section, without the version.</param>
public sealed record SettingsFile(string Origin, IReadOnlyList<Setting> Shared, IReadOnlyList<SettingsSection> Sections)
{
    public const int Version = 1;

    private const int MostLines = 2000;

    public static SettingsFile Read(string path) => Parse(path, Lines(path));

    /// <param name="origin">What messages call the file.</param>
    public static SettingsFile Parse(string origin, IEnumerable<string> lines)
    {
        var (shared, sections, number) = (new List<Setting>(), new List<SettingsSection>(), 0);
        var open = shared;
        foreach (var raw in lines)
        {
            if (++number > MostLines)
            {
                throw new InputException(origin, number, $"the file is longer than the limit of {MostLines} lines");
            }

            var line = WithoutComment(raw);
            if (line is ['[', .., ']'] && line[1..^1].Trim() is { Length: > 0 } name)
            {
                sections.Add(sections.Exists(section => section.Name == name)
                    ? throw new InputException(origin, number, $"there is already a section {Fields.Quote(name)}")
                    : new SettingsSection(name, number, open = []));
            }
            else if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var value])
            {
                open.Add(Unquoted(value) is { Length: > 0 } text
                    ? new Setting(key.TrimStart('-').ToLowerInvariant().Replace('_', '-'), text, number)
                    : throw new InputException(origin, number, $"{Fields.Quote(key)} has no value"));
            }
            else if (line.Length > 0)
            {
                throw new InputException(origin, number, $"{Fields.Quote(line)} is neither 'key = value' nor '[name]'");
            }
        }

        var version = shared.Find(setting => setting.Key == "version") ?? throw new InputException(origin, $"the line 'version = {Version}' is missing");
        return version.Value == $"{Version}"
            ? new SettingsFile(origin, shared.FindAll(setting => setting != version), sections)
            : throw new InputException(origin, version.Line, $"version {Fields.Quote(version.Value)} is not known; this release reads version {Version}");
    }

    public InputException Error(Setting setting, string cause) => new(Origin, setting.Line, cause);

    private static IEnumerable<string> Lines(string path)
    {
        using var lines = new LineReader(path);
        while (lines.Next())
        {
            yield return lines.Line.ToString();
        }
    }

    /// <summary>A comment starts a line or follows a blank, outside quotes.</summary>
    private static string WithoutComment(string line)
    {
        var isQuoted = false;
        for (var i = 0; i < line.Length; i++)
        {
            isQuoted ^= line[i] is '"' or '“' or '”';
            if (line[i] is '#' or ';' && !isQuoted && (i == 0 || char.IsWhiteSpace(line[i - 1])))
            {
                return line[..i].Trim();
            }
        }

        return line.Trim();
    }

    private static string Unquoted(string value) => value is ['"', .., '"'] or ['\'', .., '\''] or ['“', .., '”'] ? value[1..^1] : value;
}
