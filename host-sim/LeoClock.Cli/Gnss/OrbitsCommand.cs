using System.CommandLine;
using LeoClock.Formats;
using LeoClock.Gnss;
using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Cli;

internal sealed class OrbitsCommand
{
    private static readonly Duration LongestArc = Duration.FromDays(10);

    private readonly StationInput _input = new(needsCoordinates: true, takesOrbiters: true);
    private readonly OrbitOptions _options = new();
    private readonly Option<string[]> _clocks = GnssOptions.Files("--clocks", "A priori satellite clocks, good to a microsecond. [default: the clocks in --orbits]");
    private readonly Option<string[]> _twoWay = GnssOptions.Files("--two-way", "Measured clocks, as RINEX clock or clock CSV. Write ID=FILE for a table that names no clock.");
    private readonly Option<string?> _satellites = new("--satellites") { Description = "Estimate only these: ids or system letters, with commas. [default: all of --orbits]", HelpName = "IDS" };
    private readonly Option<Duration?> _span = CommonOptions.Duration("--span", $"Use only this much from the first epoch. [default: all, up to {LongestArc}]");
    private readonly Option<string> _out = CommonOptions.Out("orbits");

    public static Command Create()
    {
        var (command, self) = (new Command("orbits", "Determines a constellation's orbits and clocks from stations and low orbiters. --orbits is only the first guess."), new OrbitsCommand());
        self._input.AddTo(command);
        self._options.AddSharedTo(command);
        command.AddAll(self._options.Method);
        command.AddAll(self._clocks, self._twoWay, self._satellites, self._span, self._out);
        command.SetInterruptibleAction(self.Run);
        return command;
    }

    private static Dictionary<string, IReadOnlyList<ClockSample>> TwoWay(string[] words)
    {
        var named = words.ToLookup(word => !File.Exists(word) && word.IndexOf('=') is 3 or 4 ? word.Split('=')[0].ToUpperInvariant() : "");
        var clocks = named.SelectMany(files => files.Key == "" ? ClockFiles.Read(files)
            : ClockFiles.Read(files.Select(word => word[(files.Key.Length + 1)..])) is var read && read.Count == 1 ? [read[0] with { Id = files.Key }]
            : ClockInput.Select(read, files.Key, string.Join(", ", files)));
        return clocks.Where(clock => clock.Samples.Count > 1).GroupBy(clock => clock.Id).ToDictionary(
            same => same.Key == ClockFiles.UnnamedClock ? throw new InputException("--two-way", "a table names no clock; give it as ID=FILE, such as C01=c01.csv") : same.Key,
            same => same.Count() == 1 ? same.First().Samples : throw new InputException("--two-way", $"{same.Key} is given both with ID= and without"));
    }

    private static Receiver Within(Receiver receiver, GpsInstant end) =>
        receiver with { Source = receiver.Source with { Epochs = receiver.Source.Epochs.TakeWhile(epoch => epoch.Tag < end) } };

    /// <summary>A low orbiter's first orbit comes from its own code. It keeps its marker's name where that is an id such as L40.</summary>
    private static IEnumerable<Observer> Orbiters(List<Receiver> receivers, GnssProducts apriori, OrbitForces forces, CancellationToken cancellation)
    {
        var named = receivers.ConvertAll(receiver => SatelliteId.Parse(receiver.Source.Header.Marker) is { System: 'L' } id ? id : (SatelliteId?)null);
        var unused = new Queue<SatelliteId>(Enumerable.Range(1, 99).Select(number => new SatelliteId('L', number)).Where(id => !named.Contains(id)));
        foreach (var (receiver, name) in receivers.Zip(named))
        {
            var id = name ?? (unused.Count > 0 ? unused.Dequeue() : throw new InputException("--obs", "there are more than 99 low orbiters"));
            var fixes = Kinematic.Solve(receiver with { Use = new ObservationUse { HasPhase = false } }, apriori, isSmoothed: false, cancellation);
            yield return new Observer(receiver, ReducedDynamic.FirstOrbit(id, receiver, fixes, _ => forces.Low() with { MayLoosen = false }, cancellation));
        }
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var (interval, earth, use, twoWay) = (_options.Interval(parsed), _options.Earth(parsed), _options.Use(parsed), TwoWay(parsed.All(_twoWay)));
        using var folder = new ResultFolder(parsed.GetRequiredValue(_out));
        var (stations, inOrbit, products, start) = _input.Load(parsed);

        var limit = start + (parsed.GetValue(_span) ?? LongestArc + interval);
        Receiver Prepared(Receiver receiver) => Within(receiver, limit) with { Use = use };
        (stations, inOrbit) = (stations.ConvertAll(station => station with { Receiver = Prepared(station.Receiver) }), inOrbit.ConvertAll(Prepared));
        var receivers = stations.Select(station => station.Receiver).Concat(inOrbit).ToList();
        var arc = new FirstOrbits(start, receivers.SelectMany(receiver => receiver.Source.Epochs).Max(epoch => epoch.Tag));
        if (arc.End - start >= LongestArc)
        {
            throw new InputException("--obs", $"the observations run past the limit of {LongestArc}; see --span");
        }

        var (forces, notices) = (_options.Forces(parsed, earth(start)), new List<string>());
        var (transmitters, apriori) = FirstGuess(parsed, arc, products, receivers[0].Systems, forces, notices, cancellation);
        List<Observer> observers = [.. stations.Select(station => new Observer(station)), .. Orbiters(inOrbit, apriori, forces, cancellation)];
        List<string> ids = [.. transmitters.Select(one => $"{one.Id}"), .. observers.Select(one => one.Id)];
        if (twoWay.Keys.Except(ids).ToList() is { Count: > 0 } spare)
        {
            notices.Add($"--two-way has clocks that are not in the solution: {string.Join(' ', spare)}.");
        }

        if (ids.Find(id => twoWay.GetValueOrDefault(id)?.Any(sample => sample.Time >= start && sample.Time <= arc.End) == false) is { } stale)
        {
            throw new InputException("--two-way", $"{stale} has no value from {start} to {arc.End}");
        }

        var problem = new OrbitProblem(observers, apriori, transmitters, interval) { Clocks = _options.Clocks(parsed).Models(ids, twoWay) };
        var solution = Terminal.WithProgress("Fitting orbits (each iteration)", report => OrbitEstimator.Solve(problem, time => report((time - start) / (arc.End - start)), cancellation));
        return new OrbitsOutput(problem, solution, [.. Provenance.Comments(receivers)], [.. notices, .. ReceiverPass.Notices(solution.Passes)]).Write(folder);
    }

    private (List<Orbiter> Transmitters, GnssProducts Products) FirstGuess(
        ParseResult parsed, FirstOrbits arc, GnssProducts products, string systems, OrbitForces forces, List<string> notices, CancellationToken cancellation)
    {
        var usable = products.Orbits.Keys.Where(id => systems.Contains(id.System)).ToDictionary(id => $"{id}");
        var wanted = Rules.Pick(parsed.GetValue(_satellites), usable.Keys, "--satellites");

        var given = ClockFiles.Read(parsed.All(_clocks) is { Length: > 0 } files ? files : _input.OrbitFiles(parsed)).ToDictionary(clock => clock.Id, clock => clock.Samples);
        var clocks = wanted.Select(id => (Id: usable[id], Clock: arc.Clock(given.GetValueOrDefault(id, [])))).Where(one => one.Clock is not null).ToDictionary(one => one.Id, one => one.Clock!);
        if (wanted.Where(id => !clocks.ContainsKey(usable[id])).Order().ToList() is { Count: > 0 } clockless)
        {
            notices.Add($"Left out {string.Join(' ', clockless)}: no a priori clock within a day of the arc.");
        }

        var transmitters = arc.Fit(clocks.Keys.ToDictionary(id => id, id => products.Orbits[id]), _ => forces.High(), notices, cancellation);
        return transmitters.Count > 0
            ? (transmitters, products with { Orbits = transmitters.ToDictionary(one => one.Id, IEphemeris (one) => one.Prior), Clocks = clocks })
            : throw new InputException("--orbits", $"no satellite has a first orbit and clock for {arc.Start} to {arc.End}. {string.Join(' ', notices)}");
    }
}
