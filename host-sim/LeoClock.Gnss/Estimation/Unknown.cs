namespace LeoClock.Gnss;

/// <summary>One state of an <see cref="InformationFilter"/>.</summary>
/// <param name="rank">Its place among the states. Those that change most often should come first, and those seen together side by side.</param>
public sealed class Unknown(int rank)
{
    public int Rank => rank;

    /// <summary>The estimate, as of the last update or the smoother's current place.</summary>
    public double Value { get; internal set; }

    internal int Index { get; set; } = -1;
}
