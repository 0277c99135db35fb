namespace LeoClock.Prediction;

/// <summary>
/// All the state that every sample touches. It takes a sample through the <see cref="Timeline"/>, the known inputs and
/// the <see cref="ClockMonitor"/>. Times here are the model's.
/// </summary>
internal struct Tracker(PredictorSettings settings)
{
    // A receiver keeps its offset small by jumps of whole milliseconds, which a slower clock seldom needs. In ns, ns/s.
    private const double Millisecond = 1e6;
    public const double SlowestRateWithResets = 100;

    // Faster than any satellite moves over the ground, in m/s; and more than rough positions are off by, in m.
    private const double FastestSpeed = 9000;
    private const double PositionSlack = 50_000;

    public readonly ModelKind Model = settings.Model;
    public readonly Duration HoldoverAfter = settings.HoldoverAfter;
    public readonly Duration InvalidAfter = settings.InvalidAfter;
    public readonly Duration MessageInterval = settings.MessageInterval;
    public readonly ClockOffset ValidityLimit = settings.ValidityLimit;

    public Timeline Timeline;
    public ClockMonitor Monitor;
    public Rounding Rounding;
    public Opening Opening;
    public StatedError StatedError = StatedError.For(settings);
    public Departure Departure;
    public NormalPointFilter NormalPoint = new()
    {
        Seconds = settings.Model == ModelKind.Adaptive ? AdaptiveModel.NormalPointSeconds : 0,
    };

    /// <summary>The time of the first sample, and how much of the time since believed samples have covered.</summary>
    public GpsInstant Start;
    public Duration History;

    /// <summary>Whether the model has had the history that it needs for any horizon.</summary>
    public bool IsWarm;

    /// <summary>In ns: a step that the next sample will have, and a lasting error that the source has told of.</summary>
    public double AnnouncedStep;
    public double AnnouncedError;

    /// <summary>How many samples in a row have left a filter without numbers.</summary>
    public long Failures;

    private EarthFixedPosition _position;

    public readonly bool HasSample => Monitor.Ladder.Samples > 0;

    public readonly bool IsOpening => Monitor.Ladder.Samples < Opening.Samples;

    /// <summary>Judges a sample's tag. Returns whether its value is to be judged, and if so at what time.</summary>
    public bool Admits(
        in ClockSample sample, in SampleArrival arrival, in KnownInputs inputs, ref Verdict verdict, out GpsInstant time)
    {
        time = Timeline.ToModelTime(sample.Time);
        verdict.Report = new SampleReport(Findings.None, time, default);
        if (HasSample && time == Timeline.Latest)
        {
            verdict.Note(Findings.Repeated);
            return false;
        }

        if (IsOpening)
        {
            return !HasSample || AdmitsInOpening(time, ref verdict);
        }

        // A sample from before those in doubt shows that they were tagged ahead.
        if (Monitor.Doubt.IsOpen && time > Monitor.Time && time < Monitor.Doubt.Leader.Since)
        {
            Monitor.Doubt.Close();
            Timeline.Latest = Monitor.Time;
            verdict.Note(Findings.WrongTime);
        }

        var shift = Timeline.Shift;
        var isAdmitted = Timeline.IsInOrder(time, arrival)
            || Timeline.Admits(time, arrival, EvidenceOf(sample, time, inputs), InvalidAfter);
        if (!isAdmitted)
        {
            verdict.Note(time < Timeline.Latest ? Findings.Late : Findings.WrongTime);
        }
        else if (shift != Timeline.Shift)
        {
            time = Timeline.ToModelTime(sample.Time);
            verdict.Note(Findings.TimeStep, time, 0);
        }

        return isAdmitted;
    }

    /// <summary>Judges the value of a sample whose tag was admitted, and returns it as the monitor saw it.</summary>
    /// <param name="stated">Its sigma in ns; zero where it has none.</param>
    /// <param name="tabulated">The bank's forecast of it, from the latest normal point; NaN where there is none.</param>
    public Observation Judge(
        in ClockSample sample, GpsInstant time, double stated, double tabulated, ref KnownInputs inputs, ref Verdict verdict)
    {
        var followsGap = HasSample && time - Monitor.Time > Timeline.Cadence.LongestSpacing;
        var isSampleMissing = !IsOpening && time - Timeline.Latest > Timeline.Cadence.LongestSpacing;
        var spacing = HasSample ? Timeline.Accept(time).Seconds : 0;
        verdict.Note(isSampleMissing ? Findings.Gap : Findings.None);
        Timeline.Latest = time;
        _position = sample.Position ?? default;
        TakeInputs(time, ref inputs, ref verdict);

        var offset = sample.Offset.Nanoseconds;
        var observation = Observe(offset, time, inputs, stated);
        var innovation = Monitor.Test(observation);
        var isPlaceholder = !Monitor.Fits(innovation) && HasStopped(offset, observation, inputs);
        if (Rounding.IsFrozen(offset, innovation, SureMotion(observation, inputs)) || isPlaceholder)
        {
            Rounding.Offset = offset;
            verdict.Note(Findings.Frozen);
            return observation;
        }

        if (ResetIn(innovation, observation, inputs) is not 0 and var reset)
        {
            TakeKnownStep(reset, time, ref inputs, ref verdict);
            observation = observation with { Offset = observation.Offset - reset };
        }

        var bend = Rounding.Add(offset, spacing);
        if (IsOpening && Opening.IsSpoiled(time, bend, Rounding.Variance))
        {
            verdict.Note(Findings.Outlier, Opening.Time, Opening.Bend);
            ForgetClock();
        }

        Start = HasSample ? Start : time;
        var foreseen = tabulated + Departure.Phase + Departure.Rate * spacing;
        Monitor.Judge(observation, followsGap, foreseen, ref verdict);
        return observation;
    }

    /// <summary>Notes the end of the warm-up. Models count it in time, but a gap must not pass for history.</summary>
    public void NoticeWarmth(in ForecastTable table)
    {
        var elapsed = Monitor.Time - Start;
        var hadSamples = !IsOpening && History >= Duration.Min(elapsed / 2, Duration.FromMinutes(30));
        IsWarm |= hadSamples && elapsed >= table.WarmUp;
    }

    /// <summary>Forgets every sample.</summary>
    public void Restart()
    {
        ForgetClock();
        Rounding = default;
        Timeline = new Timeline { Shift = Timeline.Shift, EarlierShift = Timeline.Shift, Latency = Timeline.Latency };
    }

    public void Transfer(ref StateCodec codec)
    {
        Timeline.Transfer(ref codec);
        Monitor.Transfer(ref codec);
        Rounding.Transfer(ref codec);
        Opening.Transfer(ref codec);
        StatedError.Transfer(ref codec);
        Departure.Transfer(ref codec);
        NormalPoint.Transfer(ref codec);
        codec.Value(ref Start);
        codec.Value(ref History);
        codec.Value(ref IsWarm);
        codec.Value(ref AnnouncedStep);
        codec.Value(ref AnnouncedError);
        codec.Value(ref Failures);

        Span<double> position = [_position.X, _position.Y, _position.Z];
        codec.Values(position);
        _position = new EarthFixedPosition(position[0], position[1], position[2]);
    }

    private void ForgetClock()
    {
        Monitor = default;
        Opening = default;
        Departure = default;
        History = default;
        IsWarm = false;
        StatedError.Clear();
        NormalPoint.Close(default);
    }

    // Two late samples outvote the few before them, and so does one that shows the spacing before it to be a leap.
    private bool AdmitsInOpening(GpsInstant time, ref Verdict verdict)
    {
        var (spacing, interval) = (time - Timeline.Latest, Timeline.Cadence.Interval);
        var isLate = spacing < Duration.Zero;
        verdict.Note(isLate ? Findings.Late : Findings.None);
        if (isLate && ++Timeline.Skipped < 2)
        {
            return false;
        }

        var (shorter, longer) = (Duration.Min(spacing, interval), Duration.Max(spacing, interval));
        var leaps = interval > Duration.Zero && longer > InvalidAfter && longer > Cadence.Of(shorter).LongestSpacing;
        if (isLate || leaps)
        {
            Restart();
        }

        return true;
    }

    // Whether the sample looks as the next one would, had no time passed, or as one from after a real gap.
    private readonly TagEvidence EvidenceOf(in ClockSample sample, GpsInstant time, in KnownInputs inputs)
    {
        var (from, to) = (_position, sample.Position ?? default);
        var moved = double.Hypot(double.Hypot(to.X - from.X, to.Y - from.Y), to.Z - from.Z);
        var reach = FastestSpeed * (Timeline.Due - Timeline.Latest).Seconds + PositionSlack;
        var hasFlownOn = from != default && to != default && moved > reach;
        var asNext = Monitor.Test(Observe(sample.Offset.Nanoseconds, Timeline.Due, inputs));
        if (hasFlownOn || !Monitor.Fits(asNext))
        {
            return TagEvidence.Gap;
        }

        // No filter runs backwards, so a late tag is tried with the next sample's variance.
        var asTagged = Monitor.Test(Observe(sample.Offset.Nanoseconds, time, inputs));
        asTagged = time < Timeline.Due ? asTagged with { Variance = asNext.Variance } : asTagged;
        return Monitor.Fits(asTagged) ? TagEvidence.Either : TagEvidence.Mistagged;
    }

    private readonly Observation Observe(double offset, GpsInstant time, in KnownInputs inputs, double stated = 0)
    {
        var known = inputs.Settled.At(time) + (inputs.HasPending ? inputs.PendingAt(time).Phase : 0);
        var interval = Timeline.Cadence.Interval > Duration.Zero ? Timeline.Cadence.Interval.Seconds : 1;
        return new Observation(time, offset - known, interval, Rounding.Variance, StatedError.ExtraVariance(stated))
        {
            Dwell = Rounding.Dwell,
        };
    }

    private void TakeInputs(GpsInstant time, ref KnownInputs inputs, ref Verdict verdict)
    {
        if (inputs.HasPending && inputs.AdvanceTo(time) is > 0 and var rateVariance && HasSample)
        {
            Monitor.AddRateNoise(rateVariance);
            NormalPoint.RateVariance += rateVariance;
        }

        if (AnnouncedStep != 0 && HasSample)
        {
            TakeKnownStep(AnnouncedStep, time, ref inputs, ref verdict);
        }

        AnnouncedStep = 0;
    }

    private void TakeKnownStep(double size, GpsInstant time, ref KnownInputs inputs, ref Verdict verdict)
    {
        inputs.Settled.Phase += size;
        inputs.HasSteps = true;
        Rounding.Offset += size;
        verdict.Note(Findings.PhaseStep, time, size);
    }

    private readonly double SureMotion(in Observation sample, in KnownInputs inputs)
    {
        ref readonly var best = ref Monitor.Ladder.Best;
        var sureRate = Math.Abs(best.Rate + inputs.Settled.Rate) - 2 * Math.Sqrt(best.RateVarianceAt(0));
        return sureRate * sample.Interval;
    }

    // A value that stands still while the clock runs is a placeholder, even if its last digits change.
    private readonly bool HasStopped(double offset, in Observation sample, in KnownInputs inputs)
    {
        var variance = Monitor.UsualVariance(sample);
        return Monitor.CanJudge
            && SureMotion(sample, inputs) > Monitor.Gate(variance)
            && Math.Abs(offset - Rounding.Offset) < Math.Sqrt(variance) / ClockMonitor.GateSigmas;
    }

    // The whole milliseconds by which a receiver has set its clock back against its rate; zero where it has not.
    private readonly double ResetIn(in Innovation innovation, in Observation sample, in KnownInputs inputs)
    {
        var reset = Math.Round(innovation.Value / Millisecond) * Millisecond;
        var rate = Monitor.Ladder.Best.Rate + inputs.Settled.Rate;
        if (!(reset * rate < 0) || Monitor.Ladder.Samples < 2)
        {
            return 0;
        }

        // From half a millisecond an interval on, a rate can't be told from a slower one with other resets.
        var needsResets = Math.Abs(rate) > SlowestRateWithResets && Math.Abs(rate) * sample.Interval < Millisecond / 2;
        var tolerance = Monitor.CanJudge ? Monitor.Gate(innovation.Variance) : Millisecond / 10;
        var isWhole = Math.Abs(innovation.Value - reset) <= tolerance && tolerance < Millisecond / 2;
        return needsResets && isWhole ? reset : 0;
    }
}
