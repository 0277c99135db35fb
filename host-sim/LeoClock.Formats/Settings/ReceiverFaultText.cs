using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>Reads and writes a receiver's fault, in words such as <c>missing-uplink at 2h for 30min</c>.</summary>
public static class ReceiverFaultText
{
    private const double LargestSize = 1e9;

    public static string Kinds => string.Join(", ", Words.Names<ReceiverFaultKind>());

    public static Key<ReceiverFault[]> Key { get; } = Keys.Phrase<ReceiverFault>(
        "fault",
        "'KIND at D [for D] [by N]'",
        $"Faults to inject: {Kinds}.",
        text => [Parse(text) ?? throw new FormatException($"the kinds are {Kinds}")]);

    public static string Write(ReceiverFault fault)
    {
        var length = fault.For > Duration.Zero ? $" for {fault.For}" : "";
        var size = fault.Size is { } by ? FormattableString.Invariant($" by {by:R}") : "";
        return $"{Figures.Name(fault.Kind)} at {fault.At}{length}{size}";
    }

    /// <summary>Null unless the text is <c>KIND at D [for D] [by N]</c>.</summary>
    public static ReceiverFault? Parse(string text)
    {
        var words = text.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words is not [var name, "at", ..]
            || words.Length % 2 == 0
            || Words.NameOrNull<ReceiverFaultKind>(name) is not { } kind)
        {
            return null;
        }

        var fault = new ReceiverFault(kind, default);
        foreach (var pair in words[1..].Chunk(2))
        {
            fault = pair[0] switch
            {
                _ when fault is null => null,
                "at" when Quantities.SpanOrZero(pair[1]) is { } span => fault with { At = span },
                "for" when Quantities.SpanOrZero(pair[1]) is { } span => fault with { For = span },
                "by" when Numbers.Real(pair[1]) is { } size && Math.Abs(size) <= LargestSize =>
                    fault with { Size = size },
                _ => null,
            };
        }

        return fault;
    }
}
