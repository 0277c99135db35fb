using System.CommandLine;
using System.CommandLine.Parsing;
using LeoClock.Formats;

namespace LeoClock.Cli;

/// <summary>A study's settings file. It turns the file's keys into the flags of its experiment, so that both are checked by one parser.</summary>
internal sealed class StudyFile
{
    private const string Extension = ".study";
    private const string DataFolder = "{data}/";

    private static readonly string[] OwnKeys = ["experiment", "title", "note"];

    private readonly SettingsFile _file;
    private readonly string _folder;

    private StudyFile(string name, SettingsFile file, string folder)
    {
        (Name, _file, _folder) = (name, file, folder);
        var known = string.Join(", ", Experiments.All.Keys);
        var asked = Own("experiment") ?? throw new InputException(file.Origin, $"the line 'experiment = ...' is missing; it is one of {known}");
        Experiment = Experiments.All.GetValueOrDefault(asked.Value)?.Invoke() ?? throw file.Error(asked, $"the experiment '{asked.Value}' is not one of {known}");
    }

    /// <summary>The names of the studies that the tool carries.</summary>
    public static IEnumerable<string> ShippedNames =>
        typeof(StudyFile).Assembly.GetManifestResourceNames().Where(name => name.EndsWith(Extension, StringComparison.Ordinal)).Select(name => name[..^Extension.Length]).Order(StringComparer.Ordinal);

    public string Name { get; }

    public Experiment Experiment { get; }

    public string? Title => Own("title")?.Value;

    /// <summary>What the file's author wants said with the results.</summary>
    public IEnumerable<string> Notes => _file.Shared.Where(setting => setting.Key == "note").Select(setting => setting.Value);

    public static string ShippedText(string name)
    {
        using var reader = new StreamReader(typeof(StudyFile).Assembly.GetManifestResourceStream(name + Extension)!);
        return reader.ReadToEnd();
    }

    public static StudyFile Shipped(string name) => new(name, SettingsFile.Parse($"study {name}", ShippedText(name).Split('\n')), "");

    public static StudyFile Read(string path) => new(Path.GetFileNameWithoutExtension(path), SettingsFile.Read(path), Path.GetDirectoryName(path) ?? "");

    /// <summary>Parses the file under <paramref name="flags"/>, which come first.</summary>
    /// <param name="common">The options that every study has.</param>
    /// <param name="data">The one of those that gives the data folder.</param>
    public StudySettings Resolve(ParseResult flags, IReadOnlyList<Option> common, Option<string?> data)
    {
        var all = new Command("study");
        all.AddAll([.. common, .. Experiment.Options, .. Experiment.CaseOptions]);
        var given = all.Options.Select(flags.GetResult).OfType<OptionResult>().Where(result => !result.Implicit)
            .Select(result => (result.Option, Values: result.Tokens.Select(token => token.Value).DefaultIfEmpty("true").ToArray())).ToList();
        var shared = _file.Shared.Where(setting => !OwnKeys.Contains(setting.Key)).ToList();
        var dataFolder = flags.GetValue(data) ?? (shared.Find(setting => $"--{setting.Key}" == data.Name) is { } own ? Path.Combine(_folder, own.Value) : null)
            ?? Environment.GetEnvironmentVariable("LEOCLOCK_DATA") ?? "../shared/data";

        List<(Option Option, string[] Values)> Layer(IEnumerable<Setting> settings, IEnumerable<Option> allowed) =>
        [
            .. settings.GroupBy(setting => Find(setting, allowed)).Where(lines => !given.Exists(flag => flag.Option == lines.Key))
                .Select(lines => (lines.Key, Values(all, lines.Key, [.. lines], dataFolder))),
        ];

        ParseResult Parse(IEnumerable<(Option Option, string[] Values)> layers) => Parsed(all, layers.DistinctBy(one => one.Option)) is var parsed && parsed.Errors is [var error, ..]
            ? throw new InputException(_file.Origin, error.Message)
            : parsed;

        var top = Layer(shared, all.Options);
        return _file.Sections is [var first, ..] && Experiment.CaseOptions.Count == 0
            ? throw new InputException(_file.Origin, first.Line, "this experiment takes no [case] sections")
            : new StudySettings(
                Parse([.. given, .. top]),
                [.. _file.Sections.Select(section => new StudyCase(section.Name, Parse([.. given, .. Layer(section.Settings, Experiment.CaseOptions), .. top])))]);
    }

    private static ParseResult Parsed(Command command, IEnumerable<(Option Option, string[] Values)> options) =>
        command.Parse([.. options.SelectMany(one => one.Values.SelectMany(value => new[] { one.Option.Name, value }))], new ParserConfiguration { ResponseFileTokenReplacer = null });

    private Setting? Own(string key) => _file.Shared.Where(setting => setting.Key == key).ToList() switch
    {
        [_, var second, ..] => throw _file.Error(second, $"'{key}' is set twice"),
        var lines => lines.FirstOrDefault(),
    };

    private Option Find(Setting setting, IEnumerable<Option> allowed) => allowed.FirstOrDefault(option => option.Name == $"--{setting.Key}")
        ?? throw _file.Error(setting, $"'{setting.Key}' is not a key here; the keys are {string.Join(", ", allowed.Select(option => option.Name[2..]))}");

    /// <summary>Checks one key's lines alone, so that an error can name its line.</summary>
    private string[] Values(Command command, Option option, Setting[] lines, string dataFolder)
    {
        if (lines.Length > option.Arity.MaximumNumberOfValues)
        {
            throw _file.Error(lines[1], $"'{lines[1].Key}' is set twice");
        }

        return Array.ConvertAll(lines, line =>
        {
            var value = option.HelpName is "F" or "F..." or "DIR" ? PathOf(line, dataFolder, mustExist: option.HelpName != "DIR")
                : option is Option<bool> ? line.Value.ToUpperInvariant() switch { "YES" or "ON" or "TRUE" => "true", "NO" or "OFF" or "FALSE" => "false", _ => throw _file.Error(line, $"{line.Key}: '{line.Value}' is neither yes nor no") }
                : line.Value;
            return Parsed(command, [(option, [value])]).Errors.FirstOrDefault(error => error.SymbolResult is not OptionResult { Implicit: true }) is { } error
                ? throw _file.Error(line, error.Message.TrimStart('-'))
                : value;
        });
    }

    private string PathOf(Setting line, string dataFolder, bool mustExist)
    {
        var value = line.Value.Replace('\\', '/');
        var isData = value.StartsWith(DataFolder, StringComparison.OrdinalIgnoreCase);
        var path = isData ? Path.Combine(dataFolder, value[DataFolder.Length..]) : Path.Combine(_folder, value);
        return !mustExist || File.Exists(path) ? path
            : throw _file.Error(line, $"there is no file {path}{(isData ? $"; give the data folder with --data, or a file of your own with --{line.Key}" : "")}");
    }
}
