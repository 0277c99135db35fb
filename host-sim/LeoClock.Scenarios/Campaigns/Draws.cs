using System.Globalization;

namespace LeoClock.Scenarios;

internal static class Draws
{
    public static bool Chance(this Random random, double share) => random.NextDouble() < share;

    public static int Sign(this Random random) => random.Next(2) * 2 - 1;

    public static T OneOf<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    /// <summary>
    /// Even in the logarithm, and rounded to two digits so that a failure's scenario is easy to read.
    /// </summary>
    public static double Spread(this Random random, double least, double most) =>
        double.Parse($"{least * Math.Pow(most / least, random.NextDouble()):G2}", CultureInfo.InvariantCulture);
}
