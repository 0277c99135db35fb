namespace LeoClock.Prediction;

/// <summary>A model together with the record of its own errors, which is where its sigma comes from.</summary>
internal struct ScoredModel<TModel>
    where TModel : unmanaged, IClockModel
{
    // Where points come fast, the rungs that are due take turns, so that no step costs much more than the rest.
    // Where they are few, the ledger needs every error that it can get.
    private const int MostForecastsPerFastPoint = 2;
    private const double FastSamplingSeconds = 100;

    public TModel Model;
    public ErrorLedger Ledger;

    /// <summary>The time of the first point.</summary>
    public GpsInstant Start;
    public bool HasPoint;

    private int _lastBookedRung;
    private GpsInstant _booksFrom;

    public void Add(in NormalPoint point)
    {
        Start = HasPoint ? Start : point.Time;
        HasPoint = true;
        if (point.IsNewSolution)
        {
            Ledger = default;
        }

        Ledger.Score(point);
        Model.Add(point, ref Ledger);
        if (!point.IsRough && point.Time >= _booksFrom)
        {
            BookForecasts(point);
        }
    }

    public void Step(in ClockStep step)
    {
        Model.Step(step);

        // Nobody could foresee a break, and the model needs a while after it. Neither says anything of later errors.
        if (step.Phase != 0)
        {
            Ledger.DropWaiting();
            _booksFrom = step.Time + Persistence.Probation;
        }
    }

    public void Restart()
    {
        Model.Restart();
        Ledger = default;
        HasPoint = false;
        _lastBookedRung = 0;
        _booksFrom = GpsInstant.Never;
    }

    public void Transfer(ref StateCodec codec)
    {
        Model.Transfer(ref codec);
        Ledger.Transfer(ref codec);
        codec.Value(ref Start);
        codec.Value(ref HasPoint);
        codec.Value(ref _booksFrom);
        codec.Count(ref _lastBookedRung, ErrorLedger.Rungs - 1);
    }

    private void BookForecasts(in NormalPoint point)
    {
        var room = point.Spacing.Seconds < FastSamplingSeconds ? MostForecastsPerFastPoint : ErrorLedger.Rungs;
        var rung = _lastBookedRung;
        for (var tried = 0; tried < ErrorLedger.Rungs && room > 0; tried++)
        {
            rung = (rung + 1) % ErrorLedger.Rungs;
            if (Ledger.NextTarget(rung, point, age: point.Time - Start) is { } target)
            {
                Book(ref Ledger.Edit(rung), point, target);
                _lastBookedRung = rung;
                room--;
            }
        }
    }

    private void Book(ref Rung rung, in NormalPoint point, GpsInstant target)
    {
        var forecasts = rung.Open(point.Time, target, out var slot);
        var booking = Model.Book(target, point, forecasts);
        var monitor = point.Monitor.PhaseAt((target - point.Time).Seconds);
        var entry = forecasts.AsDoubles();
        entry[ErrorLedger.Bank] = booking.Offset;
        entry[ErrorLedger.Monitor] = monitor;
        entry[ErrorLedger.Blend] = double.Lerp(monitor, booking.Offset, booking.Share);
        rung.Exposures[slot] = booking.Exposure;
    }
}
