namespace LeoClock.Gnss;

/// <summary>A linear observation: the sum of its terms equals <see cref="Value"/>, to within <see cref="Sigma"/>.</summary>
public sealed class Equation(double value, double sigma)
{
    public double Value => value;

    public double Sigma => sigma;

    public List<(Unknown Unknown, double Factor)> Terms { get; init; } = [];

    /// <summary>After a screened update: the residual over its own deviation, or null where nothing else checks this equation or it was not sampled.</summary>
    public double? Standardised { get; internal set; }

    public bool IsRejected { get; internal set; }

    /// <summary>The value less what the current estimates give.</summary>
    public double Residual
    {
        get
        {
            var residual = value;
            foreach (var (unknown, factor) in Terms)
            {
                residual -= factor * unknown.Value;
            }

            return residual;
        }
    }
}
