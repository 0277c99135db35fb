namespace LeoClock.Prediction;

/// <summary>
/// A sample's way: the <see cref="Tracker"/> judges it, believed samples make normal points, the model takes those,
/// and the <see cref="Forecaster"/> is told the result.
/// </summary>
internal sealed class SampleIntake(PredictorMemory memory, Forecaster forecaster)
{
    // Eleven days: far past any clock error, and far short of overflow when squared.
    private const double LargestNanoseconds = 1e15;

    // No oscillator can be pulled by a part in a thousand. In ns/s.
    internal const double LargestRateChange = 1e6;

    // The errors of a rough solution are alike from point to point, so this many say no more than one.
    private const double RoughPointsPerIndependentOne = 16;

    // Unless it says more, a solution's lasting error is taken to be at most this many times its white noise.
    private const double LastingPerWhite = 1.5;

    // So many samples in a row that each leave a filter without numbers show that the filters are at fault.
    private const int MostFailures = 3;

    public SampleReport Add(in ClockSample sample, in SampleArrival arrival)
    {
        if (!sample.Time.IsInRange || !(Math.Abs(sample.Offset.Nanoseconds) <= LargestNanoseconds))
        {
            return new SampleReport(Findings.NotFinite, sample.Time, default);
        }

        ref var tracker = ref memory.Tracker.Checked();
        ref var inputs = ref memory.Inputs.Checked();
        ref readonly var table = ref memory.Table.Checked();

        Verdict verdict = default;
        var isSound = true;
        if (tracker.Admits(sample, arrival, inputs, ref verdict, out var time))
        {
            var stated = SigmaOf(sample.Sigma);
            var seconds = tracker.HasSample ? (time - tracker.Monitor.Time).Seconds : 0;
            var tabulated = tracker.IsOpening ? double.NaN : table.OffsetAt(time);
            var observation = tracker.Judge(sample, time, stated, tabulated, ref inputs, ref verdict);
            if (verdict.IsBelieved)
            {
                FollowDeparture(time, observation.Offset - tabulated, seconds, ref verdict);
                isSound = TryLearn(sample, observation, stated, seconds, ref verdict);
            }
        }

        if (!isSound)
        {
            UndoFailure();
            return new SampleReport(Findings.NumericalFailure, sample.Time, default);
        }

        if (verdict.IsBelieved && arrival.NotBefore is { IsInRange: true } now)
        {
            tracker.Timeline.Latency.Add(now - sample.Time);
        }

        tracker.Failures = 0;
        tracker.NoticeWarmth(table);
        memory.Inputs.Commit();
        Finish();
        return verdict.Report with { Time = tracker.Timeline.ToTag(verdict.Report.Time) };
    }

    public void AddTemperature(GpsInstant time, double celsius)
    {
        // A reading from further ahead than any usable forecast has a wrong time, and would shut out the true ones.
        ref readonly var status = ref memory.Status.Checked();
        if (time.IsInRange && time - status.DataTime <= status.InvalidAfter && IsTemperature(celsius))
        {
            memory.Model.AddTemperature(time + status.Shift, celsius, memory.Table);
        }
    }

    public void AnnounceStep(ClockOffset? size)
    {
        ref var tracker = ref memory.Tracker.Checked();
        if (size is { } known && Math.Abs(known.Nanoseconds) <= LargestNanoseconds)
        {
            tracker.AnnouncedStep += known.Nanoseconds;
        }
        else
        {
            tracker.Monitor.ExpectStep();
        }

        memory.Tracker.Commit();
    }

    public void AnnounceSharedError(ClockOffset sigma)
    {
        memory.Tracker.Checked().AnnouncedError = SigmaOf(sigma);
        Finish();
    }

    public bool AnnounceRateChange(GpsInstant time, double change)
    {
        // A change that has outlasted its probation is part of what the filters have learned.
        ref readonly var status = ref memory.Status.Checked();
        var isTooOld = time < status.DataTime - Persistence.Probation;
        if (!time.IsInRange || !(Math.Abs(change) <= LargestRateChange) || isTooOld)
        {
            return false;
        }

        ref var inputs = ref memory.Inputs.Checked();
        inputs.Command(time + status.Shift, change);
        memory.Inputs.Commit();
        if (inputs.GainError > 0)
        {
            memory.Tracker.Checked();
            Finish();
        }
        else
        {
            memory.Outlook.Checked().Commands = inputs.Summary;
            memory.Outlook.Commit();
        }

        return true;
    }

    private static double SigmaOf(ClockOffset? sigma) =>
        sigma is { Nanoseconds: > 0 and < LargestNanoseconds } stated ? stated.Nanoseconds : 0;

    private static bool IsTemperature(double celsius) => celsius is > -273.15 and < 1000;

    private void Finish()
    {
        memory.Tracker.Commit();
        forecaster.Publish();
    }

    private void UndoFailure()
    {
        memory.Tracker.Undo();
        memory.Inputs.Undo();
        memory.Table.Undo();
        ref var tracker = ref memory.Tracker.Value;
        if (++tracker.Failures >= MostFailures)
        {
            tracker.Restart();
            tracker.Failures = 0;
        }

        Finish();
    }

    // Takes a believed sample. Returns whether every filter still has numbers.
    private bool TryLearn(
        in ClockSample sample, in Observation observation, double stated, double seconds, ref Verdict verdict)
    {
        ref var tracker = ref memory.Tracker.Value;
        ref readonly var monitor = ref tracker.Monitor.Ladder.Best;
        var usualVariance = tracker.Monitor.UsualVariance(observation);
        if (!double.IsFinite(monitor.Phase + usualVariance))
        {
            return false;
        }

        var isFirst = tracker.Monitor.Ladder.Samples == 1;
        var isRestart = tracker.StatedError.NoticesRestart(stated);
        verdict.Note(isRestart ? Findings.Reconvergence : Findings.None);
        var whiteVariance = tracker.Monitor.CanJudge ? monitor.VarianceOf(observation with { ExtraVariance = 0 }) : 0;
        tracker.StatedError.Add(stated, whiteVariance, verdict.Gain.Phase, seconds);
        tracker.History += isFirst ? default : Duration.Min(Duration.FromSeconds(seconds), verdict.Observed);
        tracker.NormalPoint.Add(observation.Offset, monitor.VarianceOf(observation), verdict);
        var hasNoHabit = tracker.IsOpening || verdict.IsNewSolution;
        tracker.Departure.UsualVariance = hasNoHabit ? usualVariance : tracker.Departure.UsualVariance;
        tracker.Departure.Age(usualVariance, seconds);

        var isDue = tracker.NormalPoint.IsDue(observation.Time, tracker.Timeline.Cadence.Interval);
        return !(isFirst || isDue || verdict.EndsDoubt || verdict.IsNewSolution) || TryAddNormalPoint(sample, observation, isFirst, verdict);
    }

    private void FollowDeparture(GpsInstant time, double residual, double seconds, ref Verdict verdict)
    {
        ref var tracker = ref memory.Tracker.Value;
        ref readonly var table = ref memory.Table.Value;
        if (double.IsNaN(residual) || !table.Sigma.IsMeasured)
        {
            return;
        }

        var lookup = table.Find(time);
        var expected = table.Sigma.Variance(lookup.Seconds, lookup.Between(table.Exposures)) + tracker.Monitor.Ladder.Best.PhaseVarianceAt(0);

        // A change of rate that the bank's record allows for is the bank's to learn from, and no step.
        var isAllowedFor = verdict.Step.Rate != 0 && tracker.Monitor.Fits(new Innovation(residual, expected));
        verdict.Step = isAllowedFor ? default : verdict.Step;
        if (verdict.Step == default)
        {
            tracker.Departure.Follow(residual, verdict.Gain, seconds);
            tracker.Departure.Compare(tracker.Departure.Phase * tracker.Departure.Phase, expected);
        }
    }

    private bool TryAddNormalPoint(in ClockSample sample, in Observation observation, bool isFirst, in Verdict verdict)
    {
        ref var tracker = ref memory.Tracker.Value;
        ref readonly var monitor = ref tracker.Monitor.Ladder.Best;
        var (variance, ordinary) = (tracker.NormalPoint.Variance, tracker.Departure.OrdinaryVariance);
        var point = new NormalPoint
        {
            Time = observation.Time,
            Offset = tracker.NormalPoint.Offset,
            Variance = variance,
            RoundingVariance = observation.Dwell > 1 ? variance : 0,
            ExtraVariance = Math.Max(variance - ordinary, 0) * RoughPointsPerIndependentOne,

            // The floor keeps a window of nothing but rough points solvable.
            Weight = Math.Clamp(ordinary / variance, 1e-6, 1),
            Lasting = tracker.StatedError.Lasting,
            LargestLasting = Math.Max(tracker.StatedError.Lasting, LastingPerWhite * Math.Sqrt(monitor.Noise.WhitePhase)),
            Temperature = sample.TemperatureCelsius is { } celsius && IsTemperature(celsius) ? celsius : double.NaN,
            Position = sample.Position ?? default,
            Spacing = tracker.NormalPoint.SpacingAt(tracker.Timeline.Cadence.Interval),
            Monitor = monitor,
            IsNewSolution = verdict.IsNewSolution,
        };

        var step = verdict.Step with { RateVariance = verdict.Step.RateVariance + tracker.NormalPoint.RateVariance };
        tracker.NormalPoint.Close(point.Time);
        (tracker.Departure.Phase, tracker.Departure.Rate) = (0, 0);
        return memory.Model.TryAdd(point, step, isFirst, memory.Table);
    }
}
