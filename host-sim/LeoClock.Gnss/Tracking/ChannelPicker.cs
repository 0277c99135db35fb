using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>
/// Reduces a RINEX epoch to one code and one phase on each carrier, as a receiver would hand them to its navigator.
/// A phase is carried across a change of channel where the two channels overlap.
/// </summary>
public sealed class ChannelPicker(string systems, bool hasPhase = true, SignalChoice choice = SignalChoice.ClockPair)
{
    private readonly Dictionary<char, (IReadOnlyList<string> Types, Columns[] Choices)> _columns = [];
    private readonly Dictionary<SatelliteId, Channels> _channels = [];
    private GpsInstant _previous;

    public SignalTally Tally { get; } = new();

    private bool TakesCodeAlone => !hasPhase || choice is SignalChoice.Any or SignalChoice.OneCarrier;

    public List<RawObservation> Pick(ObservationEpoch epoch)
    {
        var picked = new List<RawObservation>(epoch.Satellites.Count);
        foreach (var observation in epoch.Satellites)
        {
            var system = observation.Satellite.System;
            if (systems.Contains(system))
            {
                var raw = Pick(epoch.Tag, observation);
                Tally.See(observation);
                Tally.Count(raw);
                if (raw is { } found)
                {
                    picked.Add(found);
                }
            }
            else if (!BandPair.Systems.Contains(system))
            {
                Tally.See(observation);
            }
        }

        _previous = epoch.Tag;
        return picked;
    }

    private RawObservation? Pick(GpsInstant tag, SatelliteObservation observation)
    {
        var (satellite, types, values, lostLock) = observation;
        var known = _channels.GetValueOrDefault(satellite);
        known = known is not null && Tracker.CanBridge(tag - known.Time, known.Time == _previous) ? known : null;
        var columns = Choose(ChoicesOf(satellite.System, types), values, known);
        var raw = columns?.Codes(observation);
        if (raw is null || !hasPhase || !columns!.HasPhases(values))
        {
            // A loss of lock must not go unseen just because its epoch has no phase.
            if (lostLock.Contains(true))
            {
                _channels.Remove(satellite);
            }

            return TakesCodeAlone ? raw : null;
        }

        var isFollowed = known?.Bands == columns.Bands && known.TryFollow(observation, columns);
        if (!isFollowed)
        {
            _channels[satellite] = known = new Channels(observation, columns);
        }

        known!.Time = tag;
        return raw.Value with { FirstPhase = known.Cycles(0), SecondPhase = known.Cycles(1), LostLock = !isFollowed };
    }

    /// <summary>The best carriers that have code and phase. Better ones that were just in use are waited for.</summary>
    private Columns? Choose(Columns[] choices, double[] values, Channels? known)
    {
        foreach (var columns in choices)
        {
            if (columns.Bands == known?.Bands || (columns.HasCodes(values) && (!hasPhase || columns.HasPhases(values))))
            {
                return columns;
            }
        }

        return Array.Find(choices, columns => columns.HasCodes(values));
    }

    private Columns[] ChoicesOf(char system, IReadOnlyList<string> types)
    {
        if (!_columns.TryGetValue(system, out var columns) || !ReferenceEquals(columns.Types, types))
        {
            var allowed = BandPair.AllOf(system).ToArray().Where(bands => choice switch
            {
                SignalChoice.ClockPair => bands.IsClockPair,
                SignalChoice.AnyPair => !bands.IsSingle,
                SignalChoice.OneCarrier => bands.IsSingle,
                _ => true,
            });
            _columns[system] = columns = (types, [.. allowed.Select(bands => new Columns(bands, types))]);
        }

        return columns.Choices;
    }

    private sealed class Columns(BandPair bands, IReadOnlyList<string> types)
    {
        public BandPair Bands => bands;

        public BandColumns First { get; } = new(bands.First, types);

        public BandColumns Second { get; } = new(bands.Second, types);

        public bool HasCodes(double[] values) =>
            BandColumns.Best(First.Codes, values) >= 0 && BandColumns.Best(Second.Codes, values) >= 0;

        public bool HasPhases(double[] values) =>
            BandColumns.Best(First.Phases, values) >= 0 && BandColumns.Best(Second.Phases, values) >= 0;

        /// <summary>The observation without its phases; null unless it has both codes, and they agree.</summary>
        public RawObservation? Codes(SatelliteObservation observation)
        {
            var values = observation.Values;
            var first = BandColumns.Best(First.Codes, values);
            var second = BandColumns.Best(Second.Codes, values);
            if (first < 0 || second < 0 || !Tracker.CodesAgree(values[first], values[second]))
            {
                return null;
            }

            var signals = Signals.On(bands, types[first][2], types[second][2]);
            return new RawObservation(
                observation.Satellite, values[first], values[second], double.NaN, double.NaN, signals, LostLock: false);
        }
    }

    /// <summary>The phase column in use on each band, and the cycles that join it to the one before.</summary>
    private sealed class Channels(SatelliteObservation first, Columns columns)
    {
        private readonly int[] _inUse =
        [
            BandColumns.Best(columns.First.Phases, first.Values),
            BandColumns.Best(columns.Second.Phases, first.Values),
        ];

        private readonly double[] _shifts = new double[2];
        private SatelliteObservation _last = first;

        public BandPair Bands { get; } = columns.Bands;

        public GpsInstant Time { get; set; }

        public double Cycles(int band) => _last.Values[_inUse[band]] + _shifts[band];

        public bool TryFollow(SatelliteObservation observation, Columns now)
        {
            var hasSameTypes =
                ReferenceEquals(observation.Types, _last.Types) || observation.Types.SequenceEqual(_last.Types);
            var isFollowed =
                hasSameTypes && TryFollow(0, observation, now.First) && TryFollow(1, observation, now.Second);
            _last = observation;
            return isFollowed;
        }

        private bool TryFollow(int band, SatelliteObservation observation, BandColumns choices)
        {
            var old = _inUse[band];
            var column = double.IsNaN(observation.Values[old])
                ? BandColumns.Best(choices.Phases, observation.Values)
                : old;
            _shifts[band] += _last.Values[old] - _last.Values[column];
            _inUse[band] = column;
            return !observation.LostLock[column] && !double.IsNaN(_shifts[band]);
        }
    }
}
