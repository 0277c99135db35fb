using System.Runtime.InteropServices;
using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>
/// The states that belong to one receiver in any filter: ambiguities, biases between its signals, and its atmosphere.
/// </summary>
/// <param name="rank">Where its ambiguities and troposphere stand in the filter.</param>
/// <param name="hasOneClock">
/// Whether one clock serves all systems. All but <see cref="ClockSystem"/> then have a bias.
/// </param>
internal sealed class ReceiverUnknowns(
    InformationFilter filter, int rank, ObservationUse use, bool hasGradients, bool hasOneClock = false)
{
    /// <summary>A residual past this many of its own deviations is rejected.</summary>
    public const double RejectionLimit = 5;

    /// <summary>
    /// The rank of states that code equations share. Last in the filter, they keep those equations short.
    /// </summary>
    public const int LastRank = int.MaxValue;

    /// <summary>Past this many, the ambiguities of satellites that are out of sight are dropped at once.</summary>
    public const int MostAmbiguities = 64;

    /// <summary>The most states that one receiver adds while it sees no more than that many satellites.</summary>
    public const int MostStates = MostAmbiguities + 2 * Navigator.MostSatellites + MostBiases + 5;

    private const int MostBiases = 3 * Tracker.MostCodePairs;

    // In metres. An ambiguity starts from phase less code, so its prior only has to be wide.
    private const double AmbiguitySigma = 1000;
    private const double BiasSigma = 100;
    private const double ZenithSigma = 0.2;
    private const double GradientSigma = 0.002;

    // Random walks, in metres per root hour. An ambiguity's takes up slow errors of orbits and antennas.
    private const double AmbiguityWalk = 0.003;
    private const double ZenithWalk = 0.008;
    private const double GradientWalk = 0.0005;

    // Multipath lasts for several epochs, so code is weighted as if its residuals were this much larger. That holds
    // for epochs so many seconds apart. Faster ones tell no more of an ambiguity in the same time.
    private const double CodePersistence = 2;
    private const double PersistenceSeconds = 10;

    // Growth of both noises by these factors is not noise.
    private const double AstrayCodeGrowth = 1.4;
    private const double AstrayPhaseGrowth = 1.7;

    // The walks are taken in steps, since each step costs a pass over the filter.
    private static Duration WalkStep => Duration.FromMinutes(5);

    private static Duration LongestAbsence => Duration.FromSeconds(65);

    private readonly Dictionary<SatelliteId, Ambiguity> _ambiguities = new(MostAmbiguities);
    private readonly SatelliteErrors _rangeErrors = new(filter, rank, isDispersive: false);
    private readonly IonosphereStates _ionosphere = new(filter, rank);
    private readonly PhaseClock _phaseClock = new(filter);
    private readonly Unknown?[] _biases = new Unknown?[MostBiases];
    private readonly SatelliteTable<bool> _suspects = new();
    private Unknown? _zenith;
    private (Unknown East, Unknown North)? _gradient;
    private GpsInstant? _walked;
    private GpsInstant _time;
    private double _oversampling = 1;

    private NoiseLevel CodeNoise { get; } = new(1.2, 0.4, use.CodeSigma);

    private NoiseLevel PhaseNoise { get; } = new(0.006, 0.003, use.PhaseSigma);

    /// <summary>The first of GPS, Galileo and BDS that the receiver saw at its first epoch.</summary>
    public char? ClockSystem { get; private set; }

    public FitStatistics Statistics { get; } = new();

    public WetDelay WetDelay => new(_zenith?.Value ?? 0, _gradient?.East.Value ?? 0, _gradient?.North.Value ?? 0);

    /// <summary>In metres: the error of a code from overhead, before the filter has learnt anything of it.</summary>
    public double RangeSigma => Math.Sqrt(CodeNoise.VarianceAt(1) + _ionosphere.PriorVariance);

    /// <summary>Whether a sighting's ambiguity is already in the filter.</summary>
    public bool Knows(in Sighting sighting) =>
        _ambiguities.TryGetValue(sighting.Satellite, out var ambiguity) && ambiguity.Arc == sighting.Measurement.Arc;

    /// <summary>Whether a known phase has made a geometry-free jump since it was last judged.</summary>
    public bool Doubts(in Sighting sighting) =>
        _ambiguities.TryGetValue(sighting.Satellite, out var ambiguity)
        && ambiguity.Ripples != sighting.Measurement.Ripples;

    /// <summary>Ends a satellite's ambiguity, as after a slip. Its next phase starts a new one.</summary>
    public void Release(SatelliteId satellite)
    {
        if (_ambiguities.Remove(satellite, out var ambiguity))
        {
            filter.Remove(ambiguity.Unknown);
        }
    }

    public void ReleaseAll()
    {
        foreach (var (satellite, _) in _ambiguities)
        {
            Release(satellite);
        }
    }

    /// <summary>
    /// A slip that comes when too few phases can show it moves a free position, and leaves every ambiguity wrong for
    /// hours. The residuals of both code and phase then grow, and all the ambiguities must start anew.
    /// </summary>
    public void ReleaseIfAstray()
    {
        if (CodeNoise.Growth > AstrayCodeGrowth && PhaseNoise.Growth > AstrayPhaseGrowth)
        {
            Statistics.Slips += _ambiguities.Count;
            ReleaseAll();
            CodeNoise.Forget();
            PhaseNoise.Forget();
        }
    }

    /// <summary>Moves on to an epoch: ends the arcs that are over, and lets the slow states walk.</summary>
    /// <param name="hasProducts">False where the satellites' orbits and clocks are being estimated.</param>
    public void Advance(GpsInstant time, List<Sighting> sightings, bool hasProducts)
    {
        var arriving = 0;
        foreach (var sighting in sightings)
        {
            // An ambiguity means nothing without the lasting errors that it was learnt with.
            if (Knows(sighting) && _rangeErrors.Covers(sighting) && _ionosphere.Covers(sighting))
            {
                AmbiguityOf(sighting.Satellite).Seen = time;
            }
            else
            {
                Release(sighting.Satellite);
                arriving++;
            }
        }

        var longestAbsence = _ambiguities.Count + arriving > MostAmbiguities ? Duration.Zero : LongestAbsence;
        foreach (var (satellite, ambiguity) in _ambiguities)
        {
            if (time - ambiguity.Seen > longestAbsence)
            {
                Release(satellite);
            }
        }

        _rangeErrors.Advance(time, sightings);
        _ionosphere.Advance(time, sightings);
        if (hasProducts)
        {
            _phaseClock.Advance(time, sightings);
            _oversampling = time > _time ? Math.Max(1, PersistenceSeconds / (time - _time).Seconds) : 1;
            _time = time;
        }

        ClockSystem ??= FirstSystem(sightings);
        _walked = _walked < time ? _walked : time;
        if (time - _walked.Value >= WalkStep)
        {
            Walk(Math.Sqrt((time - _walked.Value) / Duration.FromHours(1)), hasWalkingAmbiguities: hasProducts);
            _walked = time;
        }
    }

    /// <summary>The code's equation. Its terms so far are the receiver's own.</summary>
    /// <param name="clocks">The a priori receiver clock less satellite clock, in metres.</param>
    /// <param name="hasTroposphere">
    /// False takes the troposphere from the last estimate instead, which is ample for code.
    /// </param>
    public Equation Code(in Sighting sighting, double clocks, bool hasTroposphere = true, Equation? reused = null)
    {
        var value = sighting.Code - clocks - (hasTroposphere ? 0 : WetDelay.Along(sighting.Path));
        var equation = (reused ?? new Equation(0, 1)).Renew(value, CodeSigma(sighting) * Averaging(sighting));
        AddBias(equation, sighting.Satellite.System, 0);
        _rangeErrors.AddTo(equation, sighting.Satellite, 1);
        _ionosphere.AddTo(equation, sighting, 1);
        if (sighting.Measurement.CodePair > 0)
        {
            AddBias(equation, sighting.Satellite.System, sighting.Measurement.CodePair);
        }

        return hasTroposphere ? WithTroposphere(equation, sighting.Path) : equation;
    }

    /// <summary>The phase's equation, with a new ambiguity if its arc is new.</summary>
    /// <param name="clocksByCode">
    /// For a new ambiguity to start from, where <paramref name="clocks"/> may be far off.
    /// </param>
    public Equation Phase(
        GpsInstant time, in Sighting sighting, double clocks, double? clocksByCode = null, Equation? reused = null)
    {
        if (!_ambiguities.TryGetValue(sighting.Satellite, out var ambiguity))
        {
            var start = sighting.Phase - (clocksByCode ?? clocks) - (_phaseClock.State?.Value ?? 0);
            ambiguity = new Ambiguity(filter.Add(rank, AmbiguitySigma), sighting.Measurement.Arc, start)
            {
                Seen = time,
                Ripples = sighting.Measurement.Ripples,
            };
            _ambiguities[sighting.Satellite] = ambiguity;
        }

        var equation = reused ?? new Equation(0, 1);
        equation.Renew(sighting.Phase - clocks - ambiguity.Start, Math.Sqrt(PhaseVariance(sighting)));
        equation.Terms.Add((ambiguity.Unknown, 1));
        if (_phaseClock.State is { } ownClock)
        {
            equation.Terms.Add((ownClock, 1));
        }

        _rangeErrors.AddTo(equation, sighting.Satellite, 1);
        _ionosphere.AddTo(equation, sighting, -1);
        AddBias(equation, sighting.Satellite.System, 0);
        return WithTroposphere(equation, sighting.Path);
    }

    public double CodeSigma(in Sighting sighting) =>
        Math.Sqrt(CodeNoise.VarianceAt(sighting.Path.SinElevation) + sighting.ClockVariance);

    /// <summary>Learns from a screened code.</summary>
    public void JudgeCode(in Sighting sighting, Equation code)
    {
        Statistics.Code.Add(code);
        CodeNoise.Learn(code, CodePersistence * code.Sigma / CodeSigma(sighting));
    }

    /// <summary>
    /// Learns from a screened phase. One that fails once is an outlier; one that fails again, or was in doubt, has
    /// slipped.
    /// </summary>
    /// <returns>Whether it has slipped. The caller then releases it, once no equation needs its ambiguity.</returns>
    public bool JudgePhase(in Sighting sighting, Equation phase)
    {
        Statistics.Phase.Add(phase);
        PhaseNoise.Learn(phase);
        var satellite = sighting.Satellite;
        var hasSlipped = (_suspects[satellite] || Doubts(sighting)) && phase.IsRejected;
        AmbiguityOf(satellite).Ripples = sighting.Measurement.Ripples;
        _suspects[satellite] = phase.IsRejected && !hasSlipped;
        Statistics.Slips += hasSlipped ? 1 : 0;
        return hasSlipped;
    }

    private static char? FirstSystem(List<Sighting> sightings)
    {
        var first = int.MaxValue;
        foreach (var sighting in sightings)
        {
            first = Math.Min(first, BandPair.Systems.IndexOf(sighting.Satellite.System));
        }

        return sightings.Count > 0 ? BandPair.Systems[first] : null;
    }

    private ref Ambiguity AmbiguityOf(SatelliteId satellite) =>
        ref CollectionsMarshal.GetValueRefOrNullRef(_ambiguities, satellite);

    /// <summary>A factor on a code's sigma, for how far a phase lets the filter average that code over time.</summary>
    private double Averaging(in Sighting sighting)
    {
        if (use.HasPhase && !sighting.HasPhase)
        {
            return 1 / CodePersistence;
        }

        return Knows(sighting) && _phaseClock.State is null ? Math.Sqrt(_oversampling) : 1;
    }

    private double PhaseVariance(in Sighting sighting) =>
        PhaseNoise.VarianceAt(sighting.Path.SinElevation)
        + sighting.ClockVariance
        + sighting.Path.AttitudeError * sighting.Path.AttitudeError;

    private void AddBias(Equation equation, char system, int codePair)
    {
        if (codePair > 0 || (hasOneClock && system != ClockSystem))
        {
            ref var bias = ref _biases[BandPair.Systems.IndexOf(system) * Tracker.MostCodePairs + codePair];
            equation.Terms.Add((bias ??= filter.Add(LastRank, BiasSigma), 1));
        }
    }

    private Equation WithTroposphere(Equation equation, in SignalPath path)
    {
        if (path.WetMapping > 0 && use.HasZenithDelay)
        {
            equation.Terms.Add((_zenith ??= filter.Add(rank, ZenithSigma), path.WetMapping));
            if (hasGradients)
            {
                var (states, mapping) = (
                    _gradient ??= (filter.Add(rank, GradientSigma), filter.Add(rank, GradientSigma)),
                    Troposphere.GradientMapping(path.Local));
                equation.Terms.Add((states.East, mapping.East));
                equation.Terms.Add((states.North, mapping.North));
            }
        }

        return equation;
    }

    private void Walk(double rootHours, bool hasWalkingAmbiguities)
    {
        if (hasWalkingAmbiguities)
        {
            foreach (var (_, ambiguity) in _ambiguities)
            {
                filter.Loosen(ambiguity.Unknown, AmbiguityWalk * rootHours);
            }
        }

        if (_zenith is not null)
        {
            filter.Loosen(_zenith, ZenithWalk * rootHours);
        }

        if (_gradient is var (east, north))
        {
            filter.Loosen(east, GradientWalk * rootHours);
            filter.Loosen(north, GradientWalk * rootHours);
        }
    }

    /// <param name="Start">The a priori value in metres, which keeps the state small.</param>
    private record struct Ambiguity(Unknown Unknown, int Arc, double Start)
    {
        public GpsInstant Seen { get; set; }

        public int Ripples { get; set; }
    }
}
