using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>
/// A model's error against the age of its data and the exposure on the way, as measured on its own past forecasts.
/// It always rises with both.
/// </summary>
internal struct SigmaCurve
{
    // Fewer errors than this are no measure.
    private const int LeastScored = 4;

    // A mean of few, overlapping errors runs low more often than high. Its variance is raised by this over their number.
    private const double AllowanceForFewErrors = 8;

    // Past the measured horizons the variance is taken to grow at least as a random walk in frequency does, and at
    // most as drift does. Between them it grows a little at least, so that holdover always shows.
    private const double GentlestGrowth = 3;
    private const double SteepestGrowth = 4;
    private const double LeastGrowth = 0.04;

    private InlineArray12<Point> _points;
    private int _count;

    /// <summary>The shortest measured horizon, in seconds.</summary>
    public double FirstSeconds;

    /// <summary>The variance there, clear of radiation.</summary>
    public double FirstVariance;

    public readonly bool IsMeasured => _count > 0;

    public void Measure(in ErrorLedger ledger)
    {
        _count = 0;
        var seconds = 0.0;
        for (var i = 0; i < ErrorLedger.Rungs; i++)
        {
            ref readonly var rung = ref ledger[i];
            if (rung.Scored >= LeastScored && rung.ScoredHorizon > seconds)
            {
                seconds = rung.ScoredHorizon;
                FirstSeconds = _count == 0 ? seconds : FirstSeconds;
                var allowance = 1 + AllowanceForFewErrors / rung.Scored;
                var (quiet, exposed) = (rung.ByExposure.Quiet, rung.ByExposure.Exposed);
                Append(new Point(Math.Log(seconds), LogVariance(quiet, allowance), LogVariance(exposed, allowance)));
            }
        }

        if (IsMeasured)
        {
            FirstVariance = Math.Exp(_points[0].Quiet);
            var last = _points[_count - 1];
            var growth = Math.Clamp(LastGrowth(), GentlestGrowth, SteepestGrowth);
            Append(new Point(last.Age + 1, last.Quiet + growth, last.Exposed + growth));
        }
    }

    /// <summary>Level before the first point, and along the last segment after the last.</summary>
    /// <param name="exposure">From 0 to 1.</param>
    public readonly double Variance(double seconds, double exposure)
    {
        var age = seconds > FirstSeconds ? Math.Log(seconds) : _points[0].Age;
        var upper = 1;
        while (upper < _count - 1 && _points[upper].Age < age)
        {
            upper++;
        }

        ref readonly var below = ref _points[upper - 1];
        ref readonly var above = ref _points[upper];
        var share = (age - below.Age) / (above.Age - below.Age);
        var ratio = below.Ratio + double.MinNative(share, 1) * (above.Ratio - below.Ratio);
        return Math.Exp(below.Quiet + share * (above.Quiet - below.Quiet)) * (1 + exposure * (ratio - 1));
    }

    private static double LogVariance(double meanSquare, double allowance) =>
        Math.Log(Math.Max(meanSquare, ErrorLedger.LeastMeanSquare) * allowance);

    private readonly double LastGrowth()
    {
        if (_count < 2)
        {
            return 0;
        }

        var (before, last) = (_points[_count - 2], _points[_count - 1]);
        return (last.Quiet - before.Quiet) / (last.Age - before.Age);
    }

    private void Append(Point point)
    {
        if (_count > 0)
        {
            var before = _points[_count - 1];
            var least = LeastGrowth * (point.Age - before.Age);
            point.Quiet = Math.Max(point.Quiet, before.Quiet + least);
            point.Exposed = Math.Max(point.Exposed, before.Exposed + least);
        }

        point.Ratio = Math.Exp(point.Exposed - point.Quiet);
        _points[_count++] = point;
    }

    /// <summary>Natural logarithms, of seconds and of the two variances in ns². The ratio is the variances' own.</summary>
    private record struct Point(double Age, double Quiet, double Exposed, double Ratio = 1);
}
