using System.Numerics;

namespace LeoClock.Prediction;

/// <summary>
/// Wang et al. (2024), §4.4: long periodic terms from a day, and the 1/rev and 2/rev terms from four hours of what is
/// left. The first stage also takes out drift, which the paper's clock did not have.
/// </summary>
internal struct StagedFit
{
    // The periodic terms change over hours, so they are refitted this many times in the orbital stage's span.
    private const int RefitsPerOrbitSpan = 48;

    // A stage runs only with this many points for each of its periodic terms.
    private const int PointsPerTerm = 6;

    // Part of a long wave also looks like a parabola, but seldom to within a tenth of its bend.
    private const double BendOfRealDrift = 10;

    // After a long gap the span is mostly empty, and waves fitted to one end of it would be wild.
    private const double LeastShareOfSpan = 0.75;

    private const int CoarsePoints = 256;

    // A refit takes one of these steps at each sample, so that no sample pays for all of it.
    private const int TrendStep = 0;
    private const int LongStep = 1;
    private const int OrbitalStep = 2;

    /// <summary>The stages that forecasts use.</summary>
    public Curve Background;
    public GpsInstant RefitTime;

    // The stages that a refit has done so far, and the one that it is at.
    private Curve _refitted;
    private Curve _stage;
    private int _nextStep;
    private int _trendDegree;

    // Without an orbit to go by, a long period is one of more than this.
    private static Duration ShortestLongPeriod => Duration.FromHours(3);

    public static Duration WarmUp(in FitSettings settings, Duration orbitPeriod) =>
        settings.LongTerms > 0 ? settings.LongSpan : OrbitSpan(settings, orbitPeriod);

    public void Refit(ref History history, in FitSettings settings, Duration orbitPeriod)
    {
        var now = history.Newest.Time;
        if (_nextStep == TrendStep && now < RefitTime)
        {
            return;
        }

        var span = _nextStep == OrbitalStep ? OrbitSpan(settings, orbitPeriod) : settings.LongSpan;
        RingPlaces places = default;
        var means = new Ring<HistoryPoint>(stackalloc HistoryPoint[CoarsePoints], ref places);
        var points = history.Thinned(span, _nextStep == OrbitalStep ? 2 : 3).Coarse(means, CoarsePoints);
        var hasSpan = history.Age >= span && points.Span / span > LeastShareOfSpan;
        switch (_nextStep)
        {
            case TrendStep:
                RefitTime = now + settings.OrbitSpan / RefitsPerOrbitSpan;
                FitTrend(points, now);
                if (hasSpan && settings.LongTerms > 0 && points.Count >= PointsPerTerm * settings.LongTerms)
                {
                    FindPeriods(points, settings, orbitPeriod);
                }

                _nextStep = _stage.Terms.IsEmpty ? OrbitalStep : LongStep;
                break;
            case LongStep:
                if (hasSpan && points.Count >= PointsPerTerm * settings.LongTerms)
                {
                    CurveFit.Fit(ref _stage, _trendDegree, points, _refitted);
                    _refitted.Add(_stage);
                }

                _nextStep = OrbitalStep;
                break;
            default:
                if (hasSpan && orbitPeriod > Duration.Zero && orbitPeriod <= span && points.Count >= PointsPerTerm * 2)
                {
                    FitOrbitalTerms(points, orbitPeriod, lacksLongTerms: settings.LongTerms > 0 && _refitted.Terms.IsEmpty);
                }

                Background = _refitted;
                _nextStep = TrendStep;
                break;
        }
    }

    public void Step(in ClockStep step)
    {
        Background.Follow(step);
        _refitted.Follow(step);
    }

    public void Transfer(ref StateCodec codec)
    {
        Background.Transfer(ref codec);
        codec.Value(ref RefitTime);
        _refitted.Transfer(ref codec);
        _stage.Transfer(ref codec);
        codec.Count(ref _nextStep, OrbitalStep);
        codec.Count(ref _trendDegree, 2);

        // Only a damaged checkpoint has more terms under way than there is room for.
        var termsToCome = 2 + (_nextStep == LongStep ? _stage.Terms.Length : 0);
        _nextStep = _refitted.Terms.Length + termsToCome > ModelCoefficients.MostTerms ? TrendStep : _nextStep;
    }

    // Two revolutions at least, which four hours are for the paper's orbit.
    private static Duration OrbitSpan(in FitSettings settings, Duration orbitPeriod) =>
        Duration.Min(Duration.Max(settings.OrbitSpan, orbitPeriod * 2), settings.LongSpan);

    private void FitTrend(scoped HistoryWindow points, GpsInstant epoch)
    {
        _refitted.Clear(epoch);
        _stage.Clear(epoch);
        CurveFit.Fit(ref _refitted, 2, points);
        _trendDegree = Drifts(points) ? 2 : 1;
        if (_trendDegree == 1)
        {
            CurveFit.Fit(ref _refitted, 1, points);
        }
    }

    // Whether the refitted parabola bends far more than the clock strays from it.
    private readonly bool Drifts(scoped HistoryWindow points)
    {
        var (squares, weights) = (0.0, 0.0);
        for (var i = 0; i < points.Count; i++)
        {
            var miss = points[i].Offset - _refitted.At(points[i].Time);
            squares += points[i].Weight * miss * miss;
            weights += points[i].Weight;
        }

        var bend = Math.Abs(_refitted.A2) * Math.Pow(points.Span.Seconds / 2, 2);
        return points.Count >= PointsPerTerm && bend > BendOfRealDrift * Math.Sqrt(squares / weights);
    }

    private void FindPeriods(scoped HistoryWindow points, in FitSettings settings, Duration orbitPeriod)
    {
        foreach (var period in settings.LongPeriods[..settings.LongPeriodCount])
        {
            _stage.AddPeriod(period);
        }

        if (settings.LongPeriodCount == 0)
        {
            // A low orbit's harmonics lie below the long periods; a high orbit's lie among them, and are found here.
            var shortest = orbitPeriod > Duration.Zero
                ? Duration.Min(orbitPeriod, ShortestLongPeriod) * 2
                : ShortestLongPeriod;
            var search = new PeriodSearch(stackalloc Complex[PeriodSearch.Size]);
            search.Find(points, settings.LongSpan, _refitted, shortest, settings.LongTerms, ref _stage);
        }
    }

    private void FitOrbitalTerms(scoped HistoryWindow points, Duration orbitPeriod, bool lacksLongTerms)
    {
        _stage.Clear(_refitted.Epoch);
        _stage.AddPeriod(orbitPeriod);
        _stage.AddPeriod(orbitPeriod / 2);

        // Until the long terms are known, a parabola stands in for them, so that they don't leak into the orbital ones.
        CurveFit.Fit(ref _stage, lacksLongTerms ? 2 : 1, points, _refitted);
        _stage.A2 = 0;
        _refitted.Add(_stage);
    }
}
