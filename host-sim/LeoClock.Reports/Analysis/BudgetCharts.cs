using LeoClock.Analysis;
using static LeoClock.Reports.Wording;

namespace LeoClock.Reports;

/// <param name="measure">Such as RMS, or at 95 %.</param>
internal sealed class BudgetCharts(Budget budget, string measure)
{
    private double Limit => budget.Requirement.Limit.Nanoseconds;

    public Chart ErrorAgainstAge()
    {
        var points = budget.Curve.Points;
        var unsupported = points.Skip(budget.Curve.Supported.Count).ToList();
        var ideal = points.Any(point => point.Determination > 0) ? points : [];
        Series[] series =
        [
            Total("total", budget),
            Line("forecast alone", points, point => point.Prediction, SeriesStyle.Line),
            Line("with true solutions", ideal, point => point.WithTrueSolutions, SeriesStyle.Line),
            Line("total, from too few stretches", unsupported, point => point.Total.Value, SeriesStyle.Dashed),
            new($"at {Time(budget.Age)}", [budget.Age.Seconds], [budget.Total.Value], SeriesStyle.Emphasis),
        ];
        return AgainstAge(series.Where(line => line.X.Count > 0), budget.Requirement, measure);
    }

    /// <summary>Each budget's total under its name, at the ages that its series supports.</summary>
    public static Chart Compared(IEnumerable<(string Name, Budget Budget)> designs, string measure) => AgainstAge(
        designs.Select(design => Total(design.Name, design.Budget)), designs.First().Budget.Requirement, measure);

    public Chart Parts()
    {
        double[] errors = [.. budget.Parts.Select(part => part.Error.Nanoseconds), budget.Total.Value];
        var bars = new Series("error", [], errors, SeriesStyle.Bars)
        {
            Categories = [.. budget.Parts.Select(part => part.Name), "total"],
        };
        var title = $"The parts at an age of {Time(budget.Age)}";
        return new Chart(title, new Axis(""), new Axis($"Error, {measure} (ns)"), [bars])
        {
            Limits = [("limit", Limit)],
        };
    }

    /// <summary>The errors at the replayed age nearest to the budget's, in time and along any ground track.</summary>
    public IEnumerable<Chart> Errors()
    {
        var (replay, age) = budget.Curve.Replays
            .SelectMany(result => result.Trial.Schedule.Horizons, (result, horizon) => (result, horizon))
            .MinBy(pair => Math.Abs((pair.horizon - budget.Age).Nanoseconds));
        yield return ReplayCharts.ErrorOverTime(replay, age);
        if (ReplayCharts.AlongGroundTrack(replay, age) is { Series: [{ X.Count: > 0 }] } track)
        {
            yield return track;
        }
    }

    private static Chart AgainstAge(IEnumerable<Series> series, Requirement need, string measure) => new(
        "Error against age of data",
        new Axis("Age of data (s)", Logarithmic: true),
        new Axis($"Error, {measure} (ns)", Logarithmic: true),
        [.. series])
    {
        Limits = [($"limit, {Digits(need.Limit.Nanoseconds)} ns", need.Limit.Nanoseconds)],
    };

    private static Series Total(string name, Budget budget) =>
        Line(name, budget.Curve.Supported, point => point.Total.Value, SeriesStyle.LineAndMarkers) with
        {
            Intervals = [.. budget.Curve.Supported.Select(point => (point.Total.Lower, point.Total.Upper))],
        };

    private static Series Line(
        string name, IReadOnlyList<AgePoint> points, Func<AgePoint, double> figure, SeriesStyle style) =>
        new(name, [.. points.Select(point => point.Age.Seconds)], [.. points.Select(figure)], style);
}
