using MathNet.Numerics.Statistics;

namespace LeoClock.Scoreboard;

/// <summary>The compared models on the atomic clocks of navigation satellites.</summary>
internal static class GnssScores
{
    private static readonly (string Name, string Pattern)[] Products =
    [
        ("Wuhan, 2023, 30 s", "gnss-2023-001/WUM*CLK.CLK.gz"),
        ("GFZ, 2023, 5 min", "gnss-2023-001/GFZ*"),
        ("CODE, 2024, 5 min", "gnss-2024-011/COD*SP3*"),
        ("ESA, 2016, 15 min", "ground-2016-044/esa*.sp3"),
    ];

    private static readonly double[] WindowMinutes = [5, 20, 60, 240, 720];

    private static IEnumerable<string> Names => LeoScores.Compared.Select(model => model.Name());

    public static void AddTo(MarkdownPage page)
    {
        var rows = Products.Select(Row).ToList();
        page.Heading(2, "GNSS clocks").Paragraph(
            "Median satellite, 1 h ahead, profile `gnss` (tuned on Wuhan and CODE). "
            + "Ratios, over systems and horizons, are to hindsight's best line or `hold`, steps included.");
        page.Table(["Product", .. Names.Select(name => $"`{name}`"), "Ratio"], rows);
    }

    private static string[] Row((string Name, string Pattern) product)
    {
        Console.Error.WriteLine($"Scoring {product.Name} ...");
        var clocks = RealData.Read(product.Pattern).Where(IsLongGnssClock).Select(Score).ToList();
        var medians = Names.Select(name => Median(clocks.Select(clock => clock.AtOneHour[name])));
        var ratios = (
            from system in clocks.GroupBy(clock => clock.System)
            from horizon in Enumerable.Range(0, system.Min(clock => clock.Ratios.Length))
            select Median(system.Select(clock => clock.Ratios[horizon]))).ToList();
        return [product.Name, .. medians.Select(MarkdownPage.Nanoseconds), $"{ratios.Min():0.00} to {ratios.Max():0.00}"];
    }

    private static double Median(IEnumerable<double> values) => values.Where(double.IsFinite).Median();

    private static bool IsLongGnssClock(ClockSeries clock) =>
        clock.Id is ['G' or 'E' or 'C', >= '0' and <= '9', _] && clock.Span > Duration.FromHours(12);

    private static ClockScores Score(ClockSeries clock)
    {
        var spacing = Truth.Of(clock).Spacing;
        Duration[] horizons = [.. Schedule.UsualHorizons.Where(horizon => horizon >= spacing)];
        var schedule = Schedule.For(clock, horizons, Duration.Max(spacing, Duration.FromMinutes(5)), null);
        var profile = ClockProfiles.For(clock.Id);
        var trials = LeoScores.Compared.Append(ModelKind.Hold).ToDictionary(
            model => model.Name(), model => new Trial(clock, profile with { Model = model }, schedule));
        foreach (var minutes in WindowMinutes)
        {
            trials[$"line of {minutes}"] = new Trial(clock, LeoScores.Line(profile, minutes), schedule);
        }

        var results = LeoScores.Run(trials);
        var rivals = results.Where(result => result.Key == "hold" || result.Key.StartsWith("line of", StringComparison.Ordinal)).ToList();
        var ratios = results["adaptive"].Scores.Select((score, i) => score.Rmse / rivals.Min(rival => rival.Value.Scores[i].Rmse));
        var atOneHour = Names.ToDictionary(name => name, name => LeoScores.Rmse(results[name])[^1]);
        return new ClockScores(clock.Id[0], atOneHour, [.. ratios]);
    }

    private sealed record ClockScores(char System, Dictionary<string, double> AtOneHour, double[] Ratios);
}
