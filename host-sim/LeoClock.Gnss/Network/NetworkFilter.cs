using System.Diagnostics;
using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>Satellite clocks epoch by epoch from a ground network, by a square-root information filter (Li et al. 2022). No epoch uses a later observation.</summary>
public sealed class NetworkFilter
{
    // The order of the states keeps the work small. A station's equations touch the clocks in front and its own block,
    // and when stations come last to first, the reflections never fill the blocks before it.
    private const int ReceiverClockRank = 0;
    private const int SatelliteClockRank = 1;
    private const int FirstStationRank = 2;

    private const double DatumSigma = 1e-5;

    private readonly IReadOnlyList<Station> _stations;
    private readonly NetworkSettings _settings;
    private readonly InformationFilter _filter = new();
    private readonly List<ReceiverPass> _passes;
    private readonly List<ReceiverUnknowns> _receivers;
    private readonly CodeTimescale _timescale;
    private readonly ClockDatum _datum;
    private readonly SortedDictionary<string, Clock> _clocks = new(StringComparer.Ordinal);
    private Unknown? _tagError;

    private NetworkFilter(IReadOnlyList<Station> stations, GnssProducts products, NetworkSettings settings)
    {
        (_stations, _settings) = (stations, settings);
        _passes = [.. stations.Select(station => new ReceiverPass(station.Receiver with { Interval = settings.Interval }, products with { Clocks = null }))];
        _receivers =
        [
            .. stations.Select(station => station.Receiver).Select((receiver, i) =>
                new ReceiverUnknowns(_filter, FirstStationRank + i, receiver.Use, receiver.HasGradients, hasOneClock: true)),
        ];
        _timescale = new CodeTimescale(settings.Broadcast);
        _datum = new ClockDatum(settings.Datum, (id, time) =>
            SatelliteId.Parse(id) is { } satellite && settings.Broadcast?.GetValueOrDefault(satellite)?.MessageAt(time) is { } message ? message.ClockDrift * Physics.SpeedOfLight : 0);
    }

    /// <param name="products">Their clocks, if they have any, are not used.</param>
    /// <param name="progress">Told each epoch's time.</param>
    public static NetworkSolution Solve(IReadOnlyList<Station> stations, GnssProducts products, NetworkSettings settings, Action<GpsInstant>? progress = null, CancellationToken cancellation = default)
    {
        var network = new NetworkFilter(stations, products, settings);
        var (seconds, mostStates, watch) = (new List<double>(), 0, Stopwatch.StartNew());
        foreach (var (time, epochs) in NetworkEpochs.Merge(network._passes, settings.Interval))
        {
            cancellation.ThrowIfCancellationRequested();
            network.Step(time, epochs);
            seconds.Add(watch.Elapsed.TotalSeconds);
            mostStates = Math.Max(mostStates, network._filter.Count);
            progress?.Invoke(time);
            watch.Restart();
        }

        return network.Finish(seconds, mostStates);
    }

    private NetworkSolution Finish(List<double> seconds, int mostStates)
    {
        var series = _clocks.Where(pair => pair.Value.Samples.Count > 0).ToLookup(pair => pair.Value.IsSatellite, pair => new ClockSeries(pair.Key, pair.Value.Samples));
        if (!series[true].Any())
        {
            throw _clocks.Count == 0 ? _passes[0].Failure() : new InputException($"no satellite is tracked by {_settings.FewestStations} stations at once; see --min-stations");
        }

        var notices = ReceiverPass.Notices(_passes);
        notices.AddRange(_passes.Where(pass => !_clocks.ContainsKey(pass.Station)).Select(pass => $"{pass.Station} was not used. {pass.Failure().Message}."));
        if (!_timescale.IsTied)
        {
            notices.Add("Fewer than three receivers are steered to GPS time, so all clocks may share an offset of up to 1 ms. Give --nav to remove it.");
        }

        if (_settings.Datum is { } wanted && !_datum.Served.Exists(turn => turn.Id == wanted))
        {
            notices.Add($"{wanted} was never observed for long enough to be the datum.");
        }
        else if (_settings.Datum is not null && _datum.Served[^1].Id != _settings.Datum)
        {
            notices.Add($"{_settings.Datum} ceased to be the datum: its tracking broke, or its clock jumped or ran away from GPS time.");
        }

        return new NetworkSolution([.. series[true]], [.. series[false]], _datum.Served, [.. _passes.Zip(_receivers, (pass, receiver) => (pass.Station, receiver.Statistics))], seconds, mostStates, notices);
    }

    private void Step(GpsInstant time, TrackedEpoch?[] epochs)
    {
        var links = Sight(time, epochs);
        if (links.Count == 0)
        {
            return;
        }

        var codeChecks = _timescale.Update(time, links, _receivers);
        var (codes, phases, continuing) = Equations(time, links, codeChecks);
        var slipped = ScreenPhases(links, phases, continuing);
        var observed = AddSharedTerms(links, codes, phases, continuing);
        var (datum, held) = _datum.Choose(time, observed.ToDictionary(clock => clock.Id, clock => (clock.Prior, clock.Continuing)));
        _filter.Update([new Equation(0, DatumSigma) { Terms = [(_clocks[datum].Correction, 1)] }, .. codes, .. phases]);
        Record(time, observed, held - _clocks[datum].Prior);
        slipped.ForEach(link => _receivers[link.Station].Release(link.Satellite));
    }

    /// <summary>The links of the connected network, last station first. Paths are traced at the time tags, and corrected once the clocks are known.</summary>
    private List<Link> Sight(GpsInstant time, TrackedEpoch?[] epochs)
    {
        var links = new List<Link>();
        for (var i = epochs.Length - 1; i >= 0; i--)
        {
            var sightings = epochs[i] is { } epoch ? _passes[i].Model.Sight(epoch, epoch.Tag, new OrbitState(_stations[i].Marker, default)) : [];
            _receivers[i].Advance(time, sightings, hasProducts: false);
            links.AddRange(sightings.Select(sighting => new Link(i, sighting)));
        }

        return Link.LargestConnected(links, epochs.Length);
    }

    private (List<Equation> Codes, List<Equation> Phases, List<bool> Continuing) Equations(GpsInstant time, List<Link> links, List<Equation> codeChecks)
    {
        var (codes, phases, continuing) = (new List<Equation>(), new List<Equation>(), new List<bool>());

        // First station first, since a new state is cheapest to add near the filter's end.
        foreach (var ((station, sighting), check) in links.Zip(codeChecks).Reverse())
        {
            // The signal came in earlier than its tag by the receiver's offset, when the range was shorter.
            var (receiver, clock) = (_receivers[station], _timescale.Station(station));
            var clocks = clock - _timescale.Satellite(sighting.Satellite) - sighting.Path.RangeRate * clock / Physics.SpeedOfLight;
            receiver.JudgeCode(sighting, check);
            continuing.Add(receiver.Knows(sighting));
            codes.Add(receiver.Code(sighting, clocks, hasTroposphere: false));
            codes[^1].IsRejected = check.IsRejected;
            phases.Add(receiver.Phase(time, sighting, clocks));
        }

        codes.Reverse();
        phases.Reverse();
        continuing.Reverse();
        return (codes, phases, continuing);
    }

    /// <summary>Checks the phases against each other before they enter the filter, with its slow states held where they are.</summary>
    private List<Link> ScreenPhases(List<Link> links, List<Equation> phases, List<bool> continuing)
    {
        var adjustment = new ClockAdjustment();
        var checks = links.Index().Where(pair => continuing[pair.Index]).Select(pair =>
        {
            var (phase, link) = (phases[pair.Index], pair.Item);
            var value = phase.Residual + link.Sighting.Path.RangeRate * (_tagError?.Value ?? 0);
            return (Link: link, Phase: phase, Check: adjustment.Add(link.Station, link.Satellite, value, phase.Sigma, (0, ReceiverFilter.Unconstrained)));
        }).ToList();
        adjustment.Solve();
        checks.ForEach(one => one.Phase.IsRejected = one.Check.IsRejected);
        return [.. checks.Where(one => _receivers[one.Link.Station].JudgePhase(one.Link.Sighting, one.Check)).Select(one => one.Link)];
    }

    /// <summary>Starts the clocks anew, adds them to the equations, and returns those that are observed.</summary>
    private List<Clock> AddSharedTerms(List<Link> links, List<Equation> codes, List<Equation> phases, List<bool> continuing)
    {
        // What error the time tags share shows through the satellites' range rates.
        _tagError ??= _filter.Add(ReceiverUnknowns.LastRank, _timescale.IsTied ? 1e-6 : 1e-3);
        foreach (var clock in _clocks.Values.OrderBy(clock => clock.Correction.Index))
        {
            _filter.Restart(clock.Correction, ReceiverFilter.Unconstrained);
            (clock.Phases, clock.Continuing) = (0, 0);
        }

        foreach (var (i, (station, sighting)) in links.Index())
        {
            var receiver = ClockOf(_passes[station].Station, isSatellite: false, _timescale.Station(station));
            var satellite = ClockOf(sighting.Satellite.ToString(), isSatellite: true, _timescale.Satellite(sighting.Satellite));
            (Unknown, double)[] shared = [(receiver.Correction, 1), (satellite.Correction, -1), (_tagError, -sighting.Path.RangeRate)];
            codes[i].Terms.AddRange(shared);
            phases[i].Terms.AddRange(shared);
            foreach (var clock in new[] { receiver, satellite }.Where(_ => !phases[i].IsRejected))
            {
                clock.Phases++;
                clock.Continuing += continuing[i] ? 1 : 0;
            }
        }

        return [.. _clocks.Values.Where(clock => clock.Phases > 0)];
    }

    private Clock ClockOf(string id, bool isSatellite, double prior)
    {
        var clock = _clocks.GetValueOrDefault(id) ?? (_clocks[id] = new Clock(id, isSatellite, _filter.Add(isSatellite ? SatelliteClockRank : ReceiverClockRank, ReceiverFilter.Unconstrained)));
        clock.Prior = prior;
        return clock;
    }

    private void Record(GpsInstant time, List<Clock> observed, double shift)
    {
        double Value(Clock clock) => clock.Prior + clock.Correction.Value + shift;
        _datum.Observe(time, observed.Select(clock => (clock.Id, Value(clock))));
        var satellites = observed.FindAll(clock => clock.IsSatellite && clock.Phases >= _settings.FewestStations);
        foreach (var (clock, variance) in satellites.Zip(_filter.Variances(satellites.ConvertAll(clock => clock.Correction))))
        {
            clock.Samples.Add(new ClockSample(time, ClockOffset.FromMetres(Value(clock)), ClockOffset.FromMetres(Math.Sqrt(variance))));
        }

        foreach (var clock in observed.Where(clock => !clock.IsSatellite))
        {
            clock.Samples.Add(new ClockSample(time, ClockOffset.FromMetres(Value(clock))));
        }
    }

    private sealed record Clock(string Id, bool IsSatellite, Unknown Correction)
    {
        public List<ClockSample> Samples { get; } = [];

        /// <summary>This epoch's value by code, in metres.</summary>
        public double Prior { get; set; }

        /// <summary>How many accepted phases reach it this epoch.</summary>
        public int Phases { get; set; }

        /// <summary>How many of those go on from earlier epochs.</summary>
        public int Continuing { get; set; }
    }
}
