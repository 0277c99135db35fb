using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>Why a broadcast message was marked invalid.</summary>
public enum MessageRefusal
{
    /// <summary>The forecast was invalid too.</summary>
    NoForecast,
    Offset,
    Rate,
    Drift,
    Bound,
}

/// <summary>Works out from a replay why its messages were invalid, which the messages themselves don't say.</summary>
public static class MessageRefusals
{
    // What the wide message's signed fields of a0 and a1 hold, in ns and ns/s.
    private const double LargestOffset = 2e9;
    private const double LargestRate = 1e9 / (1L << 11);

    // Enough samples on each side for a rate that outliers don't move.
    private const int RateNeighbours = 5;

    /// <summary>The cause of most of them; null where none was invalid.</summary>
    public static MessageRefusal? Commonest(TrialResult result) =>
        result.Record.Messages.Zip(result.At(result.Trial.Schedule.Horizons[0]))
            .Where(pair => pair.First.State == PredictorState.Invalid)
            .CountBy(pair => Cause(pair.First, pair.Second, result.Truth))
            .OrderByDescending(cause => cause.Value)
            .Select(cause => (MessageRefusal?)cause.Key)
            .FirstOrDefault();

    private static MessageRefusal Cause(BroadcastMessage message, ScoredForecast row, Truth truth)
    {
        var index = truth.CountUpTo(row.Origin);
        var rate = truth.Samples.MedianRate(index - RateNeighbours, index + RateNeighbours);
        var hasCoefficients = (message.A0, message.A1, message.A2) != default;
        return row.Forecast.State == PredictorState.Invalid ? MessageRefusal.NoForecast
            : hasCoefficients ? MessageRefusal.Bound
            : Math.Abs(row.Forecast.Offset.Nanoseconds) >= LargestOffset ? MessageRefusal.Offset
            : Math.Abs(rate) >= LargestRate ? MessageRefusal.Rate
            : MessageRefusal.Drift;
    }
}
