namespace LeoClock.Gnss;

/// <summary>Where a band's codes and phases are in a list of observation types, best first.</summary>
internal sealed class BandColumns(Band band, IReadOnlyList<string> types)
{
    public int[] Codes { get; } = Find('C', band.Number, band.CodeChannels, types);

    public int[] Phases { get; } = Find('L', band.Number, band.PhaseChannels, types);

    /// <summary>The first of <paramref name="columns"/> that has a value, or -1.</summary>
    public static int Best(int[] columns, double[] values)
    {
        foreach (var column in columns)
        {
            if (!double.IsNaN(values[column]))
            {
                return column;
            }
        }

        return -1;
    }

    private static int[] Find(char kind, char band, string channels, IReadOnlyList<string> types) =>
        [.. channels.SelectMany(channel => Enumerable.Range(0, types.Count).Where(column => types[column] == $"{kind}{band}{channel}"))];
}
