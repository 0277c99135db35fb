namespace LeoClock.Prediction;

/// <summary>What decides a forecast's state, renewed with each sample. Its times are tags.</summary>
internal struct PredictorStatus
{
    // The default holdover begins with the fourth missing sample, so that three doubted ones don't start it.
    private const int IntervalsBeforeHoldover = 3;

    // Until the model has warmed up, a forecast may reach this share of the history ahead.
    private const int HistoryPerHorizon = 10;

    /// <summary>The time of the latest sample whose tag was in order.</summary>
    public GpsInstant? LatestSampleTime;

    /// <summary>The time of the latest sample that forecasts rest on. An earlier origin would have hindsight.</summary>
    public GpsInstant? DataTime;

    /// <summary>The model's time less the tags'.</summary>
    public Duration Shift;

    /// <summary>The usual time between samples.</summary>
    public Duration Interval;
    public Duration InvalidAfter;
    public Duration MessageInterval;

    /// <summary>Until when two sigmas stay within the profile's limit.</summary>
    public GpsInstant ValidUntil;

    /// <summary>How far apart the open readings lie, in ns. A doubt about the time has no bound.</summary>
    public double DoubtSize;
    public bool IsInDoubt;

    // Ages of the data: where holdover begins, how far forecasts have warmed up, and where an origin may be on a
    // timeline that the tags have just left.
    private Duration _holdoverAfter;
    private Duration _warmReach;
    private Duration _abandonedAfter;

    private static Duration Unlimited => new(long.MaxValue);

    private readonly bool IsTimeInDoubt => double.IsPositiveInfinity(DoubtSize);

    public static PredictorStatus Of(in Tracker tracker, in ForecastTable table)
    {
        ref readonly var timeline = ref tracker.Timeline;
        ref readonly var monitor = ref tracker.Monitor;
        var dataTime = monitor.HasAgreeingLeader ? monitor.Doubt.Time : monitor.Time;
        var interval = timeline.Cadence.Interval;
        var patience = interval > Duration.Zero ? interval * IntervalsBeforeHoldover + timeline.Latency.Value : Unlimited;
        var jumpBack = timeline.Shift - timeline.EarlierShift;
        var hasJustJumpedBack = jumpBack > Duration.Zero && dataTime - timeline.ShiftedAt <= tracker.InvalidAfter;
        return new PredictorStatus
        {
            LatestSampleTime = tracker.HasSample ? timeline.ToTag(timeline.Latest) : null,
            DataTime = tracker.HasSample ? timeline.ToTag(dataTime) : null,
            Shift = timeline.Shift,
            Interval = interval,
            InvalidAfter = tracker.InvalidAfter,
            MessageInterval = tracker.MessageInterval,
            DoubtSize = timeline.IsInDoubt ? double.PositiveInfinity : monitor.Doubt.Cover.Size,
            IsInDoubt = timeline.IsInDoubt || monitor.Doubt.IsOpen,
            _holdoverAfter = tracker.HoldoverAfter > Duration.Zero ? tracker.HoldoverAfter : patience,
            _warmReach = WarmReach(tracker, table),
            _abandonedAfter = hasJustJumpedBack ? jumpBack / 2 : Unlimited,
        };
    }

    public readonly bool CanForecast(GpsInstant origin, Duration horizon)
    {
        var target = origin + horizon;
        var isAhead = horizon >= Duration.Zero && target >= origin;
        return isAhead && DataTime is { } data && origin >= data && target.IsInRange;
    }

    public readonly PredictorState StateAt(GpsInstant origin, Duration horizon) =>
        CanForecast(origin, horizon) ? StateWithin(origin, horizon) : PredictorState.Invalid;

    /// <summary>The same, where <see cref="CanForecast"/> holds.</summary>
    public readonly PredictorState StateWithin(GpsInstant origin, Duration horizon)
    {
        var age = origin - DataTime.GetValueOrDefault();
        if (IsTimeInDoubt || age > InvalidAfter)
        {
            return PredictorState.Invalid;
        }

        var isWarm = age + horizon <= _warmReach;
        if (age <= _holdoverAfter)
        {
            return isWarm ? PredictorState.Tracking : PredictorState.WarmingUp;
        }

        return isWarm && age <= _abandonedAfter ? PredictorState.Holdover : PredictorState.Invalid;
    }

    public readonly Duration ValidFor(GpsInstant origin) => StateAt(origin, Duration.Zero) == PredictorState.Invalid
        ? Duration.Zero
        : Duration.Max(ValidUntil - origin, Duration.Zero);

    // Negative where nothing is warm. The first level must have outlasted a probation, and have shown its rounding.
    private static Duration WarmReach(in Tracker tracker, in ForecastTable table)
    {
        var hasHistory = !tracker.IsOpening && tracker.History >= Persistence.Probation && tracker.Rounding.IsKnown;
        var partReach = table.IsBlended && hasHistory ? tracker.History / HistoryPerHorizon : new Duration(-1);
        return tracker.IsWarm ? Unlimited : partReach;
    }
}
