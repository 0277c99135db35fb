using LeoClock.Prediction;

namespace LeoClock.Analysis;

public enum BudgetVerdict
{
    Met,
    NotMet,

    /// <summary>The series is too short to tell.</summary>
    Unsupported,
}

/// <summary>How long something may last, with the ends of the figure's interval.</summary>
/// <param name="Upper">Null where it lies past the ages that the series supports.</param>
/// <param name="IsAtLeast">Whether the limit holds at every supported age, so that <paramref name="Value"/> is only the longest that the series can show.</param>
public sealed record Allowance(Duration Value, Duration Lower, Duration? Upper, bool IsAtLeast);

/// <summary>A timing budget. The limit must hold at the worst moment, when the data is as old as the latency plus the update interval.</summary>
public sealed record Budget(Requirement Requirement, AgeCurve Curve)
{
    /// <summary>Null where no update interval is shown to meet the limit.</summary>
    public Allowance? LongestUpdate => Beyond(Latency);

    /// <summary>How long updates may stay away after one was due, when they come at <see cref="Cadence"/>.</summary>
    public Allowance? LongestOutage => Beyond(Latency + Cadence);

    /// <summary>The update interval that was given, or else the sampling.</summary>
    public Duration Cadence => Requirement.Update ?? Curve.Interval;

    /// <summary>Whether the limit is seen to be passed at some age that the series supports.</summary>
    public bool IsLimitReached => Crossing(point => point.Total.Value) is not null;

    /// <summary>The worse of the two verdicts; null where neither an update interval nor an outage was given.</summary>
    public BudgetVerdict? Verdict => Worse(UpdateVerdict, OutageVerdict);

    public BudgetVerdict? UpdateVerdict => Judge(Requirement.Update, LongestUpdate);

    public BudgetVerdict? OutageVerdict => Judge(Requirement.Outage, LongestOutage);

    /// <summary>
    /// Whether what was judged lies inside the interval of the longest, so that other days may give the other verdict.
    /// </summary>
    public bool IsMarginal => IsNear(Requirement.Update, LongestUpdate) || IsNear(Requirement.Outage, LongestOutage);

    /// <summary>
    /// The data's age just before an update: at the cadence that is judged, or else the longest. It is not past the
    /// curve.
    /// </summary>
    public Duration UpdateAge => OnCurve(Latency + (Verdict is null ? LongestUpdate?.Value ?? default : Cadence));

    /// <summary>
    /// The age that the parts are given at: the end of the given outage, or else <see cref="UpdateAge"/>.
    /// </summary>
    public Duration Age => OnCurve(UpdateAge + (Requirement.Outage ?? default));

    public Bounded Total => new(Curve.At(Age, point => point.Total.Value), Curve.At(Age, point => point.Total.Lower), Curve.At(Age, point => point.Total.Upper));

    /// <summary>In the requirement's measure. The squares of RMS parts add up to the total's.</summary>
    public IReadOnlyList<(string Name, ClockOffset Error)> Parts
    {
        get
        {
            var real = Curve.At(Age, point => point.Prediction);
            var determination = Math.Min(real, Curve.At(Age, point => point.Determination));
            var aged = Math.Sqrt(real * real - determination * determination);

            // An age under one sample has no measured error, and takes its share of the first.
            var onArrival = Curve.At(Duration.Min(Latency, Age), point => point.WithTrueSolutions);
            var late = Math.Min(aged, onArrival * Math.Min(1, Latency / Curve.Points[0].Age));
            return
            [
                ("determination", new(determination)),
                ("latency", new(late)),
                ("prediction", new(Math.Sqrt(aged * aged - late * late))),
                ("message fit", new(Curve.At(Age, point => point.MessageFit))),
                ("quantisation", new(Curve.At(Age, point => point.Quantisation))),
            ];
        }
    }

    /// <summary>The share of the time in which a user has a usable forecast whose error is within the limit.</summary>
    public double Availability => MeanBetweenUpdates(point => point.Available);

    /// <summary>The share of the time in which the stated bound is within the limit too.</summary>
    public double AssuredAvailability => MeanBetweenUpdates(point => point.Assured);

    private Duration Latency => Requirement.Latency.Total;

    /// <summary>A failure outranks a doubt, and either outranks a pass.</summary>
    public static BudgetVerdict? Worse(BudgetVerdict? one, BudgetVerdict? other) =>
        one is null or BudgetVerdict.Met || other == BudgetVerdict.NotMet ? other ?? one : one;

    private BudgetVerdict? Judge(Duration? given, Allowance? longest) => given is null ? null
        : longest?.Value >= given ? BudgetVerdict.Met
        : IsLimitReached ? BudgetVerdict.NotMet
        : BudgetVerdict.Unsupported;

    private bool IsNear(Duration? given, Allowance? longest) =>
        given > longest?.Lower && !(given > longest?.Upper) && Judge(given, longest) != BudgetVerdict.Unsupported;

    private Duration OnCurve(Duration age) => Duration.Min(age, Curve.Points[^1].Age);

    // Between two updates the data's age runs evenly from the latency to its worst.
    private double MeanBetweenUpdates(Func<AgePoint, double> figure)
    {
        const int Slices = 32;
        var youngest = Duration.Min(Latency, UpdateAge);
        return Enumerable.Range(0, Slices)
            .Average(slice => Curve.At(youngest + (UpdateAge - youngest) / (2 * Slices) * (2 * slice + 1), figure));
    }

    private Duration? Crossing(Func<AgePoint, double> figure) => Curve.Crossing(Requirement.Limit.Nanoseconds, figure);

    private Allowance? Beyond(Duration spent)
    {
        var furthest = Curve.Supported is [.., var last] ? last.Age : default;
        var left = (Crossing(point => point.Total.Value) ?? furthest) - spent;
        return left <= Duration.Zero ? null
            : new Allowance(left, Duration.Max((Crossing(point => point.Total.Upper) ?? furthest) - spent, default), Crossing(point => point.Total.Lower) - spent, !IsLimitReached);
    }
}
