using LeoClock.Analysis;
using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>
/// The files of the true clock that solutions are to be scored against. Without files, it changes nothing.
/// </summary>
/// <param name="Selection">The true clock's id, where it is not the solutions'.</param>
/// <param name="RemovesDatum">Whether to move the truth by the median of the solutions' error.</param>
public sealed record TruthSource(IReadOnlyList<string> Files, string? Selection, bool RemovesDatum)
{
    private string Paths => string.Join(", ", Files);

    /// <inheritdoc cref="AddTo(IReadOnlyList{ClockSeries})"/>
    public ClockSeries AddTo(ClockSeries clock) => AddTo([clock])[0];

    /// <summary>Gives each clock its <see cref="ClockSeries.TrueClock"/>.</summary>
    /// <exception cref="InputException">The files don't hold a clock's truth, or hold it for other times.</exception>
    public IReadOnlyList<ClockSeries> AddTo(IReadOnlyList<ClockSeries> clocks)
    {
        if (Files.Count == 0)
        {
            return clocks;
        }

        var truths = Read();
        return [.. clocks.Select(clock => Joined(clock, TruthOf(clock, truths, isAlone: clocks.Count == 1)))];
    }

    /// <summary>The one clock of the files, to simulate solutions of.</summary>
    public ClockSeries ReadOnly() => Read() is var truths && truths is [var only]
        ? only
        : throw new InputException(Paths, $"choose with --truth-clock from {ClockSelection.List(truths)}");

    private IReadOnlyList<ClockSeries> Read() =>
        new ClockSource(Files) { Selection = Selection ?? "all" }.ReadToScore();

    private ClockSeries TruthOf(ClockSeries clock, IReadOnlyList<ClockSeries> truths, bool isAlone)
    {
        var named = truths.FirstOrDefault(truth => truth.Id.Equals(clock.Id, StringComparison.OrdinalIgnoreCase));

        // Two satellites' ids name two clocks. Any other two names may be one clock's.
        var mayBeSame = truths is [var only] && (Selection is not null || !IsSatellite(only) || !IsSatellite(clock));
        return named ?? (isAlone && mayBeSame ? truths[0] : throw new InputException(
            Paths,
            $"there is no true clock {clock.Id}; choose with --truth-clock from {ClockSelection.List(truths)}"));

        static bool IsSatellite(ClockSeries series) => SatelliteId.Parse(series.Id) is not null;
    }

    private ClockSeries Joined(ClockSeries clock, ClockSeries truth)
    {
        var error = SolutionError.Of(clock, truth);
        if (error.Count == 0)
        {
            throw new InputException(
                Paths, $"the truth runs {Times(truth)}, and does not overlap the solutions, {Times(clock)}");
        }

        clock = clock.WithNotes(truth.Notes.Except(clock.Notes).Select(note => $"In the truth: {note}"));
        if (!RemovesDatum)
        {
            return clock with { TrueClock = truth };
        }

        var datum = new ClockOffset(error.Median);
        var moved = truth.Samples.Select(sample => sample with { Offset = sample.Offset + datum });
        var note =
            $"A constant datum difference of {Figures.Nanoseconds(error.Median)} ns was taken out, in hindsight: "
            + "the truth was moved by the median of the solutions' error.";
        return clock.WithNotes(note) with { TrueClock = truth with { Samples = [.. moved] } };
    }

    private static string Times(ClockSeries clock) => $"from {clock.Samples[0].Time} to {clock.Samples[^1].Time}";
}
