namespace LeoClock.Prediction;

/// <summary>The papers' models. Each fits a curve to windows of the past, and takes every believed sample.</summary>
internal struct FittedModel : IClockModel
{
    public readonly FitSettings Settings;
    public History History;
    public OrbitTrack Orbit;
    public StagedFit Staged;
    public QuadraticPeriodicFit QuadraticPeriodic;

    /// <summary>The usual time between samples.</summary>
    public Duration Interval;

    public FittedModel(PredictorSettings settings)
    {
        Settings = new FitSettings(settings);
        History = new History(Settings.Span);
        Restart();
    }

    public readonly bool HasPoint => !History.IsEmpty;

    public readonly bool HasLaterReadings => false;

    public void Add(in NormalPoint point, ref ErrorLedger ledger)
    {
        History.Add(point);
        Orbit.Add(point.Time, point.Position);
        Interval = point.Spacing;
        var orbitPeriod = Orbit.PeriodOr(Settings.OrbitPeriod);
        if (Settings.Kind == ModelKind.Staged)
        {
            Staged.Refit(ref History, Settings, orbitPeriod);
        }
        else if (Settings.Kind == ModelKind.QuadraticPeriodic)
        {
            QuadraticPeriodic.Refit(ref History, Settings, orbitPeriod);
        }
    }

    public readonly void AddTemperature(GpsInstant time, double celsius)
    {
        // These models know no temperature.
    }

    public readonly void Learn(in ErrorLedger ledger)
    {
        // Their fits don't depend on their record.
    }

    public void Step(in ClockStep step)
    {
        History.Step(step);
        Staged.Step(step);
        QuadraticPeriodic.IsCurrent = false;
    }

    public void Restart()
    {
        History.Clear();
        Orbit = default;
        Staged = new StagedFit { RefitTime = GpsInstant.Never };
        QuadraticPeriodic = default;
    }

    public Booking Book(GpsInstant target, in NormalPoint latest, Span<Lanes> forecasts) =>
        new(CurveFor(target).At(target));

    public ModelForecast Predict(GpsInstant origin, GpsInstant target)
    {
        var curve = CurveFor(target);
        return new ModelForecast(curve.At(target), curve.RateAt(target));
    }

    public void Tabulate(ref ForecastTable table)
    {
        var orbitPeriod = Orbit.PeriodOr(Settings.OrbitPeriod);
        table.WarmUp = Settings.Kind == ModelKind.Staged ? StagedFit.WarmUp(Settings, orbitPeriod) : Settings.Span;
        table.Time = History.Newest.Time;
        table.Offset = History.Newest.Offset;
    }

    public readonly RadiationResponse GetRadiationResponse() => default;

    public Curve CurveFor(GpsInstant target)
    {
        var curve = new Curve { Epoch = History.Newest.Time };
        var window = Settings.WindowFor(target - curve.Epoch);
        var degree = Settings.Degree;
        switch (Settings.Kind)
        {
            case ModelKind.Linear or ModelKind.Quadratic:
                CurveFit.Fit(ref curve, degree, History.Exact(window, degree + 1));
                return curve;

            // Wang et al. (2024), §4.4: the last stage is a line through what the others leave.
            case ModelKind.Staged:
                CurveFit.Fit(ref curve, degree, History.Thinned(window, degree + 1), Staged.Background);
                curve.Add(Staged.Background);
                return curve;

            // Gong (2018), §3.4: weights inverse to the distance from one interval after the newest sample.
            case ModelKind.WeightedLinear:
                var nearest = Duration.Max(Interval, new Duration(1));
                CurveFit.Fit(ref curve, 1, History.Exact(Settings.Span, 2), nearest: nearest);
                return curve;

            // Gong (2018), §3.4: the rate from a line through a long span, and the offset from a short one.
            case ModelKind.MixedInterval:
                CurveFit.Fit(ref curve, 1, History.Thinned(Settings.RateSpan, 2));
                var rate = curve.A1;
                CurveFit.Fit(ref curve, 1, History.Exact(Settings.OffsetSpan, 2));
                return curve with { A1 = rate };

            case ModelKind.QuadraticPeriodic:
                return QuadraticPeriodic.Fitted;

            default:
                return curve with { A0 = History.Newest.Offset };
        }
    }

    public void Transfer(ref StateCodec codec)
    {
        History.Transfer(ref codec);
        Orbit.Transfer(ref codec);
        Staged.Transfer(ref codec);
        QuadraticPeriodic.Fitted.Transfer(ref codec);
        codec.Value(ref QuadraticPeriodic.IsCurrent);
        codec.Value(ref Interval);
    }
}
