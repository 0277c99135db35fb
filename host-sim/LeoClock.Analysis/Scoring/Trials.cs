using System.Runtime.ExceptionServices;
using LeoClock.Bench;

namespace LeoClock.Analysis;

public static class Trials
{
    /// <summary>Runs trials side by side, each on a target of its own, and returns their results in order. The first failure stops them all.</summary>
    /// <param name="progress">Gets the share of all samples that has been sent.</param>
    public static IReadOnlyList<TrialResult> Run(IReadOnlyList<Trial> trials, Func<ITarget> open, bool oneAtATime, Action<double>? progress, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var results = new TrialResult[trials.Count];
        var (total, sent, next) = (trials.Sum(trial => (double)trial.Clock.Samples.Count), 0L, -1);
        Exception? failure = null;
        Task.WaitAll(Enumerable.Range(0, oneAtATime ? 1 : Environment.ProcessorCount).Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning)), CancellationToken.None);
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        return results;

        void Work()
        {
            try
            {
                while (Interlocked.Increment(ref next) is var i && i < trials.Count)
                {
                    results[i] = trials[i].Run(open, _ => progress?.Invoke(Interlocked.Increment(ref sent) / total), stop.Token);

                    // Scores are made on first use, which would be on one core.
                    _ = results[i].Scores;
                }
            }
            catch (Exception e)
            {
                Interlocked.CompareExchange(ref failure, e, null);
                stop.Cancel();
            }
        }
    }
}
