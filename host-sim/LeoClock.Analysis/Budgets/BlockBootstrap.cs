using MathNet.Numerics.Statistics;

namespace LeoClock.Analysis;

/// <summary>A figure with the ends of its interval.</summary>
public readonly record struct Bounded(double Value, double Lower, double Upper);

/// <summary>The circular block bootstrap: whole stretches are redrawn, since errors near each other in time are alike.</summary>
public static class BlockBootstrap
{
    public const double Level = 0.95;

    private const int Resamples = 400;

    /// <param name="measure">May reorder the values that it is given.</param>
    public static Bounded Of(double[] values, int block, Func<double[], double> measure)
    {
        // A fixed seed: the same input gives the same budget.
        var (random, drawn, figures) = (new Random(1), new double[values.Length], new double[Resamples]);
        double[] twice = [.. values, .. values];
        for (var i = 0; i < figures.Length; i++)
        {
            for (var at = 0; at < drawn.Length; at += block)
            {
                twice.AsSpan(random.Next(values.Length), Math.Min(block, drawn.Length - at)).CopyTo(drawn.AsSpan(at));
            }

            figures[i] = measure(drawn);
        }

        var value = measure([.. values]);
        return new Bounded(value, Math.Min(value, figures.Quantile((1 - Level) / 2)), Math.Max(value, figures.Quantile((1 + Level) / 2)));
    }
}
