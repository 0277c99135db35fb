using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>One orbit or marker through a pass of the estimator: its states, and the epochs that the smoother gives back.</summary>
internal sealed class Track
{
    private readonly Smoother _smoother;
    private readonly Orbiter? _orbiter;
    private readonly OrbitUnknowns? _unknowns;
    private readonly List<(EpochSolution Epoch, GpsInstant Reception)> _solved = [];
    private double _largestCorrection;

    /// <param name="marker">Used where there is no orbiter.</param>
    public Track(InformationFilter filter, Smoother smoother, int rank, Orbiter? orbiter, FixedPoint? marker = null)
    {
        (_smoother, _orbiter, Prior) = (smoother, orbiter, orbiter?.Prior ?? (IEphemeris)marker!);
        _unknowns = orbiter is null ? null : new OrbitUnknowns(filter, smoother, rank, orbiter.Prior, orbiter.Dynamics.Propagator.Forces, orbiter.Dynamics.AccelerationSigma);
    }

    public IEphemeris Prior { get; }

    /// <summary>The last epoch that was recorded.</summary>
    public GpsInstant? Last { get; private set; }

    /// <summary>Moves on to <paramref name="time"/>, and returns each state's effect on the position then.</summary>
    public (Unknown Unknown, Vector3D Effect)[] AdvanceTo(GpsInstant time) => _unknowns?.AdvanceTo(time) ?? [];

    /// <summary>Records an orbit at the epochs that nothing observed between the last one and <paramref name="next"/>.</summary>
    public void Bridge(GpsInstant next, Duration interval)
    {
        for (var unobserved = Last + interval; _unknowns is not null && unobserved + interval / 2 < next; unobserved += interval)
        {
            _unknowns.AdvanceTo(unobserved!.Value);
            Record(unobserved.Value, unobserved.Value, [], 0);
        }
    }

    /// <param name="time">Where the states stand, within milliseconds of <paramref name="nominal"/>.</param>
    public void Record(GpsInstant nominal, GpsInstant time, List<ClockEstimate> clocks, int used)
    {
        Last = nominal;
        _smoother.Visit(() =>
        {
            var effects = _unknowns?.EffectsAt(time) ?? [];
            var variance = Enumerable.Range(0, 3).Sum(axis => _smoother.Variance([.. effects.Select(term => (term.Unknown, term.Effect[axis]))]));
            var correction = OrbitUnknowns.Correction(effects);
            _largestCorrection = Math.Max(_largestCorrection, correction.Length);
            var solved = used == 0 ? [] : clocks.ConvertAll(one => one.Solved(_smoother.Variance(one.Terms)));
            var position = Prior.At(nominal)!.Value.Position + correction;
            _solved.Add((new EpochSolution(nominal, position, Math.Sqrt(variance), solved, used), time));
        });
    }

    /// <summary>The result, once the filter has been smoothed.</summary>
    public SolvedPlatform Solved(string id, ClockUnknowns? clock) => new(id, AtRoundTimes())
    {
        Orbiter = _orbiter,
        Orbit = _unknowns?.Improved,
        LargestCorrection = _largestCorrection,
        Polynomial = clock?.Start is null ? [] : clock.Polynomial,
        PolynomialStart = clock?.Start,
    };

    /// <summary>The epochs in rising time, with their clocks carried from the instant of reception.</summary>
    private List<EpochSolution> AtRoundTimes()
    {
        var rate = default(ClockRate);
        var epochs = new List<EpochSolution>(_solved.Count);
        foreach (var (epoch, reception) in Enumerable.Reverse(_solved))
        {
            if (epoch.Clocks is [var first, ..])
            {
                rate.Follow(reception, first.Offset);
            }

            var (gain, _) = rate.Over(epoch.Time - reception);
            var clocks = epoch.Clocks.Select(one => one with { Offset = one.Offset + gain });
            epochs.Add(epoch with { Clocks = [.. clocks] });
        }

        return epochs;
    }
}
