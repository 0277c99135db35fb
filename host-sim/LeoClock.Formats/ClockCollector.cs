using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>Gathers one file's samples by clock, in whatever order they come.</summary>
internal sealed class ClockCollector(string path)
{
    private readonly List<ClockSeries> _finished = [];
    private readonly Dictionary<string, Track> _tracks = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="sample">Null where the file lists the clock but has no value for it.</param>
    public void Add(ReadOnlySpan<char> id, long line, ClockSample? sample)
    {
        var lookup = _tracks.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!lookup.TryGetValue(id, out var track))
        {
            lookup[id] = track = new Track();
        }

        if (sample is { } value)
        {
            track.IsRising &= track.Samples.Count == 0 || track.Samples[^1].Time < value.Time;
            track.Samples.Add(value);
            track.Lines.Add(line);
        }
    }

    /// <summary>Starts the next of several products that were joined into one file. They may overlap as separate files do.</summary>
    public void StartPart()
    {
        _finished.AddRange(_tracks.Select(pair => new ClockSeries(pair.Key, pair.Value.IsRising ? pair.Value.Samples : Sorted(pair.Key, pair.Value))));
        _tracks.Clear();
    }

    public IReadOnlyList<ClockSeries> Finish()
    {
        StartPart();
        return _finished;
    }

    private List<ClockSample> Sorted(string id, Track track)
    {
        var sorted = new List<ClockSample>(track.Samples.Count);
        long keptLine = 0;
        foreach (var (sample, line) in track.Samples.Zip(track.Lines).OrderBy(row => row.First.Time))
        {
            if (sorted.Count == 0 || sorted[^1].Time != sample.Time)
            {
                sorted.Add(sample);
                keptLine = line;
            }
            else if (sorted[^1].Offset != sample.Offset)
            {
                var clock = id == ClockFiles.UnnamedClock ? "the clock" : id;
                throw new InputException(path, line, $"{clock} is {sample.Offset} at {sample.Time}, but line {keptLine} gives {sorted[^1].Offset} for the same time");
            }
        }

        return sorted;
    }

    private sealed class Track
    {
        public List<ClockSample> Samples { get; } = [];

        public List<long> Lines { get; } = [];

        public bool IsRising { get; set; } = true;
    }
}
