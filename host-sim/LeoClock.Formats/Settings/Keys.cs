using System.Numerics;
using LeoClock.Gnss;
using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>The kinds of key that commands and studies are made of.</summary>
public static class Keys
{
    /// <param name="read">Gives null for text that is not what is <paramref name="expected"/>.</param>
    /// <param name="expected">Ends the sentence "… is not".</param>
    public static Key<T?> Of<T>(string name, string form, string description, Func<string, T?> read, string expected) =>
        new(name, form, description, text => read(text) ?? throw new FormatException($"is not {expected}"));

    public static Key<string?> Text(string name, string form, string description) =>
        new(name, form, description, text => text);

    public static Key<string[]> Texts(string name, string form, string description) =>
        new(name, form, description, text => [text]);

    public static Key<string?> File(string name, string description) =>
        new(name, "F", description, text => text) { Kind = KeyKind.File };

    public static Key<string[]> Files(string name, string description) =>
        new(name, "F...", description, text => [text]) { Kind = KeyKind.File, IsRepeatable = true };

    public static Key<string?> Folder(string name, string description) =>
        new(name, "DIR", description, text => text) { Kind = KeyKind.Folder };

    public static Key<bool> Switch(string name, string description) =>
        new(name, "", description, YesOrNo) { Kind = KeyKind.Switch };

    public static Key<double?> Number(string name, string unit, string description, double least, double most) => Of(
        name, unit, description, text => Within(Numbers.Real(text), least, most), $"a number from {least} to {most}");

    public static Key<int?> Count(string name, string description, int least, int most) => Of(
        name,
        "N",
        description,
        text => Within(Numbers.Whole(text), least, most),
        $"a whole number from {least} to {most}");

    public static Key<Duration?> Span(string name, string description) =>
        new(name, "D", description, text => PositiveSpan(text));

    public static Key<Duration?> SpanOrZero(string name, string description) =>
        Of(name, "D", description, Quantities.SpanOrZero, "a duration such as 30, 30s, 5min or 8h");

    /// <summary>A list with commas, given back in rising order without repeats.</summary>
    public static Key<Duration[]> Spans(string name, string description) =>
        new(name, "D,...", description, text => [.. text.Split(',').Select(PositiveSpan).Distinct().Order()]);

    public static Key<T?> Choice<T>(string name, string description)
        where T : struct, Enum => new(name, string.Join('|', Words.Names<T>()), description, text =>
            Words.NameOrNull<T>(text)
                ?? throw new FormatException($"is not one of {string.Join(", ", Words.Names<T>())}"));

    /// <summary>A list of an enumeration's names with commas, given back without repeats.</summary>
    public static Key<T[]> Choices<T>(string name, string description)
        where T : struct, Enum
    {
        var one = Choice<T>(name, description);
        return new(name, one.Form, description, text =>
            [.. text.Split(',', StringSplitOptions.TrimEntries).Select(word => one.Parse(word)!.Value).Distinct()]);
    }

    /// <summary>A key whose value is a few words.</summary>
    /// <param name="parse">Throws a <see cref="FormatException"/> that gives the reason.</param>
    public static Key<T[]> Phrase<T>(
        string name, string form, string description, Func<string, IEnumerable<T>> parse, bool repeats = true)
    {
        return new(name, form, description, Parse) { IsRepeatable = repeats };

        T[] Parse(string text)
        {
            try
            {
                return [.. parse(text)];
            }
            catch (FormatException e)
            {
                throw new FormatException($"is not of the form {form}: {e.Message}", e);
            }
        }
    }

    /// <summary>Words such as <c>C01,C02=value</c>.</summary>
    public static Key<Rule<T>[]> Rules<T>(string name, string valueName, string description, Func<string, T> parse) =>
        Phrase(name, $"WHO={valueName}...", description, text => Words.Of(text).Select(word =>
        {
            var sides = word.Split('=');
            Words.Require(sides.Length == 2 && sides[0].Length > 0, $"'{word}' needs a name, one '=' and a value");
            return new Rule<T>(sides[0].Split(','), parse(sides[1]));
        }));

    public static Key<string?> Satellites(string description = "Ids or system letters, with commas.") =>
        Text("satellites", "IDS", description);

    public static Key<double?> NoiseFactor() =>
        Number("noise", "FACTOR", "Multiplies the noise and multipath.", 0, 100);

    public static Key<int?> Seed(string made) =>
        Count("seed", $"The same seed gives the same {made}. [default: 1]", 0, int.MaxValue);

    /// <summary>System letters, given back in the order of <see cref="BandPair.Systems"/>.</summary>
    public static Key<string?> Systems(string byDefault) => Of(
        "systems",
        "LETTERS",
        $"Which of G (GPS), E (Galileo) and C (BDS) to use, such as G or G,E. [default: {byDefault}]",
        SystemLetters,
        "a choice of the letters G, E and C");

    private static string? SystemLetters(string text)
    {
        var letters = text.ToUpperInvariant().Where(letter => letter is not (',' or '+' or ' ')).ToList();
        var areKnown = letters.Count > 0 && letters.TrueForAll(BandPair.Systems.Contains);
        return areKnown ? string.Concat(BandPair.Systems.Where(letters.Contains)) : null;
    }

    private static T? Within<T>(T? value, T least, T most)
        where T : struct, INumber<T> => value >= least && value <= most ? value : null;

    private static Duration PositiveSpan(string text) =>
        Quantities.Span(text) ?? throw new FormatException("is not a positive duration such as 30, 30s, 5min or 8h");

    private static bool YesOrNo(string text) => text.ToUpperInvariant() switch
    {
        "YES" or "ON" or "TRUE" => true,
        "NO" or "OFF" or "FALSE" => false,
        _ => throw new FormatException("is neither yes nor no"),
    };
}
