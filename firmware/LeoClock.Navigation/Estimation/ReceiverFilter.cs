using System.Runtime.InteropServices;
using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>The states of a satellite whose orbit and clock are being estimated, at one epoch.</summary>
/// <param name="Clock">Less the a priori clock that the sightings were made with.</param>
internal sealed record TransmitterTerms((Unknown Unknown, Vector3D Effect)[] Motion, ClockEstimate Clock);

/// <summary>
/// One receiver's epochs in a filter, with its clocks and quality control. How it moves is the caller's to model.
/// </summary>
internal sealed class ReceiverFilter
{
    /// <summary>The rank of states that start anew at each epoch.</summary>
    public const int EpochRank = 0;

    /// <summary>The rank of a lone receiver's lasting states.</summary>
    public const int MotionRank = 2;

    /// <summary>
    /// A prior in metres that says nothing, for a state whose a priori value is good to tens of metres.
    /// </summary>
    public const double Unconstrained = 1e4;

    // Beyond the position and the clocks, it takes this many unbroken phases to tell which one of them has slipped.
    private const int SparePhases = 3;

    private const int Capacity = Navigator.MostSatellites;

    private readonly InformationFilter _filter;
    private readonly ObservationUse _use;
    private readonly FreeClock[] _freeClocks;
    private readonly ReceiverFilter[] _alone;
    private readonly Func<Equation, bool> _mayReject;
    private readonly EquationPool _pool = new(2 * Capacity);
    private readonly List<Equation> _equations = new(2 * Capacity);
    private readonly List<Equation> _codes = new(Capacity);
    private readonly List<Equation> _phases = new(Capacity);
    private readonly List<double> _guesses = new(BandPair.Systems.Length);
    private readonly List<double> _codeResiduals = new(Capacity);
    private GpsInstant _time;
    private List<Sighting> _sightings = [];
    private (Unknown Unknown, Vector3D Effect)[] _motion = [];
    private IReadOnlyDictionary<SatelliteId, TransmitterTerms>? _transmitters;

    // During an update: who shares it, whose phases have failed as a whole, and whether this one's have already.
    private IReadOnlyList<ReceiverFilter> _sharing = [];
    private ReceiverFilter? _failed;
    private bool _hasRestarted;

    /// <param name="motionRank">The rank of the caller's states for this receiver. Its own take the next.</param>
    /// <param name="clock">By default each system has a free clock. A modelled one serves them all.</param>
    public ReceiverFilter(
        InformationFilter filter,
        ObservationUse use,
        bool hasGradients,
        int motionRank = MotionRank,
        IClockStates? clock = null)
    {
        _filter = filter;
        _use = use;
        _freeClocks = [.. BandPair.Systems.Select(_ => new FreeClock(filter, EpochRank))];
        _alone = [this];
        _mayReject = MayReject;
        ModelledClock = clock;
        Unknowns = new ReceiverUnknowns(filter, motionRank + 1, use, hasGradients, hasOneClock: clock is not null);
    }

    public ReceiverUnknowns Unknowns { get; }

    public IClockStates? ModelledClock { get; }

    public FitStatistics Statistics => Unknowns.Statistics;

    /// <summary>The clocks of the systems in view at the last epoch. The next epoch fills the same list.</summary>
    public List<ClockEstimate> Clocks { get; } = new(BandPair.Systems.Length);

    /// <summary>The satellites that the last epoch used.</summary>
    public List<SatelliteId> Used { get; } = new(Capacity);

    /// <summary>Whether the last epoch had any phase.</summary>
    public bool HasPhases => _phases.Count > 0;

    /// <summary>How many of the last epoch's phases came with an ambiguity from before it.</summary>
    public int ContinuedPhases { get; private set; }

    /// <summary>
    /// Takes in the open epochs of receivers that share a filter. It is fastest when they come in falling rank.
    /// </summary>
    public static void Update(IReadOnlyList<ReceiverFilter> receivers)
    {
        var leader = receivers[0];
        leader._sharing = receivers;

        // Each failure restarts one more receiver, which can't fail again.
        while (!leader.TryUpdateAll())
        {
            leader._failed!.RestartPhases();
        }

        for (var i = 0; i < receivers.Count; i++)
        {
            receivers[i].Judge();
        }
    }

    /// <summary>Takes in the open epoch of a receiver that has its filter to itself.</summary>
    public void Update() => Update(_alone);

    /// <summary>Moves on to an epoch, for an update to take in.</summary>
    /// <param name="motion">The states of the receiver's position, each with its Earth-fixed effect on it.</param>
    /// <param name="transmitters">Null where the satellites' orbits and clocks are given.</param>
    public ReceiverFilter Open(
        GpsInstant time,
        List<Sighting> sightings,
        (Unknown Unknown, Vector3D Effect)[] motion,
        IReadOnlyDictionary<SatelliteId, TransmitterTerms>? transmitters = null)
    {
        (_time, _sightings, _motion, _transmitters) = (time, sightings, motion, transmitters);
        Unknowns.ReleaseIfAstray();
        Unknowns.Advance(time, sightings, hasProducts: transmitters is null);
        OpenClocks();
        _hasRestarted = false;
        var known = 0;
        foreach (var sighting in sightings)
        {
            known += sighting.HasPhase && Unknowns.Knows(sighting) ? 1 : 0;
        }

        ContinuedPhases = known;
        var canTellSlips = known >= 3 + Clocks.Count + SparePhases;
        foreach (var sighting in sightings)
        {
            if (!canTellSlips && Unknowns.Doubts(sighting))
            {
                Unknowns.Release(sighting.Satellite);
            }
        }

        return this;
    }

    private bool TryUpdateAll()
    {
        _equations.Clear();
        for (var i = 0; i < _sharing.Count; i++)
        {
            _sharing[i].AddEquations(_equations);
        }

        if (_use.IsScreened)
        {
            return _filter.UpdateScreened(_equations, ReceiverUnknowns.RejectionLimit, _mayReject);
        }

        _filter.Update(_equations);
        return true;
    }

    private bool MayReject(Equation worst)
    {
        for (var i = 0; i < _sharing.Count; i++)
        {
            if (_sharing[i].WouldLoseMostPhases(worst))
            {
                _failed = _sharing[i];
                return false;
            }
        }

        return true;
    }

    /// <summary>When most of a receiver's phases disagree, the few that are left can't be trusted either.</summary>
    private bool WouldLoseMostPhases(Equation worst)
    {
        var isOwn = false;
        var rejected = 1;
        foreach (var phase in _phases)
        {
            isOwn |= phase == worst;
            rejected += phase.IsRejected ? 1 : 0;
        }

        return isOwn && !_hasRestarted && 2 * rejected > _phases.Count;
    }

    private void RestartPhases()
    {
        _hasRestarted = true;
        ContinuedPhases = 0;
        Statistics.Slips += _sightings.Count;
        foreach (var sighting in _sightings)
        {
            Unknowns.Release(sighting.Satellite);
        }
    }

    private void OpenClocks()
    {
        Clocks.Clear();
        _guesses.Clear();
        for (var i = 0; i < BandPair.Systems.Length; i++)
        {
            var system = BandPair.Systems[i];
            _codeResiduals.Clear();
            foreach (ref readonly var sighting in CollectionsMarshal.AsSpan(_sightings))
            {
                if (sighting.Satellite.System == system)
                {
                    _codeResiduals.Add(sighting.Code);
                }
            }

            if (_codeResiduals.Count > 0)
            {
                _guesses.Add(Robust.Median(_codeResiduals));
                var isShared = ModelledClock is not null && Clocks.Count > 0;
                var states = ModelledClock ?? _freeClocks[i];
                Clocks.Add(isShared ? Clocks[0] with { System = system } : states.Open(system, _time, _guesses[^1]));
            }
        }
    }

    private void AddEquations(List<Equation> equations)
    {
        _codes.Clear();
        _phases.Clear();
        foreach (ref readonly var sighting in CollectionsMarshal.AsSpan(_sightings))
        {
            var system = 0;
            while (Clocks[system].System != sighting.Satellite.System)
            {
                system++;
            }

            var clock = Clocks[system];
            var transmitter = _transmitters?[sighting.Satellite];
            var prior = clock.Prior - (transmitter?.Clock.Prior ?? 0);
            var code = Unknowns.Code(sighting, prior, reused: _pool[2 * _codes.Count]);
            _codes.Add(WithShared(code, sighting.Path.Direction, clock, transmitter));
            if (_use.HasPhase && sighting.HasPhase)
            {
                var phase = Unknowns.Phase(_time, sighting, prior, _guesses[system], _pool[2 * _phases.Count + 1]);
                _phases.Add(WithShared(phase, sighting.Path.Direction, clock, transmitter));
            }
        }

        equations.AddRange(_codes);
        equations.AddRange(_phases);
    }

    private Equation WithShared(
        Equation equation, Vector3D direction, in ClockEstimate clock, TransmitterTerms? transmitter)
    {
        foreach (var term in clock.Terms)
        {
            equation.Terms.Add(term);
        }

        foreach (var (unknown, effect) in _motion)
        {
            equation.Terms.Add((unknown, -direction.Dot(effect)));
        }

        if (transmitter is null)
        {
            return equation;
        }

        foreach (var (unknown, effect) in transmitter.Motion)
        {
            equation.Terms.Add((unknown, direction.Dot(effect)));
        }

        foreach (var (unknown, factor) in transmitter.Clock.Terms)
        {
            equation.Terms.Add((unknown, -factor));
        }

        return equation;
    }

    private void Judge()
    {
        Used.Clear();
        var phases = 0;
        for (var i = 0; i < _sightings.Count; i++)
        {
            var sighting = _sightings[i];
            var phase = _use.HasPhase && sighting.HasPhase ? _phases[phases++] : null;
            Unknowns.JudgeCode(sighting, _codes[i]);
            if (phase is not null && Unknowns.JudgePhase(sighting, phase))
            {
                Unknowns.Release(sighting.Satellite);
            }

            if (!_codes[i].IsRejected || phase is { IsRejected: false })
            {
                Used.Add(sighting.Satellite);
            }
        }
    }
}
