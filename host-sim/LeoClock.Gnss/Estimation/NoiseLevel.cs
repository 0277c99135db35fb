namespace LeoClock.Gnss;

/// <summary>A receiver's noise on code or phase, learnt from its past residuals, so that no receiver needs settings of its own.</summary>
/// <param name="first">The deviation overhead to start from, in metres.</param>
/// <param name="least">A floor, since errors that last for minutes hardly show in residuals.</param>
internal sealed class NoiseLevel(double first, double least)
{
    // About two minutes of residuals at 10 s.
    private const double Memory = 0.005;

    // Past this many deviations, an outlier teaches no more than a large residual.
    private const double Clip = 3;

    private double _variance = first * first;

    public double Overhead => Math.Sqrt(_variance);

    /// <summary>The variance for a signal at this elevation.</summary>
    public double VarianceAt(double sinElevation)
    {
        var sine = Math.Max(sinElevation, 0.1);
        return _variance * (0.5 + 0.5 / (sine * sine));
    }

    /// <param name="standardised">A residual over its expected deviation.</param>
    public void Learn(double standardised) =>
        _variance = Math.Clamp(_variance * (1 + Memory * (Math.Min(standardised * standardised, Clip * Clip) - 1)), least * least, 400 * first * first);
}
