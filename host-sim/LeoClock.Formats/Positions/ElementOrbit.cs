using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>One satellite's positions from its sets of two-line elements, each time by the set nearest to it.</summary>
internal sealed class ElementOrbit(IEnumerable<ElementSet> sets)
{
    // In a week, drag moves a low orbiter tens of kilometres from where its elements put it.
    private static readonly Duration LongestFreshAge = Duration.FromDays(7);

    private readonly List<ElementSet> _sets = [.. sets.OrderBy(set => set.Elements.Epoch)];

    public string Number => _sets[0].Number;

    public string Name => _sets.LastOrDefault(set => set.Name != "")?.Name ?? Number;

    /// <summary>Earth-fixed; null where the orbit has decayed.</summary>
    /// <param name="times">Rising.</param>
    /// <param name="source">What messages call the files.</param>
    public EarthFixedPosition?[] At(IReadOnlyList<GpsInstant> times, string source, Action<string> note)
    {
        var models = _sets.ConvertAll(set => new Sgp4(set.Elements));
        if (!models.TrueForAll(model => model.IsNearEarth))
        {
            throw new InputException(
                source,
                $"the period of {Fields.Quote(Name)} is over {Sgp4.LongestPeriodMinutes} min, "
                + "and two-line elements are read for low orbits only");
        }

        var positions = new EarthFixedPosition?[times.Count];
        var nearest = 0;
        var oldest = Duration.Zero;
        foreach (var (i, time) in times.Index())
        {
            while (nearest + 1 < models.Count && Age(models[nearest + 1], time) <= Age(models[nearest], time))
            {
                nearest++;
            }

            oldest = Duration.Max(oldest, Age(models[nearest], time));
            positions[i] = models[nearest].PositionAt(time) is { } teme
                ? InertialFrame.OfDate.ToEarthFixed(teme, time)
                : null;
        }

        var days = oldest / Duration.FromDays(1);
        if (Array.TrueForAll(positions, position => position is null))
        {
            throw new InputException(
                source, $"the elements are {days:F0} days from the clock's samples, and give no orbit there");
        }

        note(oldest > LongestFreshAge
            ? $"The two-line elements are old: up to {days:F0} days from the samples, so positions may be off by "
                + "tens of kilometres or far more. Give sets from the days of the clock."
            : "Positions are from two-line elements, by SGP4, and are good to some kilometres.");
        return positions;
    }

    private static Duration Age(Sgp4 model, GpsInstant time) => Duration.Max(time - model.Epoch, model.Epoch - time);
}
