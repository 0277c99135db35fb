namespace LeoClock.Prediction;

/// <summary>Gong (2018), §3.4, and Li et al. (2022): a parabola and the orbit's periodic terms, fitted together to a day.</summary>
internal sealed class QuadraticPeriodicModel(PredictorSettings settings) : HistoryModel(settings.LongSpan)
{
    // Fewer points leave the waves free to swing between them.
    private const int PointsPerTerm = 8;

    private bool _stale = true;

    public override void Add(in ClockTrack track)
    {
        base.Add(track);

        // One more sample hardly moves a fit to a day, so once there is an hour it is made anew only with each bin.
        if (_stale || History.OpenedBin || History.Age < Duration.FromHours(1))
        {
            Refit();
        }
    }

    public override void Step(in ClockStep step)
    {
        base.Step(step);
        _stale = true;
    }

    public override Curve CurveFor(GpsInstant target) => Fitted;

    public override void Transfer(ref StateCodec codec)
    {
        base.Transfer(ref codec);
        Fitted.Transfer(ref codec);
    }

    private void Refit()
    {
        var points = History.Thinned(settings.LongSpan, 3);
        Fitted.Clear(History.Newest.Time);
        foreach (var period in settings.LongPeriods.IsEmpty ? [settings.OrbitPeriod] : settings.LongPeriods.AsSpan())
        {
            // Less than a cycle of a wave can't be told from the parabola.
            if (period > Duration.Zero && points.Span / period > 0.95 && points.Count >= PointsPerTerm * (Fitted.Terms.Length + 1))
            {
                Fitted.AddPeriod(period);
            }
        }

        CurveFit.Fit(Fitted, 2, points);
        _stale = false;
    }
}
