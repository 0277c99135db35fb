using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>The sliding-window search of Wang et al. (2024), §4.4: every window is replayed, and each horizon takes its best.</summary>
/// <param name="Rmse">By window, then by horizon, in ns.</param>
public sealed record WindowSearch(ModelKind Model, IReadOnlyList<Duration> Windows, IReadOnlyList<double[]> Rmse)
{
    private const int Candidates = 20;

    /// <summary>One for each horizon.</summary>
    public IReadOnlyList<Duration> Best => [.. Rmse[0].Select((_, horizon) => Windows[Enumerable.Range(0, Windows.Count).MinBy(window => Rmse[window][horizon])])];

    /// <summary>Searches from two intervals to the warm-up, since a longer window would not be full at the first origins.</summary>
    public static WindowSearch Of(TuningSplit split, PredictorSettings settings, CancellationToken cancel)
    {
        var model = settings.Model is ModelKind.Linear or ModelKind.Quadratic ? settings.Model : ModelKind.Staged;
        var shortest = Duration.Max(split.Interval * 2, Duration.FromSeconds(1));
        var range = Math.Max(1, split.EarlierSchedule.Warmup / shortest);
        Duration[] windows = [.. Enumerable.Range(0, Candidates).Select(k => AgeLadder.RoundUp(Duration.FromSeconds(shortest.Seconds * Math.Pow(range, k / (Candidates - 1.0))), split.Interval)).Distinct()];
        return new WindowSearch(model, windows, split.TryOut(windows.Select(window => settings with { Model = model, WindowHorizons = [split.Horizons[0]], Windows = [window] }), cancel));
    }
}
