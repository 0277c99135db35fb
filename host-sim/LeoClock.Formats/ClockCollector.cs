using System.Runtime.InteropServices;
using LeoClock.Prediction;
using LeoClock.Simulation;

namespace LeoClock.Formats;

/// <summary>Gathers one file's samples by clock, in whatever order they come.</summary>
internal sealed class ClockCollector(string path)
{
    private readonly List<ClockSeries> _finished = [];
    private readonly Dictionary<string, Track> _tracks = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _notes = [];

    public bool IsSimulated { get; set; }

    /// <param name="sample">Null where the file lists the clock but has no value for it.</param>
    public void Add(ReadOnlySpan<char> id, long line, ClockSample? sample)
    {
        var track = TrackOf(id);
        if (sample is { } value)
        {
            track.Samples.Add(value);
            track.Lines.Add((int)line);
        }
    }

    /// <summary>A sentence about the whole file.</summary>
    public void Note(string sentence) => _notes.Add(About(path, sentence));

    /// <summary>A sentence about one clock.</summary>
    public void Note(string id, string sentence) => TrackOf(id).Notes.Add(About(path, sentence));

    public void FlagStep(string id, GpsInstant time) => TrackOf(id).Steps.Add(time);

    /// <param name="change">Of the clock's rate, in ns/s.</param>
    public void Command(string id, GpsInstant time, double change) => TrackOf(id).Commands.Add((time, change));

    /// <summary>
    /// Marks where a table's header comes again: at a page break, or where another file was joined on.
    /// </summary>
    public void MarkJoin()
    {
        foreach (var track in _tracks.Values)
        {
            track.Joins.Add(track.Samples.Count);
        }
    }

    /// <summary>Gives the samples their times, where they were added with their row's number in place of one.</summary>
    public void SetTimes(GpsInstant[] byRow)
    {
        foreach (var track in _tracks.Values)
        {
            foreach (ref var sample in CollectionsMarshal.AsSpan(track.Samples))
            {
                sample = sample with { Time = byRow[sample.Time.Nanoseconds] };
            }
        }
    }

    /// <summary>
    /// Starts the next of several products that were joined into one file. They may overlap as separate files do.
    /// </summary>
    public void StartPart()
    {
        foreach (var (id, track) in _tracks)
        {
            _finished.AddRange(Parts(id, track).Select(samples => new ClockSeries(id, samples)
            {
                Notes = track.Notes,
                FlaggedSteps = track.Steps,
                RateChanges = [.. track.Commands.Distinct().Order()],
            }));
        }

        _tracks.Clear();
    }

    public IReadOnlyList<ClockSeries> Finish()
    {
        StartPart();
        return _finished.ConvertAll(clock => clock with
        {
            Notes = [.. _notes, .. clock.Notes],
            IsSimulated = IsSimulated || clock.Id.Equals(SimulatedClock.Id, StringComparison.OrdinalIgnoreCase),
        });
    }

    /// <summary>A note with the name of its file.</summary>
    public static string About(string path, string sentence) => $"{Path.GetFileName(path)}: {sentence}";

    private Track TrackOf(ReadOnlySpan<char> id)
    {
        var lookup = _tracks.GetAlternateLookup<ReadOnlySpan<char>>();
        return lookup.TryGetValue(id, out var track) ? track : lookup[id] = new Track();
    }

    /// <summary>
    /// Samples that run back only at joins are overlapping files. Any others are one series, out of order.
    /// </summary>
    private List<ClockSample>[] Parts(string id, Track track)
    {
        var samples = track.Samples;
        var restarts = Enumerable
            .Range(0, samples.Count)
            .Where(i => i > 0 && samples[i].Time <= samples[i - 1].Time)
            .ToList();
        if (restarts.Count == 0)
        {
            return [samples];
        }

        return restarts.TrueForAll(track.Joins.Contains)
            ? [.. restarts.Prepend(0).Zip(restarts.Append(samples.Count), (from, to) => samples[from..to])]
            : [Sorted(id, track)];
    }

    private List<ClockSample> Sorted(string id, Track track)
    {
        var samples = track.Samples;
        var sorted = new List<ClockSample>(samples.Count);
        var keptLine = 0;
        foreach (var row in Enumerable.Range(0, samples.Count).OrderBy(row => samples[row].Time))
        {
            var sample = samples[row];
            if (sorted.Count == 0 || sorted[^1].Time != sample.Time)
            {
                sorted.Add(sample);
                keptLine = track.Lines[row];
            }
            else if (sorted[^1].Offset != sample.Offset)
            {
                var clock = id == ClockSeries.Unnamed ? "the clock" : id;
                throw new InputException(
                    path,
                    track.Lines[row],
                    $"{clock} is {sample.Offset} at {sample.Time}, "
                    + $"but line {keptLine} gives {sorted[^1].Offset} for the same time");
            }
        }

        return sorted;
    }

    private sealed class Track
    {
        public List<ClockSample> Samples { get; } = [];

        public List<int> Lines { get; } = [];

        public HashSet<int> Joins { get; } = [];

        public List<string> Notes { get; } = [];

        public List<GpsInstant> Steps { get; } = [];

        public List<(GpsInstant Time, double Change)> Commands { get; } = [];
    }
}
