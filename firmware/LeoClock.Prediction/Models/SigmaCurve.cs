namespace LeoClock.Prediction;

/// <summary>A model's error against the age of its data, as measured on its own past forecasts. It always rises with age.</summary>
internal sealed class SigmaCurve
{
    // Fewer errors than this are no measure.
    private const int LeastScored = 4;

    // Past the measured horizons the error is taken to grow at least as a random walk in frequency does, and at most as drift does.
    private const double GentlestGrowth = 1.5;
    private const double SteepestGrowth = 2;

    // Between them it grows at least this fast, so that holdover always shows.
    private const double LeastGrowth = 0.02;

    // With nothing measured, the clock may be a free-running oscillator: 1e-8 off in frequency.
    private const double UnknownNanosecondsPerSecond = 10;

    // Natural logarithms, of seconds and of nanoseconds.
    private readonly double[] _ages = new double[ErrorLedger.Rungs + 1];
    private readonly double[] _sigmas = new double[ErrorLedger.Rungs + 1];
    private int _count;

    public void Measure(ErrorLedger ledger)
    {
        _count = 0;
        for (var r = 0; r < ErrorLedger.Rungs; r++)
        {
            var age = Math.Log(ledger.Horizon(r));
            if (ledger.Scored(r) >= LeastScored && (_count == 0 || age > _ages[_count - 1]))
            {
                // A mean of few, overlapping errors runs low more often than high.
                var variance = Math.Max(ledger.MeanSquares(r)[0], ErrorLedger.LeastMeanSquare) * (1 + 8.0 / ledger.Scored(r));
                Append(age, Math.Log(variance) / 2);
            }
        }

        if (_count == 0)
        {
            Append(0, Math.Log(UnknownNanosecondsPerSecond));
        }

        var last = _count - 1;
        var growth = last == 0 ? GentlestGrowth : (_sigmas[last] - _sigmas[last - 1]) / (_ages[last] - _ages[last - 1]);
        Append(_ages[last] + 1, _sigmas[last] + Math.Clamp(growth, GentlestGrowth, SteepestGrowth));
    }

    public double Sigma(Duration age) => Math.Exp(Interpolate(_ages, _sigmas, Math.Log(Math.Max(age.Seconds, 0))));

    /// <summary>The age in seconds at which the sigma reaches <paramref name="sigma"/>; 0 where it is never that small.</summary>
    public double AgeAt(double sigma) => Math.Log(sigma) < _sigmas[0] ? 0 : Math.Exp(Interpolate(_sigmas, _ages, Math.Log(sigma)));

    private void Append(double age, double sigma)
    {
        _sigmas[_count] = _count == 0 ? sigma : Math.Max(sigma, _sigmas[_count - 1] + LeastGrowth * (age - _ages[_count - 1]));
        _ages[_count++] = age;
    }

    // Level before the first point, and along the last segment after the last.
    private double Interpolate(double[] from, double[] to, double value)
    {
        var upper = 1;
        while (upper < _count - 1 && from[upper] < value)
        {
            upper++;
        }

        return double.Lerp(to[upper - 1], to[upper], Math.Max((value - from[upper - 1]) / (from[upper] - from[upper - 1]), 0));
    }
}
