using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>What a broadcast message loses against the forecast behind it, as RMS in ns.</summary>
/// <param name="Fit">At the ends of the interval, where a parabola misses most.</param>
/// <param name="Overflows">How many messages were left out because the clock did not fit their bits.</param>
internal readonly record struct MessageErrors(Duration Interval, double Fit, double Quantisation, int Overflows)
{
    private const int MostMessages = 200;

    /// <summary>From the predictor's own messages for an interval, at some of the origins.</summary>
    public static MessageErrors Of(ClockSeries clock, PredictorSettings settings, Duration interval, IReadOnlyList<GpsInstant> origins, CancellationToken cancel)
    {
        var predictor = new ClockPredictor(settings with { MessageInterval = interval });
        var (next, count, overflows, ends, rounding) = (0, 0, 0, 0.0, 0.0);
        var commands = new Queue<(GpsInstant Time, double Change)>(clock.RateChanges);
        foreach (var origin in origins.Where((_, i) => i % (origins.Count / MostMessages + 1) == 0))
        {
            cancel.ThrowIfCancellationRequested();
            for (; next < clock.Samples.Count && clock.Samples[next].Time <= origin; next++)
            {
                AnnounceUpTo(clock.Samples[next].Time);
                predictor.Add(clock.Samples[next]);
            }

            AnnounceUpTo(origin);
            if (MessageThatFits(predictor, origin) is { State: not PredictorState.Invalid } message)
            {
                ends += new[] { Duration.Zero, interval }.Max(age => Math.Pow((message.At(origin + age) - predictor.Predict(origin, age).Offset).Nanoseconds, 2));
                (rounding, count) = (rounding + Math.Pow(message.QuantisationError.Nanoseconds, 2), count + 1);
            }
            else if (predictor.StateAt(origin) != PredictorState.Invalid)
            {
                overflows++;
            }
        }

        return new MessageErrors(interval, Math.Sqrt(Math.Max(0, ends - rounding) / Math.Max(1, count)), Math.Sqrt(rounding / Math.Max(1, count)), overflows);

        void AnnounceUpTo(GpsInstant time)
        {
            while (commands.TryPeek(out var command) && command.Time <= time)
            {
                predictor.AnnounceRateChange(command.Time, commands.Dequeue().Change);
            }
        }
    }

    /// <summary>The errors for an interval between those of two others, which are in rising order.</summary>
    public static (double Fit, double Quantisation) At(Duration interval, List<MessageErrors> known)
    {
        var above = known.FindIndex(errors => errors.Interval >= interval);
        var (low, high) = (known[Math.Max(0, above - 1)], known[above]);
        var share = above == 0 ? 0 : Math.Log(interval / low.Interval) / Math.Log(high.Interval / low.Interval);
        return (Between(low.Fit, high.Fit), Between(low.Quantisation, high.Quantisation));

        // They grow as a power of the interval.
        double Between(double from, double to) => from > 0 ? from * Math.Pow(to / from, share) : share * to;
    }

    private static BroadcastMessage MessageThatFits(ClockPredictor predictor, GpsInstant origin) =>
        predictor.Broadcast(origin) is { Fits: true } compact
            ? compact
            : predictor.Broadcast(origin, MessageFormat.Wide);
}
