namespace LeoClock.Prediction;

/// <summary>
/// Wang et al. (2024), §4.4: long periodic terms from a day, the 1/rev and 2/rev terms from four hours of what is left,
/// and a line through the rest. The first stage also takes out drift, which the paper's clock did not have.
/// </summary>
internal sealed class StagedModel(PredictorSettings settings) : HistoryModel(Duration.Max(settings.LongSpan, settings.Windows.Max()))
{
    // The periodic terms change over hours, so they are refitted this many times in the orbital stage's span.
    private const int RefitsPerOrbitSpan = 48;

    // A stage runs only with this many points for each of its periodic terms.
    private const int PointsPerTerm = 6;

    // Part of a long wave also looks like a parabola, but seldom to within a tenth of its bend.
    private const double BendOfRealDrift = 10;

    // Without an orbit to go by, a long period is one of more than this.
    private static Duration ShortestLongPeriod => Duration.FromHours(3);

    private readonly PeriodSearch _search = new();
    private readonly Curve _background = new();
    private readonly Curve _stage = new();
    private GpsInstant _refitTime = GpsInstant.Never;

    public override bool IsWarm => History.Age >= OrbitSpan && (LongTerms == 0 || History.Age >= settings.LongSpan);

    // Two revolutions at least, which four hours are for the paper's orbit.
    private Duration OrbitSpan => Duration.Min(Duration.Max(settings.OrbitSpan, settings.OrbitPeriod * 2), settings.LongSpan);

    private int LongTerms => settings.LongPeriods.IsEmpty ? settings.LongTerms : settings.LongPeriods.Length;

    public override void Add(in ClockTrack track)
    {
        base.Add(track);
        if (track.Last.Time >= _refitTime)
        {
            _refitTime = track.Last.Time + settings.OrbitSpan / RefitsPerOrbitSpan;
            _background.Clear(track.Last.Time);
            FitLongStage();
            FitOrbitalStage();
        }
    }

    public override void Step(in ClockStep step)
    {
        base.Step(step);
        _refitTime = GpsInstant.Never;
    }

    public override void Restart()
    {
        base.Restart();
        _refitTime = GpsInstant.Never;
    }

    public override Curve CurveFor(GpsInstant target)
    {
        var points = History.Thinned(settings.WindowFor(target - History.Newest.Time), settings.Degree + 1);
        FitPolynomial(settings.Degree, points, _background).Add(_background);
        return Fitted;
    }

    public override void Transfer(ref StateCodec codec)
    {
        base.Transfer(ref codec);
        _background.Transfer(ref codec);
        codec.Value(ref _refitTime);
    }

    private void FitLongStage()
    {
        var points = History.Thinned(settings.LongSpan, 3);
        CurveFit.Fit(_background, 2, points);
        var drifts = Drifts(points);
        if (!drifts)
        {
            CurveFit.Fit(_background, 1, points);
        }

        if (LongTerms == 0 || History.Age < settings.LongSpan || !Supports(points, settings.LongSpan, LongTerms))
        {
            return;
        }

        _stage.Clear(_background.Epoch);
        if (settings.LongPeriods.IsEmpty)
        {
            // A low orbit's harmonics lie below the long periods; a high orbit's lie among them, and are found here.
            var shortest = settings.OrbitPeriod > Duration.Zero ? Duration.Min(settings.OrbitPeriod * 2, ShortestLongPeriod * 2) : ShortestLongPeriod;
            _search.Find(points, settings.LongSpan, _background, shortest, LongTerms, _stage);
        }

        foreach (var period in settings.LongPeriods)
        {
            _stage.AddPeriod(period);
        }

        CurveFit.Fit(_stage, drifts ? 2 : 1, points, _background);
        _background.Add(_stage);
    }

    // Whether the parabola in the background bends far more than the clock strays from it.
    private bool Drifts(HistoryWindow points)
    {
        var (squares, weights) = (0.0, 0.0);
        for (var i = 0; i < points.Count; i++)
        {
            var miss = points[i].Offset - _background.At(points[i].Time);
            squares += points[i].Weight * miss * miss;
            weights += points[i].Weight;
        }

        var bend = Math.Abs(_background.A2) * Math.Pow(points.Span.Seconds / 2, 2);
        return points.Count >= PointsPerTerm && bend > BendOfRealDrift * Math.Sqrt(squares / weights);
    }

    private void FitOrbitalStage()
    {
        var points = History.Thinned(OrbitSpan, 2);
        if (settings.OrbitPeriod == Duration.Zero || settings.OrbitPeriod > OrbitSpan || History.Age < OrbitSpan || !Supports(points, OrbitSpan, 2))
        {
            return;
        }

        _stage.Clear(_background.Epoch);
        _stage.AddPeriod(settings.OrbitPeriod);
        _stage.AddPeriod(settings.OrbitPeriod / 2);

        // Until the long terms are known, a parabola stands in for them, so that they don't leak into the orbital ones.
        CurveFit.Fit(_stage, LongTerms > 0 && _background.Terms.IsEmpty ? 2 : 1, points, _background);
        _stage.A2 = 0;
        _background.Add(_stage);
    }

    // After a long gap the span is mostly empty, and waves fitted to one end of it would be wild.
    private static bool Supports(HistoryWindow points, Duration span, int terms) => points.Count >= PointsPerTerm * terms && points.Span / span > 0.75;
}
