using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>What all filters share of the way from the latest sample to a later time.</summary>
internal struct Reach
{
    public double Seconds;

    /// <summary>The sine and cosine of each periodic term at that time.</summary>
    public InlineArray6<double> Waves;

    /// <summary>The phase that each input adds on the way, per unit of its gain.</summary>
    public InlineArray5<double> Phase;

    /// <summary>The frequency that each dose adds on the way, per unit of its gain.</summary>
    public InlineArray3<double> Frequency;
}
