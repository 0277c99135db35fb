using CsCheck;
using LeoClock.Gnss;
using MathNet.Numerics.LinearAlgebra;

namespace LeoClock.Ground.Tests.Gnss;

public class InformationFilterTests
{
    /// <summary>The dense problem has one column for every value that a state ever took.</summary>
    [Fact]
    public void Filter_and_smoother_equal_one_dense_least_squares() => Gen.Int.Sample(
        seed =>
        {
            var (random, smoother) = (new Random(seed), new Smoother());
            var filter = new InformationFilter(smoother);
            var (live, rows, seen, columns) = (new Dictionary<Unknown, int>(), new List<(Dictionary<int, double> Terms, double Value, double Sigma)>(), new List<(int Column, double Value, double Variance)>(), 0);
            void Born(Unknown unknown, double mean, double sigma) => rows.Add((new() { [live[unknown] = columns++] = 1 }, mean, sigma));
            for (var step = 0; step < 60; step++)
            {
                var (one, mean, sigma) = (live.Keys.ElementAtOrDefault(random.Next(Math.Max(1, live.Count))), random.NextDouble(), 0.1 + random.NextDouble());
                switch (live.Count < 3 ? 0 : random.Next(6))
                {
                    case <= 2:
                        Born(filter.Add(random.Next(4), sigma, mean), mean, sigma);
                        break;
                    case 3:
                        filter.Remove(one);
                        live.Remove(one);
                        break;
                    case 4:
                        filter.Restart(one, sigma, mean);
                        Born(one, mean, sigma);
                        break;
                    default:
                        filter.Loosen(one, sigma);
                        rows.Add((new() { [live[one]] = -1, [live[one] = columns++] = 1 }, 0, sigma));
                        break;
                }

                List<Equation> equations = [.. Enumerable.Range(0, random.Next(12)).Select(_ => new Equation(random.NextDouble(), sigma) { Terms = [.. live.Keys.Where(_ => random.Next(3) == 0).Select(unknown => (unknown, random.NextDouble()))] })];
                filter.Update(equations);
                rows.AddRange(equations.Select(equation => (equation.Terms.ToDictionary(term => live[term.Unknown], term => term.Factor), equation.Value, equation.Sigma)));
                var now = live.ToList();
                smoother.Visit(() => seen.AddRange(now.Select(pair => (pair.Value, pair.Key.Value, smoother.Variance((pair.Key, 1))))));
            }

            seen.AddRange(live.Zip(filter.Variances([.. live.Keys]), (pair, variance) => (pair.Value, pair.Key.Value, variance)));
            filter.Smooth();

            var design = Matrix<double>.Build.Dense(rows.Count, columns, (i, j) => rows[i].Terms.GetValueOrDefault(j) / rows[i].Sigma);
            var covariance = design.TransposeThisAndMultiply(design).Inverse();
            var solution = covariance * design.TransposeThisAndMultiply(Vector<double>.Build.Dense(rows.Count, i => rows[i].Value / rows[i].Sigma));
            return seen.TrueForAll(state => Math.Abs(state.Value - solution[state.Column]) < 1e-9 && Math.Abs(state.Variance - covariance[state.Column, state.Column]) < 1e-9);
        },
        seed: "0000000000aa",
        iter: 25);

    [Fact]
    public void Screening_rejects_the_outlier_and_leaves_the_mean_of_the_rest()
    {
        var filter = new InformationFilter();
        var level = filter.Add(0, 1e6);
        List<Equation> equations = [.. new[] { 1.0, 2, 30, 3 }.Select(value => new Equation(value, 1) { Terms = [(level, 1)] })];

        filter.UpdateScreened(equations, 4);

        Assert.Equal([false, false, true, false], equations.Select(equation => equation.IsRejected));
        Assert.Equal(2, level.Value, 9);
        Assert.Equal(1 / 3.0, filter.Variance((level, 1)), 9);
    }
}
