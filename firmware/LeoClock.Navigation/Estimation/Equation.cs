namespace LeoClock.Navigation;

/// <summary>
/// A linear observation: the sum of its terms equals <see cref="Value"/>, to within <see cref="Sigma"/>.
/// </summary>
public sealed class Equation(double value, double sigma)
{
    public double Value { get; private set; } = value;

    public double Sigma { get; private set; } = sigma;

    public List<(Unknown Unknown, double Factor)> Terms { get; init; } = [];

    /// <summary>
    /// After a screened update: the residual over its own deviation, or null where nothing else checks this equation or
    /// it was not sampled.
    /// </summary>
    public double? Standardised { get; internal set; }

    public bool IsRejected { get; internal set; }

    /// <summary>The value less what the current estimates give.</summary>
    public double Residual
    {
        get
        {
            var residual = Value;
            foreach (var (unknown, factor) in Terms)
            {
                residual -= factor * unknown.Value;
            }

            return residual;
        }
    }

    /// <summary>Makes it a new equation with no terms.</summary>
    internal Equation Renew(double newValue, double newSigma)
    {
        Value = newValue;
        Sigma = newSigma;
        Standardised = null;
        IsRejected = false;
        Terms.Clear();
        return this;
    }
}

/// <summary>Equations that are used again at each epoch. It grows only past its capacity.</summary>
internal sealed class EquationPool(int capacity)
{
    // Position, two clocks, ambiguity, range error, two biases, ionosphere, and a troposphere with its gradients.
    private const int UsualTerms = 14;

    private readonly List<Equation> _equations = [.. Enumerable.Range(0, capacity).Select(_ => Blank())];

    public Equation this[int index]
    {
        get
        {
            while (_equations.Count <= index)
            {
                _equations.Add(Blank());
            }

            return _equations[index];
        }
    }

    private static Equation Blank() => new(0, 1) { Terms = new(UsualTerms) };
}
