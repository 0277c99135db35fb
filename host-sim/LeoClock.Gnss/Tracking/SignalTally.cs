namespace LeoClock.Gnss;

/// <summary>Counts which of a file's signals were used, so that the user can be told what was left out.</summary>
public sealed class SignalTally
{
    private readonly HashSet<(char System, char Band)> _seen = [];
    private readonly HashSet<BandPair> _used = [];
    private int _observations;
    private int _leftOut;
    private int _withoutPhase;

    /// <summary>Nothing where every signal was used, on the pairs that the clocks refer to.</summary>
    public IEnumerable<string> Notices()
    {
        var unused = _seen.Where(signal => !IsUsed(signal)).Order().Select(Name).Distinct().ToList();
        if (unused.Count > 0 || _used.Any(bands => !bands.IsClockPair))
        {
            var used = _used.OrderBy(bands => (BandPair.Systems.IndexOf(bands.System), bands.Rank)).Select(Name);
            yield return $"Signals used: {string.Join(", ", used)}."
                + (unused.Count > 0 ? $" Left out: {string.Join(", ", unused)}." : "");
        }

        if (_used.Any(bands => bands.IsSingle))
        {
            yield return "On one carrier the ionosphere does not cancel. It is estimated, which leaves nanoseconds "
                + "in the clock, and the sigma includes that.";
        }

        // A few rising and setting satellites always lack a signal.
        if (_leftOut > _observations / 100)
        {
            yield return $"{_leftOut} of {_observations} observations lack a code or a phase on the carriers "
                + "in use, and are left out.";
        }

        if (_withoutPhase > _observations / 100)
        {
            yield return $"{_withoutPhase} of {_observations} observations have no phase, and count by their code.";
        }
    }

    internal void See(in SatelliteObservation observation)
    {
        for (var i = 0; i < observation.Values.Length; i++)
        {
            if (observation.Types[i] is ['C', var band, ..] && !double.IsNaN(observation.Values[i]))
            {
                _seen.Add((observation.Satellite.System, band));
            }
        }
    }

    internal void Count(RawObservation? picked)
    {
        _observations++;
        _leftOut += picked is null ? 1 : 0;
        if (picked is { } raw)
        {
            _used.Add(raw.Signals.BandsOf(raw.Satellite.System)!);
            _withoutPhase += double.IsNaN(raw.FirstPhase) ? 1 : 0;
        }
    }

    private static string SystemName(char system) => system switch
    {
        'G' => "GPS",
        'E' => "Galileo",
        'C' => "BDS",
        'R' => "GLONASS",
        'J' => "QZSS",
        'I' => "NavIC",
        'S' => "SBAS",
        _ => $"system {system}",
    };

    private static string Name(BandPair bands) =>
        $"{SystemName(bands.System)} {bands.First.Name}{(bands.IsSingle ? " alone" : $" + {bands.Second.Name}")}";

    private static string Name((char System, char Band) signal)
    {
        if (!BandPair.Systems.Contains(signal.System))
        {
            return SystemName(signal.System);
        }

        var known = BandPair.AllOf(signal.System).ToArray().FirstOrDefault(bands => bands.First.Number == signal.Band);
        return $"{SystemName(signal.System)} {known?.First.Name ?? $"band {signal.Band}"}";
    }

    private bool IsUsed((char System, char Band) signal) => _used.Any(bands =>
        bands.System == signal.System && (bands.First.Number == signal.Band || bands.Second.Number == signal.Band));
}
