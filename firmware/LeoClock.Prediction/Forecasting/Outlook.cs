namespace LeoClock.Prediction;

/// <summary>
/// What forecasts need of the monitor, renewed with each sample, and the one function that every sigma comes from.
/// Its times are the model's.
/// </summary>
internal struct Outlook
{
    // Much of a rate's change over one minute is gone again after about this many seconds.
    private const double RateMemorySeconds = 600;

    // A record is known to no better than this share of itself, however much of it is the points' own noise.
    private const double LeastShareOfRecord = 0.15;

    // Where the solutions' error is as large as the record, about this share of the record is still the clock's.
    private const double ClocksShareOfRecord = 0.25;

    // The monitor knows no orbit, so its variance may be too small by this many times the record's.
    private const double RiseOfAFallback = 30;

    // And it keeps to the liveliest noise that it has not ruled out, so its sigma may be too large by this factor.
    private const double RiseOfACautiousMonitor = 4;

    // With no record, a fitted model may be off by a free-running oscillator's 1e-8 in rate. In ns²/s³.
    private const double UnknownVariance = 100;

    /// <summary>The monitor's best filter, at the latest believed sample.</summary>
    public ClockFilter Monitor;
    public GpsInstant Time;

    /// <summary>What forecasts add, from its time on, to follow the leading hypothesis. And its drift, in ns/s².</summary>
    public RateChange Correction;
    public double CorrectionDrift;

    public RateChange KnownInputs;
    public bool HasPendingCommands;

    private Cover _cover;
    private double _departurePhase;
    private double _departureRate;
    private double _excess;
    private double _whiteShare;
    private double _lastingShare;
    private double _lastingVariance;

    public static Outlook Of(in Tracker tracker, in KnownInputs inputs, in ForecastTable table)
    {
        ref readonly var noise = ref tracker.Monitor.Ladder.Best.Noise;
        var lasting = Math.Max(tracker.StatedError.Lasting, tracker.AnnouncedError);
        var outlook = new Outlook
        {
            Monitor = tracker.Monitor.Ladder.Best,
            Time = tracker.Monitor.Time,
            KnownInputs = inputs.Settled,
            HasPendingCommands = inputs.HasPending,
            _cover = tracker.Monitor.Cover,
            _departurePhase = tracker.Departure.Phase,
            _departureRate = tracker.Departure.Rate,
            _excess = Math.Max(tracker.Departure.Surprise - 1, 0),
            _whiteShare = noise.WhitePhase / (noise.WhitePhase + noise.PhaseVarianceOver(tracker.NormalPoint.Seconds)),
            _lastingShare = table.Sigma.IsMeasured
                ? table.LastingVariance / (table.LastingVariance + ClocksShareOfRecord * table.Sigma.FirstVariance)
                : 0,
            _lastingVariance = Math.Max(lasting * lasting, table.LastingVariance) + tracker.Rounding.LastingVariance,
        };
        outlook.Monitor.Scale(tracker.Monitor.Ladder.Allowance);
        return outlook;
    }

    /// <summary>The filters' variance, the open hypotheses' spread and the solutions' lasting error, together.</summary>
    /// <param name="place">Where the target lies in the table.</param>
    /// <param name="share">The bank's weight against the monitor's, in the forecast that has this variance.</param>
    public readonly double VarianceAt(in ForecastTable table, GpsInstant target, double place, out double share)
    {
        var spread = _cover.At(target);
        return FilterVariance(table, (target - Time).Seconds, place, out share) + spread * spread + _lastingVariance;
    }

    public readonly double RateVarianceAt(double age) => Monitor.RateVarianceAt(age) + _cover.Rate * _cover.Rate;

    /// <summary>Blends the monitor's forecast with the bank's, which is first brought up to the latest sample.</summary>
    /// <param name="place">Where the target lies in the table.</param>
    public readonly ModelForecast Blend(in ForecastTable table, in ModelForecast bank, double place, double share, double age)
    {
        // Only the bank knows the temperature.
        share += (1 - share) * bank.ShareRead;

        var kept = RateMemorySeconds / (RateMemorySeconds + age);
        var departure = (1 - _lastingShare) * (_departurePhase + _departureRate * age * kept);
        var ofTheClock = bank.Offset + departure - ForecastTable.Between(table.LastingErrors, place);
        var (offset, rate) = (Monitor.PhaseAt(age), Monitor.RateAt(age));
        return new ModelForecast(
            offset + share * (ofTheClock - offset),
            rate + share * (bank.Rate + (1 - _lastingShare) * _departureRate * kept * kept - rate));
    }

    private readonly double FilterVariance(in ForecastTable table, double age, double place, out double share)
    {
        var monitor = Monitor.PhaseVarianceAt(age);
        if (!table.Sigma.IsMeasured)
        {
            share = 0;
            return table.IsBlended ? monitor : monitor + UnknownVariance * (1 + age * age * age);
        }

        var record = table.Sigma.Variance(age, ForecastTable.Between(table.Exposures, place));
        record = double.MaxNative(record - table.PointVariance, LeastShareOfRecord * record);

        // After a surprise the record is too low by the excess, but the monitor's forecast is there to fall back on.
        var excess = _excess * record;
        var fallback = monitor + RiseOfAFallback * record;
        if (!table.IsBlended)
        {
            share = 1;
            return record + excess;
        }

        var trust = fallback / (fallback + excess);
        share = trust * ShareByRecord(table, age, place);

        // The record lags behind a monitor that has just become unsure.
        var monitorsShare = double.MaxNative((1 - share) / RiseOfACautiousMonitor, _excess / (_excess + RiseOfAFallback));
        record = double.MaxNative(record + trust * excess, monitorsShare * monitorsShare * monitor);

        // The record begins at a normal point's length. Nearer than half of that, it is only an upper limit.
        var nearer = double.MinNative(monitor, record);
        var recordsShare = 2 * age / table.Sigma.FirstSeconds - 1;
        return recordsShare >= 1 ? record : nearer + double.MaxNative(recordsShare, 0) * (record - nearer);
    }

    private readonly double ShareByRecord(in ForecastTable table, double age, double place)
    {
        // Within a normal point's length the monitor knows the rate better, unless it too has to average.
        var reach = double.MinNative(age / table.Sigma.FirstSeconds, 1);
        var share = ForecastTable.Between(table.BankShares, place) * (reach + _whiteShare * (1 - reach));

        // Only the bank can tell the solutions' lasting error from the clock.
        return share + (1 - share) * _lastingShare;
    }
}
