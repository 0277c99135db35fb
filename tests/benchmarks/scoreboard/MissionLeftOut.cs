using MathNet.Numerics.Statistics;

namespace LeoClock.Scoreboard;

/// <summary>Chooses the geomagnetic filters on one mission, and scores them on the other.</summary>
internal static class MissionLeftOut
{
    public const string Method =
        "*Left out* rows choose the geomagnetic filters, but nothing else, on the other mission.";

    public static Dictionary<LeoArc, double[]> Score(LeoArc[] arcs)
    {
        Dictionary<LeoArc, double[]> scores = [];
        foreach (var mission in arcs.GroupBy(arc => arc.Mission))
        {
            Console.Error.WriteLine($"Choosing constants without {mission.Key} ...");
            var others = arcs.Where(arc => arc.Mission != mission.Key).ToList();
            var best = Candidates().AsParallel().AsOrdered()
                .Select(design => (Design: design, Error: others.SelectMany(arc => Rmse(arc, Around(design))).GeometricMean()))
                .ToList().MinBy(candidate => candidate.Error).Design;
            foreach (var arc in mission)
            {
                scores[arc] = Rmse(arc, Around(best));
            }
        }

        return scores;
    }

    /// <summary>Kepler's, for the mean radius.</summary>
    public static Duration OrbitPeriod(ClockSeries clock)
    {
        var radius = clock.Samples.Select(sample => sample.Position).OfType<EarthFixedPosition>()
            .Average(place => Math.Sqrt(place.X * place.X + place.Y * place.Y + place.Z * place.Z));
        return Duration.FromSeconds(Math.Tau * Math.Sqrt(Math.Pow(radius, 3) / Navigation.Earth.Gm));
    }

    private static IEnumerable<FilterDesign> Candidates() =>
        from walk in (double[])[5e-7, 3e-6]
        from orbitWalk in (double[])[3e-4, 1e-3]
        from longWalk in (double[])[0, 1e-3]
        from extraWander in (double[])[0, 30, 300]
        from prior in (double[])[3e-4, 1e-3, 3e-3]
        let noise = FilterDesigns.Quartz with
        {
            WhitePhase = 0.005,
            WhiteFrequency = 1.5e-3,
            FrequencyWander = 1e-4,
            FrequencyWalk = walk,
            OrbitWalk = orbitWalk,
            LongAmplitude = longWalk > 0 ? 2 : 0,
            LongWalk = longWalk,
        }
        select new FilterDesign(noise, new FieldPrior(Core: prior, Wide: prior / 5, Place: prior, extraWander));

    private static FilterDesign[] Around(FilterDesign design) =>
    [
        .. FilterDesigns.For(Profiles.Generic)[..^LaneMath.Width],
        .. from factor in (double[])[1, 1.0 / 3, 3, 10]
           let prior = design.Field
           select design with { Field = prior with { Core = prior.Core * factor, Wide = prior.Wide * factor, Place = prior.Place * factor } },
    ];

    // No profile can carry a bank over the link, so this drives a predictor itself.
    private static double[] Rmse(LeoArc arc, FilterDesign[] bank)
    {
        var predictor = new ClockPredictor(Profiles.Generic, bank);
        var truth = Truth.Of(arc.Clock);
        var origins = arc.Schedule.Origins.ToHashSet();
        var errors = arc.Schedule.Horizons.ToDictionary(horizon => horizon, _ => new List<double>());
        foreach (var sample in arc.Clock.Samples)
        {
            predictor.Add(sample);
            foreach (var horizon in origins.Contains(sample.Time) ? arc.Schedule.Horizons : [])
            {
                var target = sample.Time + horizon;
                if (truth.At(target) is { } actual && !truth.Steps.AreSpanned(sample.Time, target))
                {
                    errors[horizon].Add((actual.Offset - predictor.Predict(sample.Time, horizon).Offset).Nanoseconds);
                }
            }
        }

        return [.. errors.Values.Select(values => values.RootMeanSquare())];
    }
}
