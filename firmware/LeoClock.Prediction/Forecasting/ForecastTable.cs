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

    /// <summary>Where an age lies among the nodes. Past the table, it is the last.</summary>
    public static double PlaceOf(double seconds) =>
        seconds > 0 ? double.MinNative(Math.Sqrt(seconds * (1 / FirstAgeSeconds)), Nodes - 1) : 0;

    public static double Between(in InlineArray16<double> values, double place)
    {
        var lower = Math.Min(double.ConvertToIntegerNative<int>(place), Nodes - 2);
        return values[lower] + (place - lower) * (values[lower + 1] - values[lower]);
    }

    /// <summary>The bank's forecast; NaN where the table has none.</summary>
    public readonly double OffsetAt(GpsInstant time)
    {
        var seconds = (time - Time).Seconds;
        var place = PlaceOf(seconds);
        return IsBlended && place < Nodes - 1 ? At(seconds, place).Offset : double.NaN;
    }

    /// <summary>The bank's offset and rate, by Newton's cubic through the four nearest nodes.</summary>
    public readonly ModelForecast At(double seconds, double place)
    {
        var first = Math.Clamp(double.ConvertToIntegerNative<int>(place) - 1, 0, Nodes - 4);
        var (t0, t1, t2, t3) = (AgeOf(first), AgeOf(first + 1), AgeOf(first + 2), AgeOf(first + 3));
        var values = ((ReadOnlySpan<double>)Changes).Slice(first, 4);
        var slope01 = (values[1] - values[0]) / (t1 - t0);
        var slope12 = (values[2] - values[1]) / (t2 - t1);
        var slope23 = (values[3] - values[2]) / (t3 - t2);
        var bend = (slope12 - slope01) / (t2 - t0);
        var twist = ((slope23 - slope12) / (t3 - t1) - bend) / (t3 - t0);

        var inner = bend + twist * (seconds - t2);
        var outer = slope01 + inner * (seconds - t1);
        var rate = outer + (inner + twist * (seconds - t1)) * (seconds - t0);
        return new ModelForecast(Offset + (values[0] + outer * (seconds - t0)), rate);
    }
}
