namespace LeoClock.Formats;

/// <summary>The values that some keys were given, each already checked.</summary>
public sealed class KeyValues(IEnumerable<KeyValuePair<Key, string[]>> given)
{
    private readonly Dictionary<Key, string[]> _texts = new(given);

    public bool Has(Key key) => _texts.ContainsKey(key);

    /// <summary>Null, or false, where the key was not given.</summary>
    public T? Get<T>(Key<T> key) => _texts.TryGetValue(key, out var texts) ? key.Parse(texts[0]) : default;

    /// <summary>The items of all of a key's lines, in order.</summary>
    public T[] All<T>(Key<T[]> key) => [.. _texts.GetValueOrDefault(key, []).SelectMany(key.Parse)];

    /// <summary>Refuses the first of those keys that is given, unless what it needs holds.</summary>
    /// <param name="need">Ends the sentence "--key needs".</param>
    public void Require(bool holds, string need, params IEnumerable<Key> keys)
    {
        if (!holds && keys.FirstOrDefault(Has) is { } given)
        {
            throw new InputException($"--{given.Name} needs {need}");
        }
    }

    /// <summary>These values, and those of <paramref name="fallback"/> for the keys that have none here.</summary>
    public KeyValues Over(KeyValues fallback) => new(_texts.Concat(fallback._texts.Where(pair => !Has(pair.Key))));
}
