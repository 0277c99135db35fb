using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>
/// The one clock that the others are measured against. It is held to a straight line. When it drops out, the steadiest other clock
/// takes over, held to the line that it was already on, so that no clock steps.
/// </summary>
/// <param name="wanted">The id of the clock to use once it is there; null takes the best observed.</param>
/// <param name="firstRate">The rate of a clock that becomes the datum without a past, in m/s.</param>
internal sealed class ClockDatum(string? wanted, Func<string, GpsInstant, double> firstRate)
{
    // In metres. A datum that jumps by 1 µs, or takes the product 10 µs from GPS time, would spoil its users' time tags.
    private const double LargestJump = 300;
    private const double LargestDeparture = 3000;

    // A clock needs this many unbroken epochs to show its rate and steadiness, and older ones fade at the same pace.
    private const int SettledEpochs = 20;

    private readonly Dictionary<string, History> _histories = [];
    private (string Id, GpsInstant Time, double Value, double Rate)? _line;
    private double _departure;
    private GpsInstant _previous;

    /// <summary>Each clock that has served, from when.</summary>
    public List<(GpsInstant From, string Id)> Served { get; } = [];

    /// <summary>Picks this epoch's datum, and gives the value that it is held to.</summary>
    /// <param name="candidates">Each observed clock's offset from GPS time by code, and how many unbroken phases reach it.</param>
    public (string Id, double Value) Choose(GpsInstant time, Dictionary<string, (double Clock, int Phases)> candidates)
    {
        var isDue = wanted is not null && !Served.Exists(turn => turn.Id == wanted) && candidates.ContainsKey(wanted) && (_line is null || Settled(wanted) is not null);
        if (isDue || !Holds(time, candidates))
        {
            var id = isDue ? wanted! : Successor(candidates);
            _line = _histories.GetValueOrDefault(id) is { } past && past.Time == _previous && past.Epochs > 1 && Math.Abs(past.Value - candidates[id].Clock) < LargestDeparture
                ? (id, past.Time, past.Value, past.Rate)
                : (id, time, candidates[id].Clock, firstRate(id, time));
            if (Served.Count == 0 || Served[^1].Id != id)
            {
                Served.Add((time, id));
            }
        }

        _departure = candidates[_line!.Value.Id].Clock - LineAt(time);
        return (_line.Value.Id, LineAt(time));
    }

    /// <summary>Takes the epoch's estimates, from which a successor's line is drawn.</summary>
    public void Observe(GpsInstant time, IEnumerable<(string Id, double Value)> clocks)
    {
        foreach (var (id, value) in clocks)
        {
            if (_histories.GetValueOrDefault(id) is { } past && past.Time == _previous)
            {
                var (surprise, gain) = ((value - past.Value) / (time - past.Time).Seconds - past.Rate, 1.0 / Math.Min(past.Epochs, SettledEpochs));
                _histories[id] = new History(time, value, past.Rate + gain * surprise, past.Epochs == 1 ? 0 : double.Lerp(past.Roughness, surprise * surprise, gain), past.Epochs + 1);
            }
            else
            {
                _histories[id] = new History(time, value, 0, 0, 1);
            }
        }

        _previous = time;
    }

    private double LineAt(GpsInstant time) => _line is var (_, start, value, rate) ? value + rate * (time - start).Seconds : 0;

    private History? Settled(string id) => _histories.GetValueOrDefault(id) is { Epochs: >= SettledEpochs } past && past.Time == _previous ? past : null;

    private bool Holds(GpsInstant time, Dictionary<string, (double Clock, int Phases)> candidates) =>
        _line is { } line && candidates.TryGetValue(line.Id, out var datum) && datum.Phases > 0
        && Math.Abs(datum.Clock - LineAt(time) - _departure) < LargestJump && Math.Abs(datum.Clock - LineAt(time)) < LargestDeparture;

    private string Successor(Dictionary<string, (double Clock, int Phases)> candidates) => candidates
        .OrderBy(pair => pair.Value.Phases == 0)
        .ThenBy(pair => pair.Key == _line?.Id)
        .ThenBy(pair => Settled(pair.Key)?.Roughness ?? double.MaxValue)

        // With no past to judge by, a satellite's clock is at least known to be atomic.
        .ThenBy(pair => pair.Key.Length)
        .ThenByDescending(pair => pair.Value.Phases)
        .First().Key;

    private sealed record History(GpsInstant Time, double Value, double Rate, double Roughness, int Epochs);
}
