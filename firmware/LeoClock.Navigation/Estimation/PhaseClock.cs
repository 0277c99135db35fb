using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>
/// The phase's own clock, for a receiver whose phases all run away from its codes: some low-cost ones lose a metre
/// a second. The code defines the clock, so once that shows, the phase still steadies the position but not the clock.
/// </summary>
internal sealed class PhaseClock(InformationFilter filter)
{
    // Each satellite's code less phase is compared with its own mean over this long.
    private const double MemorySeconds = 600;

    // In metres: more than multipath moves them all, or the ionosphere on one carrier.
    private const double LargestDivergence = 10;
    private const double LargestDivergenceOnOneCarrierInOrbit = 40;

    // A fault of one satellite or one epoch must not pass for the receiver's habit.
    private const int FewestSatellites = 4;
    private const int FewestEpochs = 3;

    private readonly SatelliteTable<(int Arc, double MeanLead)> _leads = new();
    private readonly List<double> _divergences = new(Navigator.MostSatellites);
    private GpsInstant _time;
    private int _divergentEpochs;

    /// <summary>The phase's clock less the code's, in metres. Null while they are one.</summary>
    public Unknown? State { get; private set; }

    public void Advance(GpsInstant time, List<Sighting> sightings)
    {
        if (State is not null)
        {
            filter.Restart(State, ReceiverFilter.Unconstrained, State.Value);
            return;
        }

        _divergentEpochs = IsDivergent(time, sightings) ? _divergentEpochs + 1 : 0;
        if (_divergentEpochs == FewestEpochs)
        {
            State = filter.Add(ReceiverFilter.EpochRank, ReceiverFilter.Unconstrained);
        }
    }

    private bool IsDivergent(GpsInstant time, List<Sighting> sightings)
    {
        var gain = Math.Clamp((time - _time).Seconds / MemorySeconds, 0, 1);
        var limit = LargestDivergence;
        _time = time;
        _divergences.Clear();
        foreach (var sighting in sightings)
        {
            if (!sighting.HasPhase)
            {
                continue;
            }

            var lead = sighting.Code - sighting.Phase;
            ref var known = ref _leads[sighting.Satellite];
            if (known.Arc == sighting.Measurement.Arc)
            {
                _divergences.Add(lead - known.MeanLead);
                lead = double.Lerp(known.MeanLead, lead, gain);
            }

            known = (sighting.Measurement.Arc, lead);
            var isInOrbit = sighting.Path.WetMapping == 0;
            limit = sighting.Measurement.Bands.IsSingle && isInOrbit ? LargestDivergenceOnOneCarrierInOrbit : limit;
        }

        return _divergences.Count >= FewestSatellites && IsShared(limit);
    }

    /// <summary>Whether three in four lie past the limit, on the same side.</summary>
    private bool IsShared(double limit)
    {
        var (above, below) = (0, 0);
        foreach (var divergence in _divergences)
        {
            above += divergence > limit ? 1 : 0;
            below += divergence < -limit ? 1 : 0;
        }

        return 4 * Math.Max(above, below) >= 3 * _divergences.Count;
    }
}
