namespace LeoClock.Formats;

public enum KeyKind
{
    Value,

    /// <summary>Yes or no. As a flag, it needs no value.</summary>
    Switch,

    /// <summary>A path that must exist. In a study file, it counts from the file's folder.</summary>
    File,

    /// <summary>A path likewise, which need not exist yet.</summary>
    Folder,
}

/// <summary>A setting: <c>name = value</c> in a study file, and <c>--name value</c> on the command line.</summary>
/// <param name="form">What the help shows in place of the value.</param>
public abstract class Key(string name, string form, string description)
{
    public string Name => name;

    public string Form => form;

    public string Description => description;

    public KeyKind Kind { get; init; }

    public bool IsRepeatable { get; init; }

    /// <summary>Whether its value is a list, which it may be given again to add to.</summary>
    public abstract bool IsList { get; }

    /// <summary>What is wrong with a value, starting with the key's name; null for a good one.</summary>
    public abstract string? Problem(string text);
}

/// <param name="parse">
/// Throws a <see cref="FormatException"/> whose message goes on from the quoted value: "is not ...".
/// </param>
public sealed class Key<T>(string name, string form, string description, Func<string, T> parse)
    : Key(name, form, description)
{
    public override bool IsList => typeof(T).IsArray;

    public T Parse(string text) => parse(text);

    public override string? Problem(string text)
    {
        try
        {
            _ = parse(text);
            return null;
        }
        catch (FormatException e)
        {
            return $"{Name}: '{text}' {e.Message}.";
        }
    }
}
