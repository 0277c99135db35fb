using System.Text.Json.Nodes;
using LeoClock.Prediction;
using LeoClock.Simulation;

namespace LeoClock.Reports;

/// <summary>The clock that a report is about.</summary>
/// <param name="Input">The names of its files.</param>
public sealed record Subject(string Id, string Input, bool IsSimulated)
{
    private const int Schema = 1;
    private const string Simulated =
        "This clock is simulated. The figures hold for the noise and terms that it was given, "
        + "not for a real oscillator.";

    public Subject(ClockSeries clock, string input)
        : this(clock.Id, input, clock.IsSimulated)
    {
        Notes = [.. clock.Notes, .. ScoringCaveats.TrueClock([clock]), .. ScoringCaveats.Commands([clock])];
        HasTruth = clock.TrueClock is not null;
        IsMeasured = !(clock.TrueClock ?? clock).IsSimulated;
    }

    /// <summary>Whether its figures are against a true clock, and not against its own solutions.</summary>
    public bool HasTruth { get; }

    /// <summary>Whether the clock itself is real, though its solutions may be simulated.</summary>
    public bool IsMeasured { get; } = !IsSimulated;

    /// <inheritdoc cref="ClockSeries.Notes"/>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public string Name => Id is ClockSeries.Unnamed or SimulatedClock.Id ? Input : $"clock {Id}";

    public IEnumerable<string> Caveats => !IsMeasured ? [Simulated, .. Notes] : Notes;

    /// <summary>The caveat for a profile that may have seen this clock.</summary>
    public IEnumerable<string> InSample(PredictorSettings settings) =>
        IsMeasured && settings.Model == ModelKind.Adaptive && settings.Name == Profiles.Sentinel6A.Name
            ?
            [
                "The sentinel-6a profile was tuned on the arc of 2024-01-11, so its figures on that arc are in-sample. "
                + "--profile generic with --orbit-period has no such help.",
            ]
            : [];

    /// <summary>A page that opens with the answer and the caveats.</summary>
    public Page Open(string title, string answer, IEnumerable<string> caveats) =>
        caveats.Aggregate(new Page($"{title} {Name}").Lead(answer), (page, caveat) => page.Caveat(caveat));

    /// <summary>A summary.json that starts with the keys common to all.</summary>
    public JsonObject Summary(IEnumerable<string> caveats, JsonObject rest) => new(
    [
        new("schema", Schema),
        new("input", Input),
        new("clock", Id),
        new("synthetic", IsSimulated),
        new("scored_against", HasTruth ? "truth" : "solutions"),
        new("caveats", new JsonArray([.. caveats.Select(caveat => JsonValue.Create(caveat))])),
        .. rest.Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone())),
    ]);
}
