using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>A forecast of the free oscillator, in ns, ns/s and ns².</summary>
internal readonly record struct Estimate(double Offset, double Rate, double Variance);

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
    public CommandSummary Commands;

    private Cover _cover;
    private double _departurePhase;
    private double _departureRate;
    private double _excess;
    private double _surprisedShare;
    private double _monitorAtFirst;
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
            Commands = inputs.Summary,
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
        outlook._surprisedShare = outlook._excess / (outlook._excess + RiseOfAFallback);
        outlook._departurePhase *= 1 - outlook._lastingShare;
        outlook._departureRate *= 1 - outlook._lastingShare;
        outlook._monitorAtFirst = outlook.Monitor.PhaseVarianceAt(table.Sigma.FirstSeconds) + table.LastingVariance;

        // A value that keeps to one tick shows its rate only to a tick in the whole history.
        var unseenRate = Math.Sqrt(12 * tracker.Rounding.LastingVariance) / Math.Max(tracker.History.Seconds, 1);
        outlook._cover = outlook._cover.With(new Cover(outlook.Time, 0, unseenRate));
        return outlook;
    }

    public readonly double RateVarianceAt(double age) => Monitor.RateVarianceAt(age) + _cover.Rate * _cover.Rate;

    /// <summary>
    /// Joins the model's forecast with the monitor's. The variance is the filters', plus the open hypotheses' spread,
    /// plus the solutions' lasting error.
    /// </summary>
    public readonly Estimate Combine(in ForecastTable table, in TableLookup lookup, in ModelForecast model, GpsInstant target)
    {
        var age = (target - Time).Seconds;
        var spread = _cover.At(target);
        var beyondFilters = spread * spread + _lastingVariance;
        var monitor = new Estimate(Monitor.PhaseAt(age), Monitor.RateAt(age), Monitor.PhaseVarianceAt(age));
        var record = table.Sigma.IsMeasured ? table.Sigma.Variance(age, lookup.Between(table.Exposures)) : 0;
        var (offset, rate, variance) = (table.IsBlended, table.Sigma.IsMeasured) switch
        {
            (true, true) => Blend(table, lookup, model, monitor, record, age),
            (true, false) => monitor,
            (false, true) => new Estimate(model.Offset, model.Rate, record * (1 + _excess)),
            _ => new Estimate(model.Offset, model.Rate, monitor.Variance + UnknownVariance * (1 + age * age * age)),
        };
        return new Estimate(offset, rate, variance + beyondFilters);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Estimate Blend(
        in ForecastTable table, in TableLookup lookup, in ModelForecast bank, in Estimate monitor, double record, double age)
    {
        // The bank is brought up to the latest sample, and rid of what it takes for the solutions' own error.
        var kept = RateMemorySeconds / (RateMemorySeconds + age);
        var departure = _departurePhase + _departureRate * age * kept;
        var lead = bank.Offset + departure - lookup.Between(table.LastingErrors) - monitor.Offset;
        var rateLead = bank.Rate + _departureRate * kept * kept - monitor.Rate;

        // Within a normal point's length the monitor knows the rate better, unless it too has to average.
        var reach = double.MinNative(age / table.Sigma.FirstSeconds, 1);
        var share = lookup.Between(table.BankShares) * (reach + _whiteShare * (1 - reach));

        // Only the bank knows the solutions' lasting error, and the temperature.
        share += (1 - share) * double.MaxNative(_lastingShare, bank.ShareRead);

        // After a surprise the record is too low by the excess, but the monitor's forecast is there to fall back on.
        record = double.MaxNative(record - table.PointVariance, LeastShareOfRecord * record);
        var fallback = monitor.Variance + RiseOfAFallback * record;
        var trust = fallback / (fallback + _excess * record);
        record *= 1 + trust * _excess;
        share *= trust;

        // The record lags behind a monitor that has just become unsure.
        var monitorsShare = double.MaxNative((1 - share) * (1 / RiseOfACautiousMonitor), _surprisedShare);
        var variance = double.MaxNative(record, monitorsShare * monitorsShare * monitor.Variance);

        // The record begins at a normal point's length. Nearer than half of that, it is only an upper limit.
        // The monitor's sigma is given there, so a bank whose record is far worse must keep out.
        if (reach < 1)
        {
            var recordsShare = double.MaxNative(2 * reach - 1, 0);
            var worth = double.MinNative(_monitorAtFirst * RiseOfACautiousMonitor / variance, 1);
            var nearer = double.MinNative(monitor.Variance, variance);
            share *= worth + recordsShare * (1 - worth);
            variance = nearer + recordsShare * (variance - nearer);
        }

        // A bank that leads where the monitor can't follow may have foreseen something, or have been misled.
        var unproven = table.Holds(lookup) && bank.ShareRead == 0 ? share * lead * ClockMonitor.UnprovenShare : 0;
        variance = double.MaxNative(variance, unproven * unproven - monitor.Variance * ClockMonitor.UnprovenShare);
        return new Estimate(monitor.Offset + share * lead, monitor.Rate + share * rateLead, variance);
    }
}
