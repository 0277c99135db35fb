namespace LeoClock.Prediction;

/// <summary>
/// Reads versions 1 and 2 of the state, which releases 0.1.0 and 0.2.0 wrote as their structs lay in memory.
/// The models and their records carry over. The monitor starts from the line that those releases screened by.
/// </summary>
internal static class LegacyState
{
    private const int SampleBytes = 64;

    // A stored track stands for this many samples, once it was locked.
    private const int SamplesOfATrack = 32;
    private const int SamplesToLock = 12;

    public static void Read(ref StateCodec codec, int version, PredictorMemory memory)
    {
        ref var tracker = ref memory.Tracker.Value;
        var recent = ReadSamples(ref codec, most: 16, out _, out _);
        var held = ReadSamples(ref codec, most: 4, out var heldTime, out var heldOffset);
        var track = ReadTrack(ref codec);
        codec.Value(ref tracker.StatedError.UsualSigma);
        codec.Skip(3 * sizeof(double) + sizeof(int));

        var miss = Math.Abs(heldOffset - track.Offset - track.Rate * (heldTime - track.Time).Seconds);
        var cover = held > 0 ? new Cover(heldTime, miss, miss / track.Interval.Seconds) : default;
        var (isLocked, modelTime) = (recent >= SamplesToLock, track.Time);
        tracker.Timeline.Latest = held > 0 ? heldTime : track.Time;
        Track? onProbation = null;
        if (version == 2)
        {
            isLocked = ReadScreen(ref codec, ref tracker, out onProbation, out cover, out modelTime);
        }

        var monitor = MonitorOf(track, modelTime);
        var start = memory.Model is ModelStore<AdaptiveModel> adaptive
            ? LegacyAdaptiveModel.Read(ref codec, version, ref adaptive.Value, ref monitor)
            : LegacyFittedModel.Read(ref codec, version, ref ((ModelStore<FittedModel>)memory.Model).Value, track.Interval);
        if (version == 2)
        {
            ReadLatencies(ref codec, ref tracker.Timeline.Latency);
            codec.Value(ref tracker.AnnouncedError);
        }

        if (recent > 0)
        {
            Resume(ref tracker, monitor, track, modelTime, isLocked ? SamplesOfATrack : Math.Min(recent, SamplesToLock));
            tracker.Start = start;
            tracker.History = modelTime - start;
            ResumeDoubt(ref tracker, onProbation, cover);
        }
    }

    // Returns how many there are, and the newest.
    private static int ReadSamples(ref StateCodec codec, int most, out GpsInstant time, out double offset)
    {
        (time, offset) = (default, 0);
        var count = 0;
        codec.Count(ref count, most);
        for (var i = 0; i < count; i++)
        {
            codec.Value(ref time);
            codec.Value(ref offset);
            codec.Skip(SampleBytes - 2 * sizeof(double));
        }

        return count;
    }

    private static Track ReadTrack(ref StateCodec codec)
    {
        Track track = default;
        codec.Value(ref track.Variance);
        codec.Value(ref track.Time);
        codec.Value(ref track.Offset);
        codec.Skip(SampleBytes - 2 * sizeof(double));
        codec.Value(ref track.Rate);
        codec.Value(ref track.Interval);
        return track;
    }

    // What version 2 added to the screen. Returns whether it had locked.
    private static bool ReadScreen(
        ref StateCodec codec, ref Tracker tracker, out Track? onProbation, out Cover cover, out GpsInstant modelTime)
    {
        var isOnProbation = false;
        codec.Value(ref isOnProbation);
        onProbation = null;
        if (isOnProbation)
        {
            codec.Skip(SampleBytes);
            onProbation = ReadTrack(ref codec);
            codec.Skip(5 * sizeof(double));
        }

        var state = 0;
        codec.Count(ref state, most: 5);
        ReadTimeline(ref codec, ref tracker.Timeline);
        codec.Skip(3 * sizeof(double));
        codec.Value(ref tracker.Rounding.RepeatShare);
        codec.Skip(2 * sizeof(int));

        modelTime = default;
        cover = ReadCover(ref codec).With(ReadCover(ref codec));
        codec.Skip(3 * sizeof(double));
        codec.Value(ref tracker.AnnouncedStep);
        codec.Skip(sizeof(long));
        codec.Value(ref tracker.Timeline.Latest);
        codec.Value(ref modelTime);
        codec.Skip(2 * sizeof(long) + sizeof(int));
        return state != 0;
    }

    private static void ReadLatencies(ref StateCodec codec, ref UsualLatency latency)
    {
        Span<Duration> latest = stackalloc Duration[8];
        codec.Values(latest);
        codec.Skip(sizeof(long));
        foreach (var seen in latest)
        {
            latency.Add(seen);
        }
    }

    private static Cover ReadCover(ref StateCodec codec)
    {
        Cover cover = default;
        codec.Value(ref cover.Time);
        codec.Value(ref cover.Size);
        codec.Value(ref cover.Rate);
        return cover;
    }

    private static void ReadTimeline(ref StateCodec codec, ref Timeline timeline)
    {
        const int Padding = 6;
        Duration observed = default;
        codec.Value(ref timeline.Shift);
        codec.Value(ref timeline.EarlierShift);
        codec.Value(ref timeline.ShiftedAt);
        codec.Value(ref timeline.Skipped);
        codec.Value(ref observed);
        timeline.Run.Persistence.Seconds = observed.Seconds;
        codec.Value(ref timeline.Run.Persistence.Samples);
        codec.Value(ref timeline.Run.Jump);
        codec.Value(ref timeline.Run.IsTelling);
        codec.Value(ref timeline.Run.IsContradicted);
        codec.Skip(Padding);
        codec.Value(ref timeline.Run.Last);
        codec.Value(ref timeline.Run.Spacing);
    }

    // The scatter about the line is shared out among the noises. The ladder soon finds better ones.
    private static ClockFilter MonitorOf(in Track track, GpsInstant time)
    {
        var variance = Math.Max(track.Variance, 4 * Rounding.Finest * Rounding.Finest);
        var seconds = Math.Max(track.Interval.Seconds, 1e-3);
        var square = seconds * seconds;
        var filter = ClockFilter.Knowing(variance / 4, variance / (8 * square), variance / (100 * square * square));
        filter.Phase = track.Offset;
        filter.Rate = track.Rate;
        filter.Noise = new NoiseLevels
        {
            WhitePhase = variance / 4,
            WhiteFrequency = variance / (2 * seconds),
            FrequencyWalk = variance / (30 * seconds * square),
            DriftWalk = variance / (1e5 * seconds * square * square),
        };
        filter.Advance(Math.Max((time - track.Time).Seconds, 0));
        return filter;
    }

    private static void Resume(ref Tracker tracker, in ClockFilter monitor, in Track track, GpsInstant time, int samples)
    {
        tracker.Timeline.Cadence = Cadence.Of(track.Interval);
        tracker.Monitor.Ladder.Resume(monitor, Math.Max(track.Interval.Seconds, 1e-3), samples);
        tracker.Monitor.Time = time;
        tracker.Rounding.Offset = track.Offset;
        tracker.StatedError.Lasting = tracker.StatedError.UsualSigma;
        tracker.Departure.UsualVariance = monitor.Noise.WhitePhase + monitor.PhaseVarianceAt(track.Interval.Seconds);
        tracker.NormalPoint.Close(time);
    }

    // A step on probation opens a doubt with that level. Whatever else was open stays in the sigma for a probation.
    private static void ResumeDoubt(ref Tracker tracker, Track? onProbation, in Cover cover)
    {
        tracker.Monitor.Unproven = cover;
        if (onProbation is not { } step)
        {
            return;
        }

        for (var before = Doubt.SamplesThatAgree - 1; before >= 0; before--)
        {
            var time = step.Time - step.Interval * before;
            var offset = step.Offset - step.Rate * (step.Time - time).Seconds;
            var sample = new Observation(time, offset, step.Interval.Seconds, tracker.Rounding.Variance, 0);
            tracker.Monitor.Doubt.Take(sample, tracker.Monitor.OldTrackAt(time));
        }
    }

    private struct Track
    {
        public double Variance;
        public GpsInstant Time;
        public double Offset;
        public double Rate;
        public Duration Interval;
    }
}
