using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>The error of data of one age, in ns and in the requirement's measure.</summary>
/// <param name="Prediction">What <c>replay</c> gives at this horizon.</param>
/// <param name="Total">With the message's errors.</param>
/// <param name="IsSupported">Whether the series holds enough independent errors of this age for the measure.</param>
public sealed record AgePoint(
    Duration Age, int Count, double Prediction, double MessageFit, double Quantisation, Bounded Total, bool IsSupported)
{
    /// <summary><see cref="Prediction"/> where the predictor is fed the true clock.</summary>
    public double WithTrueSolutions { get; init; }

    /// <summary>How far the solutions' own error moves the forecasts from those.</summary>
    public double Determination { get; init; }

    /// <summary>How many forecasts the other figures leave out, since they span a step of the clock.</summary>
    public int SpanningSteps { get; init; }

    /// <summary><see cref="Prediction"/> with those forecasts in it.</summary>
    public double PredictionWithSteps { get; init; }

    /// <summary>
    /// The share of all forecasts of this age that are usable and whose total error is within the limit.
    /// </summary>
    public double Available { get; init; }

    /// <summary>
    /// The share that are usable and whose stated bound is within the limit, so that a user knows it beforehand.
    /// </summary>
    public double Assured { get; init; }
}

/// <summary>Error against age of data.</summary>
/// <param name="Points">In rising age; never empty.</param>
/// <param name="Replays">The replays behind them: one up to an hour, and one beyond where that was needed.</param>
/// <param name="Overflows">Whether the clock's offset, rate or drift was too large for some messages.</param>
public sealed record AgeCurve(
    IReadOnlyList<AgePoint> Points, IReadOnlyList<TrialResult> Replays, Duration Interval, bool Overflows)
{
    public IReadOnlyList<AgePoint> Supported { get; } = [.. Points.TakeWhile(point => point.IsSupported)];

    /// <summary>
    /// A figure between two points. Below the first it is the first's, since the file shows nothing shorter.
    /// </summary>
    public double At(Duration age, Func<AgePoint, double> figure)
    {
        var above = Points.TakeWhile(point => point.Age < age).Count();
        return above == 0 ? figure(Points[0])
            : above == Points.Count ? double.NaN
            : double.Lerp(
                figure(Points[above - 1]),
                figure(Points[above]),
                (age - Points[above - 1].Age) / (Points[above].Age - Points[above - 1].Age));
    }

    /// <summary>
    /// The age at which a figure first passes the limit: zero if it starts above it, and null if it never does at a
    /// supported age.
    /// </summary>
    public Duration? Crossing(double limit, Func<AgePoint, double> figure)
    {
        var above = Supported.TakeWhile(point => figure(point) <= limit).Count();
        if (above == Supported.Count || above == 0)
        {
            return above == Supported.Count ? null : Duration.Zero;
        }

        var (low, high) = (Supported[above - 1], Supported[above]);
        return Duration.FromSeconds(
            double.Lerp(low.Age.Seconds, high.Age.Seconds, (limit - figure(low)) / (figure(high) - figure(low))));
    }
}
