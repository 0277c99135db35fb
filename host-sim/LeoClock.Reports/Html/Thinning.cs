namespace LeoClock.Reports;

public static class Thinning
{
    // More stretches than a screen has pixels.
    private const int Stretches = 2000;

    /// <summary>The indices to draw: all of a short series; of a long one, each stretch's lowest and highest point and its first break.</summary>
    public static IReadOnlyList<int> Keep(IReadOnlyList<double> values)
    {
        if (values.Count <= 3 * Stretches)
        {
            return [.. Enumerable.Range(0, values.Count)];
        }

        var kept = new SortedSet<int> { 0, values.Count - 1 };
        for (var stretch = 0L; stretch < Stretches; stretch++)
        {
            var (lowest, highest, gap) = (-1, -1, -1);
            for (var i = (int)(stretch * values.Count / Stretches); i < (stretch + 1) * values.Count / Stretches; i++)
            {
                if (double.IsFinite(values[i]))
                {
                    lowest = lowest < 0 || values[i] < values[lowest] ? i : lowest;
                    highest = highest < 0 || values[i] > values[highest] ? i : highest;
                }
                else if (gap < 0)
                {
                    gap = i;
                }
            }

            kept.UnionWith([lowest, highest, gap]);
        }

        kept.Remove(-1);
        return [.. kept];
    }
}
