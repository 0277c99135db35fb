using System.CommandLine;
using System.CommandLine.Parsing;
using LeoClock.Bench;
using LeoClock.Formats;
using LeoClock.Reports;

namespace LeoClock.Cli;

/// <summary>A command whose flags are keys, so that a command line and a study file are checked alike.</summary>
internal sealed class ToolCommand(string name, string? description) : Command(name, description)
{
    public static readonly ParserConfiguration Parsing = new() { ResponseFileTokenReplacer = null };

    private readonly Dictionary<Key, Option> _flags = [];
    private ParseResult? _parsed;

    /// <summary>What the running command was given.</summary>
    public KeyValues Values { get; private set; } = new([]);

    /// <summary>The flags so far, in order.</summary>
    public Key[] Declared => [.. _flags.Keys];

    /// <summary>The flags that say how to read a clock's files.</summary>
    public Option[] ReadersFlags =>
        [.. _flags.Where(flag => ClockInput.ReadersKeys.Contains(flag.Key)).Select(flag => flag.Value)];

    public Flag<T?> Flag<T>(Key<T> key, bool isRequired = false)
    {
        Offer(key).Required = isRequired;
        return new(() => Values.Get(key));
    }

    public Flag<T[]> Flag<T>(Key<T[]> key, bool isRequired = false)
    {
        Offer(key).Required = isRequired;
        return new(() => Values.All(key));
    }

    /// <summary>A flag that may come again, and takes one word each time, so that a file may follow it.</summary>
    public Flag<T[]> Repeated<T>(Key<T[]> key)
    {
        Offer(key).Arity = ArgumentArity.OneOrMore;
        return new(() => Values.All(key));
    }

    public Flag<string[]> Files(string name, string description, bool isRequired = false) =>
        Flag(Keys.Files(name, description), isRequired);

    public Flag<string[]> Files(string name, string description, Flag<string[]> otherwise)
    {
        var files = Files(name, description);
        return new(() => files.Value is [] ? otherwise.Value : files.Value);
    }

    /// <summary>Flags that are read through <see cref="Values"/>.</summary>
    public void Flags(IEnumerable<Key> keys) => keys.ToList().ForEach(key => Offer(key));

    /// <summary>The same, where those that are lists may come again, as <see cref="Repeated"/> ones do.</summary>
    public void RepeatedLists(IEnumerable<Key> keys)
    {
        foreach (var key in keys)
        {
            var option = Offer(key);
            option.Arity = key.IsList ? ArgumentArity.OneOrMore : option.Arity;
        }
    }

    /// <summary>Flags that together give one value.</summary>
    public Flag<T> Flags<T>(IEnumerable<Key> keys, Func<KeyValues, T> read)
    {
        Flags(keys);
        return new(() => read(Values));
    }

    public Flag<string> Operand(string name, string description)
    {
        var words = Operands(name, description, ArgumentArity.ExactlyOne);
        return new(() => words.Value[0]);
    }

    public Flag<string[]> Operands(string name, string description, ArgumentArity arity)
    {
        var argument = new Argument<string[]>(name) { Description = description, Arity = arity, CustomParser = Texts };
        Add(argument);
        return new(() => _parsed?.GetValue(argument) ?? []);
    }

    /// <summary>Takes the flags' values from a command line.</summary>
    public void Take(ParseResult parsed)
    {
        Dictionary<Key, string[]> given = [];
        foreach (var (key, option) in _flags)
        {
            if (parsed.GetResult(option) is { Implicit: false } result)
            {
                given[key] = [.. Texts(result).DefaultIfEmpty("yes")];
            }
        }

        _parsed = parsed;
        Values = new KeyValues(given);
    }

    /// <summary>Sets work that Ctrl-C may end at once.</summary>
    public Command Runs(Action work)
    {
        SetAction(parsed =>
        {
            Take(parsed);
            work();
        });
        return this;
    }

    /// <summary>
    /// Sets work that is told of Ctrl-C, so that it can stop its targets. It returns the exit status.
    /// </summary>
    public Command Runs(Func<CancellationToken, int> work)
    {
        SetAction((parsed, cancel) => Task.Run(() =>
        {
            try
            {
                Take(parsed);
                return work(cancel);
            }
            catch (TargetException) when (cancel.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(200)))
            {
                // A terminal's Ctrl-C reaches the target too, and may end it first.
                throw new OperationCanceledException(cancel);
            }
        }, CancellationToken.None));
        return this;
    }

    /// <summary>Adds <c>--out</c>, and sets work whose output goes there.</summary>
    public Command Writes(Func<CancellationToken, RunOutput> work) =>
        Writes((folder, cancel) => folder.Publish(work(cancel), cancel));

    /// <summary>The same for work that publishes its own output, and returns the exit status.</summary>
    public Command Writes(Func<ResultFolder, CancellationToken, int> work, string? usualName = null)
    {
        var usual = $"leoclock-{usualName ?? Name}";
        var path = Flag(Keys.Folder("out", $"The folder for the results. [default: {usual}]"));
        return Runs(cancel =>
        {
            using var folder = new ResultFolder(path.Value ?? usual);
            return work(folder, cancel);
        });
    }

    private Option Offer(Key key)
    {
        Option option = key.Kind == KeyKind.Switch
            ? new Option<bool>($"--{key.Name}")
            : new Option<string[]>($"--{key.Name}")
            {
                HelpName = key.Form,
                Arity = key.IsRepeatable ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne,
                AllowMultipleArgumentsPerToken = key.IsRepeatable,
                CustomParser = result => Checked(key, result),
            };
        option.Description = key.Description;
        _flags.Add(key, option);
        Add(option);
        return option;
    }

    private static string[] Texts(SymbolResult result) => [.. result.Tokens.Select(token => token.Value)];

    private static string[] Checked(Key key, ArgumentResult result)
    {
        var texts = Texts(result);
        foreach (var text in texts)
        {
            // The parser takes a mistyped flag for one more value.
            if (key.IsRepeatable && text.StartsWith("--", StringComparison.Ordinal))
            {
                result.AddError($"'{text}' is not an option of this command.");
            }
            else if (key.Problem(text) is { } problem)
            {
                result.AddError($"--{problem}");
            }
        }

        return texts;
    }
}
