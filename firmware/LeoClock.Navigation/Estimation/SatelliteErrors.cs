using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>
/// A state for each satellite in view that has a lasting error of one kind, so that the filter does not believe that
/// the error averages out over a pass.
/// </summary>
/// <param name="isDispersive">
/// True for <see cref="Sighting.DispersiveError"/>, false for <see cref="Sighting.RangeError"/>.
/// </param>
internal sealed class SatelliteErrors(InformationFilter filter, int rank, bool isDispersive)
{
    private readonly Dictionary<SatelliteId, Error> _errors = new(Navigator.MostSatellites);

    /// <summary>Lets the errors wander, ends those of satellites that are gone, and starts those of new ones.</summary>
    public void Advance(GpsInstant time, List<Sighting> sightings)
    {
        foreach (var sighting in sightings)
        {
            if (ErrorOf(sighting).Variance > 0 && Covers(sighting))
            {
                // A time that fails to rise must not give a step of zero, whose weight is infinite.
                var known = _errors[sighting.Satellite];
                var seconds = Math.Max((time - known.Seen).Seconds, 1e-3);
                filter.Loosen(known.State, Math.Sqrt(ErrorOf(sighting).Wander * seconds));
                _errors[sighting.Satellite] = known with { Seen = time };
            }
        }

        foreach (var (satellite, error) in _errors)
        {
            if (error.Seen != time)
            {
                filter.Remove(error.State);
                _errors.Remove(satellite);
            }
        }

        foreach (var sighting in sightings)
        {
            if (ErrorOf(sighting).Variance > 0 && !_errors.ContainsKey(sighting.Satellite))
            {
                var state = filter.Add(rank, Math.Sqrt(ErrorOf(sighting).Variance));
                _errors[sighting.Satellite] = new Error(state, time, sighting.Measurement.Bands);
            }
        }
    }

    /// <summary>Whether the sighting has no such error, or its error was in the filter at the last epoch.</summary>
    public bool Covers(in Sighting sighting) =>
        ErrorOf(sighting).Variance == 0
        || (_errors.TryGetValue(sighting.Satellite, out var known)
            && (!isDispersive || known.Bands == sighting.Measurement.Bands));

    public void AddTo(Equation equation, SatelliteId satellite, double factor)
    {
        if (_errors.TryGetValue(satellite, out var error))
        {
            equation.Terms.Add((error.State, factor));
        }
    }

    private LastingError ErrorOf(in Sighting sighting) => isDispersive ? sighting.DispersiveError : sighting.RangeError;

    private readonly record struct Error(Unknown State, GpsInstant Seen, BandPair Bands);
}
