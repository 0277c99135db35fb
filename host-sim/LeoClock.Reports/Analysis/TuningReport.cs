using System.Text.Json.Nodes;
using LeoClock.Analysis;
using LeoClock.Prediction;

namespace LeoClock.Reports;

public sealed class TuningReport(Subject subject, Tuning tuning)
{
    // One day's luck moves the RMSE by more than this.
    private const double Noticeable = 0.02;

    private IReadOnlyList<Duration> Horizons => tuning.Split.Horizons;

    public string Answer() => $"On the later part of {subject.Name}, which the search never saw, tuning "
        + string.Join(" and ", tuning.Scores.Select(score => $"{(score.Change <= 0 ? "lowers" : "raises")} the {score.Model.Name()} model's RMSE by {Figures.Percent(Math.Abs(score.Change))}")) + ".";

    public IEnumerable<string> Caveats() =>
    [
        .. subject.Caveats,
        .. subject.InSample(tuning.Given with { Model = ModelKind.Adaptive }),
        .. tuning.Scores.Where(score => score.Change > Noticeable).Select(score => $"For the {score.Model.Name()} model the profile that you started from does better on the later part; keep it, or tune on a longer series."),
        .. tuning.Scores.Any(score => score.Model == tuning.Tuned.Model) ? Array.Empty<string>() : [$"The profile's model, {tuning.Tuned.Model.Name()}, uses none of the tuned settings."],
        $"A replay of this file with the tuned profile is in-sample up to {tuning.Split.Time}.",
    ];

    /// <summary>The later part's RMSE.</summary>
    public Table Scores() => Scores(score => score.LaterBefore, score => score.LaterAfter);

    public Page Page()
    {
        var (search, split) = (tuning.Search, tuning.Split);
        double[] horizons = [.. Horizons.Select(horizon => horizon.Seconds)];
        var changed = ProfileText.Format(tuning.Given).Split('\n').Zip(ProfileText.Format(tuning.Tuned).Split('\n')).Where(pair => pair.First != pair.Second);
        return subject.Open("Tuning for", Answer(), Caveats())
            .Heading("The later part: unseen data")
            .Chart(new Chart("Error against horizon", new Axis("Horizon (s)", Logarithmic: true) { Ticks = horizons }, new Axis("RMSE (ns)", Logarithmic: true),
            [
                .. tuning.Scores.SelectMany(score => new Series[]
                {
                    new($"{score.Model.Name()}, tuned", horizons, score.LaterAfter, SeriesStyle.LineAndMarkers),
                    new($"{score.Model.Name()}, as given", horizons, score.LaterBefore, SeriesStyle.Dashed),
                }),
            ]))
            .Table(Scores())
            .Heading("The earlier part: in-sample")
            .Chart(new Chart($"The {search.Model.Name()} model's error against its fit window", new Axis("Window (s)", Logarithmic: true), new Axis("In-sample RMSE (ns)", Logarithmic: true),
                [.. Horizons.Select((horizon, h) => new Series($"{horizon} ahead", [.. search.Windows.Select(window => window.Seconds)], [.. search.Rmse.Select(row => row[h])], SeriesStyle.LineAndMarkers))]))
            .Table(Scores(score => score.EarlierBefore, score => score.EarlierAfter))
            .Heading("What changed")
            .Table(["setting", "as given", "tuned"], changed.Select(pair => (string[])[.. pair.First.Split('=', StringSplitOptions.TrimEntries), pair.Second.Split('=')[1].Trim()]))
            .Facts(
                ("Input", subject.Input),
                ("Tuned on", $"{split.Earlier.Samples[0].Time} to {split.Time}, at {split.EarlierSchedule.Origins.Count} origins"),
                ("Scored on", $"{split.LaterSchedule.Origins.Count} origins from there on"));
    }

    public JsonObject Summary() => subject.Summary(Caveats(), new()
    {
        ["split"] = tuning.Split.Time.ToString(),
        ["model"] = tuning.Tuned.Model.Name(),
        ["models"] = new JsonArray([.. tuning.Scores.Select(score => new JsonObject
        {
            ["model"] = score.Model.Name(),
            ["change"] = Figures.Json(score.Change),
            ["horizons"] = new JsonArray([.. Horizons.Select((horizon, h) => new JsonObject
            {
                ["horizon_s"] = horizon.Seconds,
                ["window_s"] = score.Model == tuning.Search.Model ? tuning.Tuned.Windows[h].Seconds : null,
                ["given_rmse_ns"] = Figures.Json(score.LaterBefore[h]),
                ["tuned_rmse_ns"] = Figures.Json(score.LaterAfter[h]),
                ["in_sample_given_rmse_ns"] = Figures.Json(score.EarlierBefore[h]),
                ["in_sample_tuned_rmse_ns"] = Figures.Json(score.EarlierAfter[h]),
            })]),
        })]),
    });

    private Table Scores(Func<TuningScore, double[]> before, Func<TuningScore, double[]> after) => new(
        ["horizon", "best window", .. tuning.Scores.SelectMany(score => new[] { $"{score.Model.Name()} (ns)", "tuned (ns)" })],
        [.. Horizons.Select((horizon, h) => (string[])[$"{horizon}", $"{tuning.Tuned.Windows[h]}", .. tuning.Scores.SelectMany(score => new[] { Figures.Nanoseconds(before(score)[h]), Figures.Nanoseconds(after(score)[h]) })])]);
}
