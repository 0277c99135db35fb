namespace LeoClock.Gnss;

/// <summary>Smooths a code with a carrier that changes as it does, by the running mean of their difference (Gong 2018, eq. 2-37). It never looks ahead.</summary>
public sealed class HatchFilter
{
    private long _count;
    private double _lead;

    /// <summary>The smoothed code. Both values are in metres.</summary>
    public double Next(double code, double carrier)
    {
        _lead += (code - carrier - _lead) / ++_count;
        return carrier + _lead;
    }
}
