using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>The states of one receiver's <see cref="Dispersion"/>. The clocks' own pair needs none.</summary>
internal sealed class IonosphereStates(InformationFilter filter, int rank)
{
    private readonly SatelliteErrors _rests = new(filter, rank, isDispersive: true);
    private Unknown? _shell;
    private GpsInstant _time;

    /// <summary>In m²: what is not known of the delay overhead before it is observed.</summary>
    public double PriorVariance { get; private set; }

    /// <inheritdoc cref="SatelliteErrors.Covers"/>
    public bool Covers(in Sighting sighting) => _rests.Covers(sighting);

    public void Advance(GpsInstant time, List<Sighting> sightings)
    {
        _rests.Advance(time, sightings);
        PriorVariance = 0;
        foreach (var sighting in sightings)
        {
            if (sighting.Measurement.Bands.IsSingle)
            {
                AdvanceShell(time, Dispersion.SkyOf(sighting.Path));
                return;
            }
        }
    }

    /// <param name="sign">1 for a code, and -1 for a phase.</param>
    public void AddTo(Equation equation, in Sighting sighting, int sign)
    {
        _rests.AddTo(equation, sighting.Satellite, sign);
        if (sighting.Measurement.Bands.IsSingle)
        {
            equation.Terms.Add((_shell!, sign * Dispersion.Mapping(sighting.Measurement.Bands, sighting.Path)));
        }
    }

    private void AdvanceShell(GpsInstant time, in Dispersion.Sky sky)
    {
        if (_shell is null)
        {
            _shell = filter.Add(ReceiverUnknowns.LastRank, Math.Sqrt(sky.Shell.Variance), sky.UsualDelay);
        }
        else
        {
            var seconds = Math.Max((time - _time).Seconds, 1e-3);
            filter.Loosen(_shell, Math.Sqrt(Math.Min(sky.Shell.Wander * seconds, sky.Shell.Variance)));
        }

        _time = time;
        PriorVariance = sky.Shell.Variance;
    }
}
