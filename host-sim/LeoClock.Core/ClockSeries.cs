using LeoClock.Prediction;

namespace LeoClock;

/// <summary>One clock's samples, in strictly rising time.</summary>
/// <param name="Id">As the product names it, such as <c>L40</c> or <c>G01</c>.</param>
public sealed record ClockSeries(string Id, IReadOnlyList<ClockSample> Samples)
{
    /// <summary>The longest even grid that a series is laid on.</summary>
    public const int MostIntervals = 50_000_000;

    /// <summary>The id of the clock in a file that names none.</summary>
    public const string Unnamed = "clock";

    /// <summary>Whether its file says that it was simulated.</summary>
    public bool IsSimulated { get; init; }

    /// <summary>
    /// Sentences on what was assumed, left out or mended in reading it. They go wherever its figures go.
    /// </summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The first epoch after each discontinuity that its file flags.</summary>
    public IReadOnlyList<GpsInstant> FlaggedSteps { get; init; } = [];

    /// <summary>
    /// What the clock really did, where the samples are only solutions of it. Scores then go by this.
    /// </summary>
    public ClockSeries? TrueClock { get; init; }

    /// <summary>The commanded changes of its rate, in ns/s and in time order. The samples have their effect.</summary>
    public IReadOnlyList<(GpsInstant Time, double Change)> RateChanges { get; init; } = [];

    public Duration Span => Samples[^1].Time - Samples[0].Time;

    public ClockSeries WithNotes(params IEnumerable<string> notes) => this with { Notes = [.. Notes, .. notes] };

    /// <summary>The clocks' notes, each once, and no more than a reader will take in.</summary>
    public static IReadOnlyList<string> NotesOf(IEnumerable<ClockSeries> clocks)
    {
        const int Most = 12;
        var notes = clocks.SelectMany(clock => clock.Notes).Distinct().ToList();
        var more = $"There are {notes.Count - Most} more such notes; 'leoclock inspect --clock ID' lists a clock's.";
        return notes.Count <= Most ? notes : [.. notes.Take(Most), more];
    }
}
