namespace LeoClock.Gnss;

/// <summary>Smooths a code with a carrier that changes as it does, by the running mean of their difference (Gong 2018, eq. 2-37). It never looks ahead.</summary>
public sealed class HatchFilter
{
    private double _weight;
    private double _lead;

    /// <summary>The smoothed code. Both values are in metres.</summary>
    /// <param name="weight">Above zero. With equal weights this is the thesis's filter.</param>
    public double Next(double code, double carrier, double weight)
    {
        _weight += weight;
        _lead += (code - carrier - _lead) * weight / _weight;
        return carrier + _lead;
    }
}
