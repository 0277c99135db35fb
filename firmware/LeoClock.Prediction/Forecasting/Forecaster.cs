using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>
/// Makes forecasts from the status, the outlook and the table. The integrity rule holds here: a usable forecast has a
/// sigma that covers every reading of the data that is still open. Callers' times are tags.
/// </summary>
internal sealed class Forecaster(PredictorMemory memory)
{
    public ref readonly PredictorStatus Status => ref memory.Status.Checked();

    public bool IsInDoubt => Status.IsInDoubt;

    /// <summary>The sum of all announced changes of rate, in ns/s.</summary>
    public double CommandedRate => memory.Inputs.Checked().CommandedRate;

    /// <summary>The same, within the call that has made the <see cref="Check"/>.</summary>
    public double CheckedCommandedRate => memory.Outlook.Value.Commands.Sum;

    /// <summary>Whether the source makes resets or other known steps. Those raise no doubt, and so no checkpoint.</summary>
    public bool MayStepUnseen =>
        memory.Inputs.Checked().HasSteps
        || Math.Abs(memory.Outlook.Checked().Monitor.Rate) > Tracker.SlowestRateWithResets;

    public Forecast Predict(GpsInstant origin, Duration horizon)
    {
        Check();
        return PredictChecked(origin, horizon);
    }

    /// <summary>Checks what forecasts read, once for a call that makes several, and gives the status.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly PredictorStatus Check()
    {
        memory.Outlook.Checked();
        memory.Table.Checked();
        return ref Status;
    }

    /// <summary>A forecast within the call that has made the <see cref="Check"/>.</summary>
    public Forecast PredictChecked(GpsInstant origin, Duration horizon)
    {
        ref readonly var outlook = ref memory.Outlook.Value;
        ref readonly var status = ref memory.Status.Value;
        if (!status.CanForecast(origin, horizon))
        {
            var none = new ClockOffset(double.NaN);
            return new Forecast(origin + horizon, none, none, PredictorState.Invalid)
            {
                Rate = double.NaN,
                RateSigma = double.NaN,
            };
        }

        var from = origin + status.Shift;
        var target = from + horizon;
        var (offset, rate, variance) = FreeClockAt(from, target);
        var rateVariance = outlook.RateVarianceAt((target - outlook.Time).Seconds);
        offset += outlook.KnownInputs.At(target);
        rate += outlook.KnownInputs.Rate;

        // A sample in doubt from after the origin must not be followed.
        if (status.IsInDoubt && from >= outlook.Correction.Time)
        {
            var seconds = (target - outlook.Correction.Time).Seconds;
            offset += outlook.Correction.At(target) + outlook.CorrectionDrift * seconds * seconds / 2;
            rate += outlook.Correction.Rate + outlook.CorrectionDrift * seconds;
        }

        if (outlook.Commands.Pending > 0)
        {
            var pending = outlook.Commands.Pending == 1
                ? outlook.Commands.FirstAt(target)
                : memory.Inputs.Checked().PendingAt(target);
            offset += pending.Phase;
            rate += pending.Rate;
            variance += pending.PhaseVariance;
            rateVariance += pending.RateVariance;
        }

        var isSound = double.IsFinite(offset + variance) && status.DataTime is not null;
        var state = isSound ? status.StateWithin(origin, horizon) : PredictorState.Invalid;
        return new Forecast(origin + horizon, new ClockOffset(offset), new ClockOffset(Math.Sqrt(variance)), state)
        {
            Rate = rate,
            RateSigma = Math.Sqrt(rateVariance),
        };
    }

    public BroadcastMessage Broadcast(GpsInstant origin, MessageFormat format)
    {
        var interval = Status.MessageInterval;
        return Status.CanForecast(origin, interval)
            ? BroadcastMessage.Fit(this, origin, interval, format)
            : BroadcastMessage.None(origin, interval, format);
    }

    /// <summary>The model's curve, with a line added that takes it through the forecast at the horizon.</summary>
    public ModelCoefficients GetCoefficients(Duration horizon, Span<PeriodicTerm> terms)
    {
        var status = Status;
        if (status.DataTime is not { } latest || !status.CanForecast(latest, horizon))
        {
            return default;
        }

        var ahead = Duration.Max(horizon, Duration.FromSeconds(1));
        var (near, far) = (Predict(latest, Duration.Zero), Predict(latest, ahead));
        var (start, end) = (latest + status.Shift, latest + status.Shift + ahead);
        var curve = memory.Model.CurveFor(end);
        var missing = far.Offset.Nanoseconds - curve.At(end);
        var missingRate = memory.Table.Checked().IsBlended
            ? (missing - (near.Offset.Nanoseconds - curve.At(start))) / ahead.Seconds
            : far.Rate - curve.RateAt(end);
        curve.Follow(new ClockStep(end, missing, missingRate));
        curve.Terms.CopyTo(terms);
        return new ModelCoefficients(curve.Epoch - status.Shift, curve.A0, curve.A1, curve.A2, curve.Terms.Length);
    }

    /// <summary>Renews the outlook and the status from the tracker, which the caller has checked.</summary>
    public void Publish()
    {
        ref readonly var tracker = ref memory.Tracker.Value;
        ref readonly var inputs = ref memory.Inputs.Checked();
        ref readonly var table = ref memory.Table.Checked();
        ref var outlook = ref memory.Outlook.Checked();
        ref var status = ref memory.Status.Checked();
        outlook = Outlook.Of(tracker, inputs, table);
        status = PredictorStatus.Of(tracker, table);
        if (tracker.Monitor.FollowsLeader(status.Interval.Seconds))
        {
            FollowLeader(tracker.Monitor, ref outlook);
        }

        if (tracker.HasSample)
        {
            var valid = Validity.Of(outlook, table, inputs, tracker.ValidityLimit);
            status.ValidUntil = outlook.Time - status.Shift + valid;
        }

        memory.Outlook.Commit();
        memory.Status.Commit();
    }

    // The forecast of the oscillator, without the known inputs and the samples in doubt.
    private Estimate FreeClockAt(GpsInstant origin, GpsInstant target)
    {
        ref readonly var table = ref memory.Table.Value;
        var lookup = table.Find(target);
        var isTabulated = table.Holds(lookup) && !table.HasLaterReadings;
        var model = isTabulated ? table.At(lookup) : memory.Model.Predict(origin, target);
        return memory.Outlook.Value.Combine(table, lookup, model, target);
    }

    private void FollowLeader(in ClockMonitor monitor, ref Outlook outlook)
    {
        ref readonly var leader = ref monitor.Doubt.Leader.Filter;
        var time = monitor.Doubt.Time;
        var oldTrack = monitor.OldTrackAt(time);
        outlook.Correction.Time = time;
        var unfollowed = FreeClockAt(time, time);
        outlook.Correction.Phase = leader.Phase - unfollowed.Offset;

        // The hold model has no rate to correct.
        if (monitor.FollowsNewRate && memory.Tracker.Value.Model != ModelKind.Hold)
        {
            var bends = monitor.Doubt.LeadingReading == Reading.RestlessClock;
            outlook.Correction.Rate = leader.Rate - unfollowed.Rate;
            outlook.CorrectionDrift = bends ? leader.Drift - oldTrack.Drift : 0;
        }
    }
}
