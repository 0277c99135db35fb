namespace LeoClock.Prediction;

/// <summary>A line or a parabola through the window that belongs to the horizon.</summary>
internal sealed class PolynomialModel(PredictorSettings settings, int degree) : HistoryModel(settings.Windows.Max())
{
    public override Curve CurveFor(GpsInstant target) =>
        FitPolynomial(degree, History.Exact(settings.WindowFor(target - History.Newest.Time), degree + 1));
}
