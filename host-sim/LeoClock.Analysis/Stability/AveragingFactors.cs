namespace LeoClock.Analysis;

/// <summary>The usual ladders of averaging times, in samples, for a series of a given length.</summary>
public static class AveragingFactors
{
    public static int[] Octave(int length) => Below(length, Enumerable.Range(0, 31).Select(power => Math.Pow(2, power)));

    /// <summary>1, 2, 4, 10, 20, 40 and so on.</summary>
    public static int[] Decade(int length) => Below(length, Enumerable.Range(0, 30).Select(step => Math.Pow(10, step / 3) * (1 << (step % 3))));

    /// <summary>Fifty to a decade.</summary>
    public static int[] Many(int length) => Below(length, Enumerable.Range(0, 500).Select(step => Math.Round(Math.Pow(10, step / 50.0))));

    public static int[] All(int length) => [.. Enumerable.Range(1, length - 1)];

    private static int[] Below(int length, IEnumerable<double> factors) => [.. factors.TakeWhile(factor => factor < length).Select(factor => (int)factor).Distinct()];
}
