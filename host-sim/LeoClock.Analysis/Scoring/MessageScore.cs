using LeoClock.Prediction;
using MathNet.Numerics.Statistics;

namespace LeoClock.Analysis;

/// <summary>
/// The error, in nanoseconds, of a user who holds each origin's broadcast message for its whole interval.
/// </summary>
/// <param name="Unusable">Messages marked invalid, which no user would apply.</param>
/// <param name="Fit">The RMS of the parabola minus the forecast.</param>
/// <param name="Quantisation">The RMS that rounding adds.</param>
public sealed record MessageScore(
    Duration Interval, int Messages, int Unusable, double Rmse, double Largest, double Fit, double Quantisation)
{
    /// <summary>How many of its forecast's sigmas a message's bound allows.</summary>
    public const double SigmasOfTheBound = 4.42;

    // Evenly spread samples: more would only slow a long replay.
    private const int MostSamplesPerMessage = 120;

    /// <summary>The RMS without the moments at which a message spans a step of the clock.</summary>
    public double StepFreeRmse { get; init; }

    /// <summary>
    /// The share of the errors that lie within the message's own bound, away from steps; NaN where none states one.
    /// </summary>
    public double WithinBound { get; init; }

    /// <summary>The same share with the moments at which a message spans a step, which no bound can foresee.</summary>
    public double WithinBoundWithSteps { get; init; }

    /// <summary>The median of the bounds half-way through their messages' intervals.</summary>
    public double MedianBound { get; init; }

    internal static MessageScore Of(TrialResult result)
    {
        var (squares, stepFree) = (new RunningStatistics(), new RunningStatistics());
        var (fit, rounding) = (new List<double>(), new List<double>());
        var (within, withinWithSteps, bounds) = (new RunningStatistics(), new RunningStatistics(), new List<double>());
        foreach (var message in result.Record.Messages.Where(message => message.State != PredictorState.Invalid))
        {
            fit.Add(message.FitError.Nanoseconds);
            rounding.Add(message.QuantisationError.Nanoseconds);
            bounds.Add(message.BoundAt(message.Reference + message.Interval / 2).Nanoseconds);
            foreach (var sample in SamplesUnder(message, result.Truth))
            {
                var error = result.ErrorOf(message, sample);
                var square = error.Nanoseconds * error.Nanoseconds;
                squares.Push(square);
                var bound = message.BoundAt(sample.Time).Nanoseconds;
                var isWithin = double.IsNaN(bound) ? double.NaN : Math.Abs(error.Nanoseconds) <= bound ? 1 : 0;
                withinWithSteps.Push(isWithin);
                if (!result.Truth.Steps.AreSpanned(message.Reference - result.Trial.Latency.Longest, sample.Time))
                {
                    stepFree.Push(square);
                    within.Push(isWithin);
                }
            }
        }

        var count = result.Record.Messages.Count;
        return new MessageScore(
            result.Trial.Settings.MessageInterval,
            count,
            count - fit.Count,
            Math.Sqrt(squares.Mean),
            Math.Sqrt(squares.Maximum),
            fit.RootMeanSquare(),
            rounding.RootMeanSquare())
        {
            StepFreeRmse = Math.Sqrt(stepFree.Mean),
            WithinBound = within.Mean,
            WithinBoundWithSteps = withinWithSteps.Mean,
            MedianBound = bounds.Median(),
        };
    }

    private static IEnumerable<ClockSample> SamplesUnder(BroadcastMessage message, Truth truth)
    {
        var first = truth.CountUpTo(message.Reference);
        var end = truth.CountUpTo(message.Reference + message.Interval);
        var stride = (end - first - 1) / MostSamplesPerMessage + 1;
        for (var i = first + stride / 2; i < end; i += stride)
        {
            yield return truth.Samples[i];
        }
    }
}
