using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>
/// What forecasts need of the model, renewed with each normal point. It is small, so that each forecast can check it.
/// The bank's own forecast is tabulated for nearly two hours, at ages that grow as squares.
/// </summary>
internal struct ForecastTable
{
    public const int Nodes = 16;

    private const double FirstAgeSeconds = 30;

    public SigmaCurve Sigma;

    /// <summary>Whether it holds a bank's forecasts, to blend with the monitor's. The fitted models have none.</summary>
    public bool IsBlended;

    /// <summary>Whether there are temperature readings since, which the table does not know.</summary>
    public bool HasLaterReadings;

    /// <summary>The history that the model needs.</summary>
    public Duration WarmUp;

    /// <summary>The latest normal point, and the bank's forecast less its offset at each node.</summary>
    public GpsInstant Time;
    public double Offset;
    public InlineArray16<double> Changes;

    /// <summary>That point's white variance, which the record counts as error though the clock has none of it.</summary>
    public double PointVariance;

    /// <summary>The bank's weight against the monitor, by their records.</summary>
    public InlineArray16<double> BankShares;
    public InlineArray16<double> Exposures;

    /// <summary>The part of the bank's forecast that is the solutions' own error, and that part's mean square now.</summary>
    public InlineArray16<double> LastingErrors;
    public double LastingVariance;

    /// <summary>What is not a number in a filter or in the ledger reaches one of these with the same point.</summary>
    public readonly bool IsFinite =>
        double.IsFinite(Offset + Changes[^1] + LastingVariance + (Sigma.IsMeasured ? Sigma.Variance(AgeOf(Nodes), 1) : 0));

    public static double AgeOf(int node) => FirstAgeSeconds * node * node;

    /// <summary>Where a target lies among the nodes. Past the table, it lies at the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TableLookup Find(GpsInstant target)
    {
        var seconds = (target - Time).Seconds;
        var place = seconds > 0 ? double.MinNative(Math.Sqrt(seconds * (1 / FirstAgeSeconds)), Nodes - 1) : 0;
        var node = Math.Min(double.ConvertToIntegerNative<int>(place), Nodes - 2);
        return new TableLookup(seconds, node, place - node);
    }

    public readonly bool Holds(in TableLookup lookup) => IsBlended && lookup.Fraction < 1;

    /// <summary>The bank's forecast; NaN where the table has none.</summary>
    public readonly double OffsetAt(GpsInstant time) => Find(time) is var lookup && Holds(lookup) ? At(lookup).Offset : double.NaN;

    /// <summary>The bank's offset and rate, by Newton's cubic through the four nearest nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ModelForecast At(in TableLookup lookup)
    {
        // The nodes lie ever further apart, by a constant step.
        const double Step = 2 * FirstAgeSeconds;
        var first = Math.Min(Math.Max(lookup.Node - 1, 0), Nodes - 4);
        var values = ((ReadOnlySpan<double>)Changes).Slice(first, 4);
        var width = Step * first + FirstAgeSeconds;
        var slope01 = (values[1] - values[0]) / width;
        var slope12 = (values[2] - values[1]) / (width + Step);
        var slope23 = (values[3] - values[2]) / (width + 2 * Step);
        var bend = (slope12 - slope01) / (2 * width + Step);
        var twist = ((slope23 - slope12) / (2 * width + 3 * Step) - bend) / (3 * (width + Step));

        var since0 = lookup.Seconds - AgeOf(first);
        var since1 = since0 - width;
        var inner = bend + twist * (since1 - width - Step);
        var outer = slope01 + inner * since1;
        return new ModelForecast(Offset + (values[0] + outer * since0), outer + (inner + twist * since1) * since0);
    }
}

/// <summary>A target so many seconds after the table's time, and so far from one node to the next.</summary>
internal readonly record struct TableLookup(double Seconds, int Node, double Fraction)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(in InlineArray16<double> values)
    {
        var lower = values[Node];
        return lower + Fraction * (values[Node + 1] - lower);
    }
}
