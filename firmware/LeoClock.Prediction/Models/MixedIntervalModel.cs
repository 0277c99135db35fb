namespace LeoClock.Prediction;

/// <summary>Gong (2018), §3.4: the rate from a line through a long span, and the offset from a line through a short one.</summary>
internal sealed class MixedIntervalModel(PredictorSettings settings) : HistoryModel(Duration.Max(settings.RateSpan, settings.OffsetSpan))
{
    public override Curve CurveFor(GpsInstant target)
    {
        var rate = FitPolynomial(1, History.Thinned(settings.RateSpan, 2)).A1;
        FitPolynomial(1, History.Exact(settings.OffsetSpan, 2)).A1 = rate;
        return Fitted;
    }
}
