using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>Orbits from SP3, GNV1B, OEM and two-line elements, to lend positions to clocks that have none.</summary>
public sealed class PositionFiles
{
    // From the Earth's centre, in metres: under the ground, and far past any navigation satellite.
    private const double LowestRadius = 6.3e6;
    private const double HighestRadius = 1e9;

    private readonly string _source;
    private readonly List<string> _notes = [];
    private readonly List<ElementSet> _elements = [];
    private readonly Dictionary<string, TabulatedOrbit> _orbits;

    public PositionFiles(IReadOnlyList<string> paths)
    {
        _source = string.Join(", ", paths);
        _orbits = paths.Select(ReadFile)
            .Where(records => records.Count > 0)
            .OrderByDescending(records => records[0].Time)
            .SelectMany(records => records)
            .GroupBy(record => record.Satellite, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(records => records.Key, Tabulate, StringComparer.OrdinalIgnoreCase);
        if (_elements.Count > 0 && _orbits.Count > 0)
        {
            throw new InputException(_source, "give --positions either two-line elements or tabulated orbits");
        }
    }

    /// <summary>The clock with its satellite's position at each sample that the orbit covers.</summary>
    public ClockSeries AddTo(ClockSeries clock)
    {
        List<string> notes = [.. _notes.Distinct()];
        List<GpsInstant> times = [.. clock.Samples.Select(sample => sample.Time)];
        var (satellite, positions) = _elements.Count > 0
            ? FromElements(clock.Id, times, notes.Add)
            : FromTable(clock.Id, times);
        var placed = positions.Count(position => position is not null);
        ClockSample[] samples =
        [
            .. clock.Samples.Zip(positions, (one, position) => one with { Position = position ?? one.Position }),
        ];
        if (clock.Id != ClockSeries.Unnamed && !satellite.Equals(clock.Id, StringComparison.OrdinalIgnoreCase))
        {
            notes.Add(
                $"Clock {clock.Id} takes the positions of {Fields.Quote(satellite)}, "
                + "the only satellite in --positions.");
        }

        if (placed < samples.Length)
        {
            notes.Add(
                $"--positions has no position for {samples.Length - placed} of the {samples.Length} "
                + $"samples of {clock.Id}.");
        }

        return clock.WithNotes(notes) with { Samples = samples };
    }

    // Of two files for one epoch, the one that starts later comes first and wins.
    private static TabulatedOrbit Tabulate(IEnumerable<PositionRecord> records)
    {
        var byTime = records.GroupBy(record => record.Time).OrderBy(same => same.Key);
        return new TabulatedOrbit([.. byTime.Select(Node)]);

        static (GpsInstant, Vector3D, bool) Node(IGrouping<GpsInstant, PositionRecord> same) =>
            (same.Key, Vector3D.From(same.First().Position), same.All(record => record.StartsRun));
    }

    /// <summary>Agencies name a low orbiter as they like, but GNSS satellites and the GRACE twins have one name.</summary>
    private static bool IsOtherSatellite(string a, string b) =>
        (SatelliteId.Parse(a) is { System: not 'L' } && SatelliteId.Parse(b) is not null) || (IsGrace(a) && IsGrace(b));

    private static bool IsGrace(string name) => name[..^Math.Min(1, name.Length)] == "GRACE-";

    private static PositionRecord FromGrace(LineReader lines, GraceRecord record, Action<string> note)
    {
        if (!record.IsOrbit)
        {
            throw lines.Error("this GRACE record holds no position; --positions takes GNV1B");
        }

        var words = record.Words;
        var metres = new Vector3D(lines.Real(words[3], "x"), lines.Real(words[4], "y"), lines.Real(words[5], "z"));
        var isInertial = words[2] is "I" or "i";
        if (isInertial && record.IsFirst)
        {
            note(Sp3Clocks.FrameNote("ICRF"));
        }

        var position = isInertial ? InertialFrame.Celestial.ToEarthFixed(metres, record.Time) : metres.ToPosition();
        return new PositionRecord(record.Satellite, record.Time, position, StartsRun: false);
    }

    private static IEnumerable<PositionRecord> FromSp3(IReadOnlyList<Sp3Record> records, Action<string> note)
    {
        Sp3Clocks.FrameNotes(records).ToList().ForEach(note);
        if (records.Any(record => record.OrbitPredicted))
        {
            note("Some positions are flagged as predicted.");
        }

        foreach (var record in records)
        {
            if (Sp3Clocks.RoughPosition(record) is { } position)
            {
                yield return new PositionRecord(record.Satellite.ToString(), record.Time, position, record.Manoeuvre);
            }
        }
    }

    private (string Satellite, EarthFixedPosition?[] Positions) FromTable(string id, List<GpsInstant> times)
    {
        var (satellite, orbit) = OrbitOf(id);
        EarthFixedPosition?[] positions = [.. times.Select(time => orbit.At(time)?.Position.ToPosition())];
        return positions.Any(position => position is not null)
            ? (satellite, positions)
            : throw new InputException(
                _source,
                $"the orbit, from {orbit.Start} to {orbit.End}, covers no sample of the clock, "
                + $"from {times[0]} to {times[^1]}. Interpolation needs eight positions in a row");
    }

    private (string Satellite, EarthFixedPosition?[] Positions) FromElements(
        string id, List<GpsInstant> times, Action<string> note)
    {
        const int NamesListed = 20;
        var orbits = _elements.GroupBy(set => set.Number, (_, sets) => new ElementOrbit(sets)).ToList();
        var named = orbits.Find(orbit =>
            orbit.Number == id.TrimStart('0') || orbit.Name.Equals(id, StringComparison.OrdinalIgnoreCase));
        var chosen = named ?? (orbits is [var only] ? only : null) ?? throw new InputException(
            _source,
            $"there are elements of {orbits.Count} satellites, and none is '{id}'. Keep one in the file, or name a "
            + "table's clock with --clock as one of "
            + string.Join(", ", orbits.Take(NamesListed).Select(orbit => $"{orbit.Number} ({orbit.Name})")));
        return (named is null ? chosen.Name : id, chosen.At(times, _source, note));
    }

    private (string Satellite, TabulatedOrbit Orbit) OrbitOf(string id)
    {
        if (_orbits.TryGetValue(id, out var orbit))
        {
            return (id, orbit);
        }

        var (name, first) = _orbits.First();
        return _orbits.Count == 1 && !IsOtherSatellite(id, name)
            ? (name, first)
            : throw new InputException(
                _source,
                $"there is no orbit of '{id}', only of {string.Join(" ", _orbits.Keys.Order())}. "
                + "--clock names a table's clock");
    }

    private List<PositionRecord> ReadFile(string path)
    {
        using var lines = new LineReader(path);
        var isFilled = lines.NextFilled();
        while (isFilled && lines.Line is ['#', ' ', ..])
        {
            isFilled = lines.NextFilled();
        }

        if (isFilled && ElementReader.Recognises(lines))
        {
            _elements.AddRange(ElementReader.Read(lines));
            return [];
        }

        List<PositionRecord> records = lines.Line switch
        {
            _ when !isFilled => [],
            var line when Sp3Reader.Recognises(line) => [.. FromSp3(Sp3Reader.Read(lines), Note)],
            var line when OemReader.Recognises(line) => new OemReader(lines, Note).Read(),
            _ when GraceFile.Recognises(lines) =>
            [
                .. GraceFile.Records(lines).Select(record => FromGrace(lines, record, Note)),
            ],
            ['<', ..] => throw lines.Error(
                "this is XML; an OEM is read in its keyword form, which starts with CCSDS_OEM_VERS"),
            _ => throw lines.Error("this is not an SP3, GNV1B or CCSDS OEM file, or two-line elements"),
        };
        foreach (var record in records)
        {
            if (Vector3D.From(record.Position).Length is not (> LowestRadius and < HighestRadius) and var radius)
            {
                throw new InputException(
                    path,
                    $"the position at {record.Time} is {radius / 1e3:G4} km from the Earth's centre; "
                    + "is its unit right?");
            }
        }

        return records.Count > 0 ? records : throw new InputException(path, "there are no positions");

        void Note(string sentence) => _notes.Add(ClockCollector.About(path, sentence));
    }
}
