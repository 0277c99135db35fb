using System.CommandLine;
using LeoClock.Formats;
using LeoClock.Gnss;
using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Cli;

/// <summary>A ground network's files: observations, products and coordinates.</summary>
/// <param name="needsCoordinates">False lets a station that SINEX lacks start from its header's position.</param>
/// <param name="takesOrbiters">Whether a receiver that neither SINEX nor its header puts on the ground is a low orbiter.</param>
internal sealed class StationInput(bool needsCoordinates, bool takesOrbiters = false)
{
    // A header is never this many metres off, so the code must name another station.
    private const double LargestDisagreement = 1000;

    private readonly ObservationInput _observations = new();
    private readonly Option<string[]> _coordinates = GnssOptions.Files("--stations", "SINEX station coordinates.", needsCoordinates);

    public void AddTo(Command command)
    {
        _observations.AddTo(command);
        command.Add(_coordinates);
    }

    public string[] OrbitFiles(ParseResult parsed) => _observations.OrbitFiles(parsed);

    /// <summary>The stations that have a position, and products without clocks. Says which stations it leaves out.</summary>
    public (List<Station> Stations, List<Receiver> Orbiters, GnssProducts Products, GpsInstant Start) Load(ParseResult parsed)
    {
        var solutions = parsed.All(_coordinates).SelectMany(SinexReader.Read).ToLookup(solution => solution.Station);
        var (receivers, products) = _observations.Load(parsed, clockFiles: []);
        var start = receivers.Min(receiver => receiver.Source.Epochs.First().Tag);
        var orbiters = receivers.FindAll(receiver =>
            takesOrbiters && !solutions.Contains(receiver.Source.Station) && !(receiver.Source.Header.ApproximatePosition is { } place && Platform.IsOnGround(Vector3D.From(place))));
        receivers.RemoveAll(orbiters.Contains);
        if (receivers.GroupBy(receiver => receiver.Source.Station).FirstOrDefault(group => group.Count() > 1) is { } twins)
        {
            throw new InputException(string.Join(", ", twins.Select(twin => twin.Source.Origin)), $"different markers share the station code {twins.Key}");
        }

        var stations = receivers.Select(receiver => Place(receiver, solutions[receiver.Source.Station], start)).OfType<Station>().ToList();
        return stations.Count > 0 ? (stations, orbiters, products, start) : throw new InputException("--stations", "none of the observing stations has coordinates");
    }

    /// <summary>Shows progress through a day, since streamed files don't say where they end.</summary>
    public static T WithProgress<T>(string label, GpsInstant start, Func<Action<GpsInstant>, T> work) =>
        Terminal.WithProgress($"{label} (of each 24 h)", report => work(time => report(Math.Max(0, (time - start) / Duration.FromDays(1)) % 1)));

    private Station? Place(Receiver receiver, IEnumerable<StationSolution> solutions, GpsInstant time)
    {
        var (name, rough) = (receiver.Source.Station, receiver.Source.Header.ApproximatePosition is { } position ? Vector3D.From(position) : (Vector3D?)null);
        var solution = solutions.Where(one => !(one.From > time)).MaxBy(one => one.From) ?? solutions.MinBy(one => one.From);
        if (solution is not null && Vector3D.From(solution.At(time)) is var marker && !((marker - rough)?.Length > LargestDisagreement))
        {
            return new Station(receiver, marker);
        }

        var cause = solution is null ? $"{name} is not in --stations" : $"{name}'s header is over {LargestDisagreement} m from its place in --stations";
        var isUsable = !needsCoordinates && rough is { } guess && Platform.IsOnGround(guess);
        Terminal.Notice(isUsable ? $"{cause}; its position is estimated from its observations." : $"{cause}, and is left out.");
        return isUsable ? new Station(receiver, rough!.Value, IsSurveyed: false) : null;
    }
}
