using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>One model's RMSE at each horizon, in ns, before and after tuning.</summary>
public sealed record TuningScore(ModelKind Model, double[] EarlierBefore, double[] EarlierAfter, double[] LaterBefore, double[] LaterAfter)
{
    /// <summary>The relative change of the RMSE on the later part, over all horizons. Below zero is a gain.</summary>
    public double Change => TuningSplit.Overall(LaterAfter) / TuningSplit.Overall(LaterBefore) - 1;
}

/// <summary>A profile tuned on a clock's earlier part. Its model stays the one that was given.</summary>
/// <param name="Scores">For the window model and the adaptive one.</param>
public sealed record Tuning(TuningSplit Split, PredictorSettings Given, PredictorSettings Tuned, WindowSearch Search, IReadOnlyList<TuningScore> Scores)
{
    public static Tuning Of(TuningSplit split, PredictorSettings given, int rounds, Action<double> progress, CancellationToken cancel)
    {
        var search = WindowSearch.Of(split, given, cancel);
        var filter = FilterFit.Of(split, given, rounds, share => progress(0.3 + 0.6 * share), cancel);
        var tuned = given with { Name = "tuned", WindowHorizons = [.. split.Horizons], Windows = [.. search.Best], Filter = filter };
        return new Tuning(split, given, tuned, search, [Score(search.Model), Score(ModelKind.Adaptive)]);

        TuningScore Score(ModelKind model)
        {
            PredictorSettings[] both = [given with { Model = model }, tuned with { Model = model }];
            var (earlier, later) = (split.TryOut(both, cancel), split.Score(both, cancel));
            return new TuningScore(model, earlier[0], earlier[1], later[0], later[1]);
        }
    }
}
