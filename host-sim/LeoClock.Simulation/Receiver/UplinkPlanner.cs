using LeoClock.Bench;
using LeoClock.Gnss;
using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Simulation;

/// <summary>
/// Plays the ground station and the receiver for the navigator: it deals products out over the epochs as they would
/// have come in flight. A clock value comes <paramref name="latency"/> after its epoch, and never before.
/// Orbits come an hour ahead, since a ground station predicts them.
/// </summary>
public sealed class UplinkPlanner(
    Receiver receiver, GnssProducts precise, IEnumerable<BroadcastEphemeris> broadcast, Duration latency)
{
    private const int ArcMinutes = 60;
    private const int MinutesBetweenArcs = 15;
    private const int MostEpochs = 1_000_000;

    private static readonly Duration Minute = Duration.FromMinutes(1);

    // A navigation message takes this long to receive.
    private static readonly Duration MessageFrame = Duration.FromSeconds(30);

    // Older clock values would teach the navigator nothing more.
    private static readonly Duration LongestBacklog = Duration.FromHours(1);

    private readonly Dictionary<SatelliteId, GpsInstant> _nextArc = [];
    private readonly Dictionary<SatelliteId, BroadcastEphemeris> _sentMessages = [];
    private readonly Dictionary<SatelliteId, PhaseCentre> _sentAntennas = [];
    private readonly Dictionary<(SatelliteId, Signals), double> _sentBiases = [];
    private readonly Queue<ClockEpoch> _clocks = new(ClockEpochs(precise, receiver.Systems));
    private readonly List<List<BroadcastEphemeris>> _messages =
        broadcast.Where(message => receiver.Systems.Contains(message.Satellite.System)).BySatellite();

    private readonly ChannelPicker _picker = new(receiver.Systems, choice: receiver.Signals);
    private GpsInstant _nextFrame;

    /// <summary>What the user should know of the signals, once they are planned.</summary>
    public IEnumerable<string> Notices => _picker.Tally.Notices();

    public NavigatorSettings Settings => new()
    {
        SystemMask = NavigatorSettings.MaskOf(receiver.Systems),
        ElevationMask = receiver.ElevationMask ?? double.NaN,
        Interval = receiver.Interval ?? default,
        AntennaOffset = receiver.Platform.AntennaOffset,
        Boresight = receiver.Platform.AntennaAxes.Z,
        North = receiver.Platform.AntennaAxes.Y,
        HasGradients = receiver.HasGradients,
    };

    /// <summary>Reads the observations. A planner does so once.</summary>
    public List<ReceiverEpoch> Plan(CancellationToken cancel)
    {
        var epochs = new List<ReceiverEpoch>();
        foreach (var observed in receiver.Source.Epochs)
        {
            cancel.ThrowIfCancellationRequested();
            if (epochs.Count == MostEpochs)
            {
                throw new InputException(
                    receiver.Source.Origin, $"there are more epochs than the limit of {MostEpochs}");
            }

            var epoch = new ReceiverEpoch(observed.Tag, _picker.Pick(observed));
            epochs.Add(epoch with
            {
                Orbits = [.. DueArcs(epoch.Time)],
                Clocks = [.. DueClocks(epoch.Time)],
                Messages = [.. DueMessages(epoch.Time)],
                Antennas = [.. epochs.Count == 0 ? OwnAntenna() : [], .. NewAntennas(epoch)],
                Biases = [.. NewBiases(epoch)],
                Attitude = receiver.Platform.Attitude?.At(epoch.Time)?.ToQuaternion(),
            });
        }

        return epochs;
    }

    private static IEnumerable<ClockEpoch> ClockEpochs(GnssProducts products, string systems) =>
        from clock in products.Clocks?.AsEnumerable() ?? []
        where systems.Contains(clock.Key.System)
        from value in clock.Value.Table
        group (clock.Key, value.Offset) by value.Time into epoch
        orderby epoch.Key
        select new ClockEpoch(epoch.Key, [.. epoch]);

    private IEnumerable<ClockEpoch> DueClocks(GpsInstant time)
    {
        while (_clocks.TryPeek(out var next) && next.Time + latency <= time)
        {
            if (_clocks.Dequeue().Time + latency + LongestBacklog >= time)
            {
                yield return next;
            }
        }
    }

    private IEnumerable<OrbitArc> DueArcs(GpsInstant time)
    {
        var start = new GpsInstant(time.Nanoseconds / Minute.Nanoseconds * Minute.Nanoseconds);
        foreach (var (satellite, orbit) in precise.Orbits)
        {
            if (!receiver.Systems.Contains(satellite.System) || time < _nextArc.GetValueOrDefault(satellite))
            {
                continue;
            }

            // An arc ends before a gap or a manoeuvre.
            var minutes =
                Enumerable.Range(0, ArcMinutes + 1).TakeWhile(i => orbit.At(start + Minute * i) is not null).Count()
                - 1;
            _nextArc[satellite] = start + Minute * Math.Clamp(minutes, 1, MinutesBetweenArcs);
            if (minutes > 0
                && OrbitArc.Fit(satellite, start, Minute * minutes, at => orbit.At(at)?.Position) is { } arc)
            {
                yield return arc;
            }
        }
    }

    private IEnumerable<NavigationMessage> DueMessages(GpsInstant time)
    {
        if (time < _nextFrame)
        {
            yield break;
        }

        _nextFrame = time + MessageFrame;
        foreach (var message in _messages.Select(ofOne => ofOne.InUse(time)).OfType<BroadcastEphemeris>())
        {
            if (!ReferenceEquals(_sentMessages.GetValueOrDefault(message.Satellite), message))
            {
                _sentMessages[message.Satellite] = message;
                yield return message.ToMessage() with { ClockBias = message.ClockBias - message.DelayOfPair() };
            }
        }
    }

    private IEnumerable<AntennaTable> OwnAntenna() =>
        from system in receiver.Systems
        let centre = receiver.Platform.Antenna?.For(system)
        where centre is not null
        select AntennaTable.Of(new SatelliteId(system, 0), centre);

    private IEnumerable<AntennaTable> NewAntennas(ReceiverEpoch epoch)
    {
        foreach (var satellite in epoch.Observations.Select(one => one.Satellite))
        {
            if (precise.AntennaOf(satellite, epoch.Time) is { } centre
                && _sentAntennas.GetValueOrDefault(satellite) != centre)
            {
                _sentAntennas[satellite] = centre;
                yield return AntennaTable.Of(satellite, centre);
            }
        }
    }

    /// <summary>Those of the bias files, or else the messages' group delays.</summary>
    private IEnumerable<(SatelliteId, Signals, double)> NewBiases(ReceiverEpoch epoch)
    {
        foreach (var (satellite, signals) in epoch.Observations.Select(one => (one.Satellite, one.Signals)))
        {
            var bands = signals.BandsOf(satellite.System)!;
            var isSent = _sentBiases.TryGetValue((satellite, signals), out var sent);
            var metres = precise.CodeBiasOf(satellite, signals, epoch.Time);
            if (bands.IsClockPair)
            {
                // A bias whose span is over is withdrawn.
                metres ??= isSent ? 0 : null;
            }
            else
            {
                metres ??= _sentMessages.GetValueOrDefault(satellite)?.CodeBias(bands);
            }

            if (metres is { } bias && (!isSent || bias != sent))
            {
                _sentBiases[(satellite, signals)] = bias;
                yield return (satellite, signals, bias);
            }
        }
    }
}
