namespace LeoClock.Prediction;

/// <summary>Gong (2018), §3.4: a line through two hours, each sample weighted by the inverse of its distance from the newest.</summary>
internal sealed class WeightedLinearModel(PredictorSettings settings) : HistoryModel(settings.WeightedSpan)
{
    private Duration _interval;

    public override void Add(in ClockTrack track)
    {
        base.Add(track);
        _interval = track.Interval;
    }

    // The newest sample is at no distance, so distances count from one interval after it.
    public override Curve CurveFor(GpsInstant target) => FitPolynomial(1, History.Exact(settings.WeightedSpan, 2), nearest: Duration.Max(_interval, new Duration(1)));

    public override void Transfer(ref StateCodec codec)
    {
        base.Transfer(ref codec);
        codec.Value(ref _interval);
    }
}
