using LeoClock.Analysis;
using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>What one file, or one of several products joined in a file, has of a clock.</summary>
internal sealed record ClockPart(string Path, ClockSeries Clock)
{
    public IReadOnlyList<ClockSample> Samples => Clock.Samples;

    public string Name => System.IO.Path.GetFileName(Path);

    public bool Spans(GpsInstant time) => Samples[0].Time <= time && time <= Samples[^1].Time;
}

/// <summary>
/// Joins a clock's parts. Each has a datum of its own, so every stretch of time is taken from one of them alone:
/// the one that starts later, which gives midnight to the day that it opens.
/// </summary>
internal static class ClockMerge
{
    private const int MostSeamsListed = 4;

    // Over a longer gap, in intervals, the clock's own wander hides the jump between two parts.
    private const int LongestSeam = 3;

    public static ClockSeries Of(IReadOnlyList<ClockPart> all)
    {
        if (all is [var only])
        {
            return only.Clock;
        }

        // In rising precedence. Of two that start together, the one with more samples wins.
        var parts = all.Where(part => part.Samples.Count > 0)
            .OrderBy(part => (part.Samples[0].Time, part.Samples.Count))
            .ToList();
        var kept = parts
            .SelectMany((_, rank) => Unopposed(parts, rank))
            .OrderBy(row => row.Part.Samples[row.Index].Time)
            .ToList();
        var id = all[0].Clock.Id;
        return new ClockSeries(id, WithPositions(kept.ConvertAll(row => row.Part.Samples[row.Index]), parts))
        {
            IsSimulated = all.Any(part => part.Clock.IsSimulated),
            FlaggedSteps = [.. all.SelectMany(part => part.Clock.FlaggedSteps).Distinct().Order()],
            RateChanges = [.. all.SelectMany(part => part.Clock.RateChanges).Distinct().Order()],
            Notes = [.. all.SelectMany(part => part.Clock.Notes).Distinct(), .. Describe(id, parts, kept)],
        };
    }

    private static IEnumerable<(ClockPart Part, int Index)> Unopposed(List<ClockPart> parts, int rank)
    {
        var part = parts[rank];
        var rivals = parts.Skip(rank + 1).Where(rival => part.Spans(rival.Samples[0].Time)).ToList();
        return Enumerable.Range(0, part.Samples.Count)
            .Where(index => !rivals.Exists(rival => rival.Spans(part.Samples[index].Time)))
            .Select(index => (part, index));
    }

    /// <summary>A position has no datum, so an orbit file may lend its own to a clock file's samples.</summary>
    private static List<ClockSample> WithPositions(List<ClockSample> samples, List<ClockPart> parts)
    {
        if (samples.TrueForAll(sample => sample.Position is not null))
        {
            return samples;
        }

        var positions = new Dictionary<GpsInstant, EarthFixedPosition?>();
        foreach (var sample in parts.SelectMany(part => part.Samples).Where(sample => sample.Position is not null))
        {
            positions[sample.Time] = sample.Position;
        }

        return positions.Count == 0
            ? samples
            : samples.ConvertAll(Placed);

        ClockSample Placed(ClockSample sample) =>
            sample with { Position = sample.Position ?? positions.GetValueOrDefault(sample.Time) };
    }

    private static IEnumerable<string> Describe(
        string id, List<ClockPart> parts, List<(ClockPart Part, int Index)> kept)
    {
        var clock = id == ClockSeries.Unnamed ? "the clock" : id;
        if (parts.Sum(part => part.Samples.Count) - kept.Count is > 0 and var dropped)
        {
            yield return $"The files overlap. Each stretch is taken from the file that starts later, "
                + $"which leaves out {dropped} samples of {clock}.";
        }

        var seams = kept.Zip(kept.Skip(1))
            .Where(pair => !ReferenceEquals(pair.First.Part, pair.Second.Part))
            .Select(pair =>
                (From: pair.First.Part, To: pair.Second.Part, At: pair.Second.Part.Samples[pair.Second.Index]))
            .Select(seam => (seam.From, seam.To, seam.At.Time, Jump: Jump(seam.From, seam.At)))
            .Where(seam => seam.Jump is not null)
            .ToList();
        var listed = seams
            .OrderByDescending(seam => Math.Abs(seam.Jump!.Value))
            .Take(MostSeamsListed)
            .OrderBy(seam => seam.Time);
        foreach (var (from, to, time, jump) in listed)
        {
            yield return $"At {time}, where {to.Name} takes over from {from.Name}, "
                + $"{clock} has a jump of {Figures.Nanoseconds(jump)} ns.";
        }

        if (seams.Count > MostSeamsListed)
        {
            yield return $"At {seams.Count - MostSeamsListed} more seams between files, {clock} has smaller jumps.";
        }
    }

    /// <summary>
    /// A sample minus what the part before it gives for the same time, in ns; null if that ends long before.
    /// </summary>
    private static double? Jump(ClockPart before, ClockSample sample)
    {
        var nearest = before.Samples.Nearest(sample.Time);
        var interval = Sampling.Of(before.Samples.Select(one => one.Time)).Interval;
        var distance = Math.Abs((sample.Time - before.Samples[nearest].Time).Seconds);
        return distance > LongestSeam * interval.Seconds
            ? null
            : (sample.Offset - before.Samples.Carried(nearest, sample.Time)).Nanoseconds;
    }
}
