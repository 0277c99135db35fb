using System.Globalization;
using System.Text.Json;
using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>Reads and writes a scenario's <c>fault</c> line.</summary>
internal static class FaultClause
{
    // A pseudo-terminal holds 4 KB that nobody has read.
    private const int MostJunkBytes = 3000;

    // Beyond this share, a reply of seven frames may not come whole in the link's five seconds.
    private const double LargestShare = 0.25;

    private const int MostUpsets = 10_000;

    private static readonly Duration LongestCut = Duration.FromMinutes(10);
    private static readonly Dictionary<string, FaultKind> Kinds = Enum.GetValues<FaultKind>().ToDictionary(NameOf);

    /// <summary>The kind as scenarios spell it.</summary>
    public static string NameOf(FaultKind kind) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{kind}");

    /// <param name="span">How long the input is.</param>
    public static Fault Read(Clause clause, Duration span)
    {
        if (!Kinds.TryGetValue(clause.Name.Replace('_', '-'), out var kind))
        {
            throw clause.Error($"there is no such fault; they are {string.Join(", ", Kinds.Keys)}");
        }

        var fault = new Fault(
            kind, clause.Time("at") ?? Duration.Zero, ReadLength(clause, kind), ReadSize(clause, kind));
        clause.End();
        if (fault.At > span)
        {
            throw clause.Error($"it would never happen, since the input ends at {span}");
        }

        return kind == FaultKind.LinkCut && fault.For > LongestCut
            ? throw clause.Error($"a cut lasts in wall time, and at most {LongestCut}")
            : fault;
    }

    /// <summary>The line's value, which <see cref="Read"/> turns into the same fault.</summary>
    public static string Write(Fault fault)
    {
        var number = fault.Size.ToString("R", CultureInfo.InvariantCulture);
        var length = fault.For is { } time ? $" for {time}" : "";
        var size = SizeKey(fault.Kind) switch
        {
            null => "",
            "by" => $" by {Duration.FromSeconds(fault.Size)}",
            "size" when fault.Kind != FaultKind.FrequencyStep => $" size {number}ns",
            var key => $" {key} {number}",
        };
        return $"{NameOf(fault.Kind)} at {fault.At}{length}{size}";
    }

    private static Duration? ReadLength(Clause clause, FaultKind kind) => kind switch
    {
        <= FaultKind.TruncatedFrames => clause.Time("for"),
        FaultKind.LinkCut or (>= FaultKind.Outliers and <= FaultKind.WrongSigma) or >= FaultKind.LostPulse =>
            clause.Required("for", clause.Time),
        FaultKind.StuckActuator or FaultKind.WrongSign => clause.Required("for", clause.Time),
        _ => null,
    };

    private static string? SizeKey(FaultKind kind) => kind switch
    {
        <= FaultKind.TruncatedFrames => "share",
        FaultKind.Junk => "bytes",
        (>= FaultKind.PhaseStep and <= FaultKind.Ramp) or FaultKind.WrongSigma => "size",
        FaultKind.WrongTime or FaultKind.WrongTone => "by",
        FaultKind.WrongPosition => "metres",
        FaultKind.WrongTemperature => "kelvin",
        FaultKind.Upset => "bits",
        _ => null,
    };

    private static double ReadSize(Clause clause, FaultKind kind)
    {
        return SizeKey(kind) switch
        {
            null => 0,
            "share" => Within("share", 0, LargestShare),
            "bytes" => Within("bytes", 1, MostJunkBytes),
            "bits" => Within("bits", 1, MostUpsets),
            "by" => clause.Required("by", clause.SignedTime).Seconds,
            "size" when kind == FaultKind.FrequencyStep => Within("size", -1e-3, 1e-3),
            "size" => clause.Required("size", clause.Nanoseconds),
            var key => clause.Required(key, clause.Number),
        };

        double Within(string key, double least, double most) =>
            clause.Required(key, clause.Number) is var value && value >= least && value <= most
                ? value
                : throw clause.Error($"{key} must be from {least} to {most}");
    }
}
