using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>
/// Turns one receiver's raw epochs into measurements, using nothing later than each epoch.
/// It applies code biases, starts a new arc at each break that shows without a model,
/// and mends millisecond jumps between code and phase.
/// </summary>
/// <param name="systems">Letters from <see cref="BandPair.Systems"/>.</param>
public sealed class Tracker(string systems, ITransmitters transmitters, bool hasPhase = true)
{
    /// <summary>
    /// How many pairs of code channels each system may use. An observation with one more is left out.
    /// </summary>
    public const int MostCodePairs = 16;

    private const double Millisecond = Physics.SpeedOfLight / 1e3;

    // Two codes of one satellite differ by the ionosphere and biases, which never reach this many metres.
    private const double LargestCodeSpread = 500;

    // A code is never this many metres, nor a phase this many cycles.
    private const double LargestCode = 1e10;
    private const double LargestPhase = 1e12;

    private readonly List<int>[] _codePairs = [.. BandPair.Systems.Select(_ => new List<int>(MostCodePairs))];
    private readonly SatelliteTable<PhaseArc> _arcs = new();
    private readonly List<double> _leadChanges = new(Navigator.MostSatellites);
    private readonly (SatelliteId Satellite, PhaseArc Arc)[] _replaced =
        new (SatelliteId, PhaseArc)[Navigator.MostSatellites];
    private (GpsInstant Previous, double PhaseRepair, int Breaks) _before;
    private int _replacedCount;
    private GpsInstant _previous;
    private double _phaseRepair;
    private int _arcCount;

    public bool IsInOrbit { get; set; }

    /// <summary>How often a tracked satellite's phase broke.</summary>
    public int Breaks { get; private set; }

    /// <summary>The GPS satellites whose C/A code was used with no bias to correct it.</summary>
    public SatelliteTable<bool> Unbiased { get; } = new();

    /// <summary>
    /// Whether a phase can be followed over a step: a long one only if the receiver gave no epoch in it.
    /// </summary>
    public static bool CanBridge(Duration step, bool isConsecutive) =>
        step > Duration.Zero && step <= Duration.FromSeconds(isConsecutive ? 905 : 65);

    public static bool CodesAgree(double first, double second) => Math.Abs(first - second) <= LargestCodeSpread;

    /// <summary>Fills <paramref name="epoch"/> anew. Tags must rise, but for <see cref="TakeBack"/>.</summary>
    public void Track(GpsInstant tag, ReadOnlySpan<RawObservation> observations, TrackedEpoch epoch)
    {
        var measurements = epoch.Measurements;
        epoch.Tag = tag;
        measurements.Clear();
        _leadChanges.Clear();
        _before = (_previous, _phaseRepair, Breaks);
        _replacedCount = 0;
        foreach (ref readonly var observation in observations)
        {
            var isWanted = BandPair.Knows(observation.Satellite) && systems.Contains(observation.Satellite.System);
            if (isWanted && Measure(tag, observation) is { } measurement)
            {
                measurements.Add(measurement);
            }
        }

        MendMillisecondJump();
        NumberCodePairs(measurements);
        _previous = tag;
    }

    /// <summary>Forgets the last epoch, whose tag was wrong. A loss of lock that it told of still counts.</summary>
    internal void TakeBack()
    {
        (_previous, _phaseRepair, Breaks) = _before;
        while (_replacedCount > 0)
        {
            var (satellite, arc) = _replaced[--_replacedCount];
            _arcs[satellite] = arc;
        }
    }

    /// <summary>
    /// Some receivers reset their clock in the code alone, or the phase alone. The code defines the clock.
    /// </summary>
    private void MendMillisecondJump()
    {
        var milliseconds = _leadChanges.Count > 0 ? Robust.Median(_leadChanges) / Millisecond : 0;
        if (Math.Abs(milliseconds - Math.Round(milliseconds)) < 1e-3)
        {
            _phaseRepair += Math.Round(milliseconds) * Millisecond;
        }
    }

    /// <summary>
    /// Replaces each pair's rank by its number. The best pair in a system's first epoch defines its clock.
    /// </summary>
    private void NumberCodePairs(List<Measurement> measurements)
    {
        foreach (var measurement in measurements)
        {
            if (PairsOf(measurement) is { Count: 0 } pairs)
            {
                pairs.Add(BestRank(measurements, measurement.Satellite.System));
            }
        }

        var kept = 0;
        for (var i = 0; i < measurements.Count; i++)
        {
            var measurement = measurements[i];
            var pairs = PairsOf(measurement);
            if (!pairs.Contains(measurement.CodePair) && pairs.Count < MostCodePairs)
            {
                pairs.Add(measurement.CodePair);
            }

            if (pairs.IndexOf(measurement.CodePair) is >= 0 and var number)
            {
                measurements[kept++] = measurement with { Phase = measurement.Phase + _phaseRepair, CodePair = number };
            }
        }

        measurements.RemoveRange(kept, measurements.Count - kept);
    }

    private static int BestRank(List<Measurement> measurements, char system)
    {
        var best = int.MaxValue;
        foreach (var measurement in measurements)
        {
            best = measurement.Satellite.System == system ? Math.Min(best, measurement.CodePair) : best;
        }

        return best;
    }

    private List<int> PairsOf(in Measurement measurement) =>
        _codePairs[BandPair.Systems.IndexOf(measurement.Satellite.System)];

    private Measurement? Measure(GpsInstant tag, in RawObservation raw)
    {
        ref var arc = ref _arcs[raw.Satellite];
        var isRepeated = arc.Id > 0 && arc.Time == tag;
        if (isRepeated)
        {
            return null;
        }

        if (_replacedCount < _replaced.Length)
        {
            _replaced[_replacedCount++] = (raw.Satellite, raw.LostLock ? default : arc);
        }

        var code = CodeOf(tag, raw);
        var hasPhases = Math.Abs(raw.FirstPhase) < LargestPhase
            && (code is { Bands.IsSingle: true } || Math.Abs(raw.SecondPhase) < LargestPhase);
        if (code is { } measurement && hasPhase && hasPhases)
        {
            return WithPhase(measurement, tag, raw, ref arc);
        }

        // A loss of lock must not go unseen just because its epoch has no phase.
        arc = raw.LostLock ? default : arc;
        return code is { } alone ? alone with { Arc = arc.Bands == alone.Bands.Rank ? arc.Id : 0 } : null;
    }

    /// <summary>The measurement without its phase, and with its signals' rank in place of their number.</summary>
    private Measurement? CodeOf(GpsInstant tag, in RawObservation raw)
    {
        var satellite = raw.Satellite;
        if (raw.Signals.BandsOf(satellite.System) is not { } bands)
        {
            return null;
        }

        var signals = Signals.On(bands, raw.Signals.FirstChannel, raw.Signals.SecondChannel);
        var firstRank = bands.First.CodeChannels.IndexOf(signals.FirstChannel);
        var secondRank = bands.IsSingle ? 0 : bands.Second.CodeChannels.IndexOf(signals.SecondChannel);
        var hasCodes = Math.Abs(raw.FirstCode) < LargestCode
            && (bands.IsSingle || CodesAgree(raw.FirstCode, raw.SecondCode));
        if (firstRank < 0 || secondRank < 0 || !hasCodes)
        {
            return null;
        }

        var bias = transmitters.CodeBiasOf(satellite, signals, tag);
        var isCoarseAcquisition = satellite.System == 'G' && signals.FirstChannel is not ('W' or 'P' or 'Y');
        Unbiased[satellite] |= bias is null && bands.IsClockPair && isCoarseAcquisition;
        var code = bands.Combine(raw.FirstCode, raw.SecondCode) - (bias ?? 0);
        return new Measurement(satellite, code, double.NaN, 0, 256 * bands.Rank + 16 * firstRank + secondRank)
        {
            Bands = bands,
            HasGroupDelay = bias is null && !bands.IsClockPair,
        };
    }

    private Measurement WithPhase(in Measurement measurement, GpsInstant tag, in RawObservation raw, ref PhaseArc arc)
    {
        var bands = measurement.Bands;
        var first = raw.FirstPhase * bands.First.Wavelength;
        var second = bands.IsSingle ? first : raw.SecondPhase * bands.Second.Wavelength;
        var phase = bands.Combine(first, second);
        var isConsecutive = arc.Time == _previous;
        var isTracked = arc.Id > 0 && arc.Bands == bands.Rank && CanBridge(tag - arc.Time, isConsecutive);
        if (!isTracked || raw.LostLock || !arc.TryExtend(tag, first - second, IsInOrbit))
        {
            Breaks += isTracked ? 1 : 0;
            arc = new PhaseArc(++_arcCount, bands.Rank, tag, first - second);
        }
        else if (isConsecutive)
        {
            _leadChanges.Add(measurement.Code - phase - arc.CodeLead);
        }

        arc.CodeLead = measurement.Code - phase;
        return measurement with { Phase = phase, Arc = arc.Id, Ripples = arc.Ripples };
    }
}
