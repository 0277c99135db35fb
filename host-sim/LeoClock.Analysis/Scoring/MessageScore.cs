using LeoClock.Prediction;
using MathNet.Numerics.Statistics;

namespace LeoClock.Analysis;

/// <summary>The error, in nanoseconds, of a user who holds each origin's broadcast message for its whole interval.</summary>
/// <param name="Unusable">Messages marked invalid, which no user would apply.</param>
/// <param name="Fit">The RMS of the parabola minus the forecast.</param>
/// <param name="Quantisation">The RMS that rounding adds.</param>
public sealed record MessageScore(Duration Interval, int Messages, int Unusable, double Rmse, double Largest, double Fit, double Quantisation)
{
    // Evenly spread samples: more would only slow a long replay.
    private const int MostSamplesPerMessage = 120;

    internal static MessageScore Of(TrialResult result)
    {
        var (errors, fit, rounding) = (new RunningStatistics(), new List<double>(), new List<double>());
        foreach (var message in result.Record.Messages.Where(message => message.State != PredictorState.Invalid))
        {
            fit.Add(message.FitError.Nanoseconds);
            rounding.Add(message.QuantisationError.Nanoseconds);
            var (first, end) = (result.Truth.CountUpTo(message.Reference), result.Truth.CountUpTo(message.Reference + message.Interval));
            var stride = (end - first - 1) / MostSamplesPerMessage + 1;
            for (var i = first + stride / 2; i < end; i += stride)
            {
                var sample = result.Truth.Samples[i];
                errors.Push(Math.Pow((sample.Offset - message.At(sample.Time) - (result.Trial.Hindsight?.At(sample.Time) ?? default)).Nanoseconds, 2));
            }
        }

        var count = result.Record.Messages.Count;
        return new MessageScore(result.Trial.Settings.MessageInterval, count, count - fit.Count, Math.Sqrt(errors.Mean), Math.Sqrt(errors.Maximum), fit.RootMeanSquare(), rounding.RootMeanSquare());
    }
}
