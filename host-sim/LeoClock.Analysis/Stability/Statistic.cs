namespace LeoClock.Analysis;

/// <summary>Results spell these in lower case.</summary>
public enum Statistic
{
    Adev,
    Oadev,
    Mdev,
    Tdev,
    Hdev,
    Ohdev,
    Totdev,
    Mtotdev,
    Ttotdev,
    Htotdev,
    Theo1,
    Mtie,
    Tierms,
}

public static class StatisticTraits
{
    public static string Name(this Statistic statistic) => statistic.ToString().ToLowerInvariant();

    /// <summary>Whether its value is in seconds, and not a fractional frequency.</summary>
    public static bool IsTime(this Statistic statistic) => statistic is Statistic.Tdev or Statistic.Ttotdev or Statistic.Mtie or Statistic.Tierms;

    /// <summary>Whether its work grows with the square of the series' length.</summary>
    public static bool IsSlow(this Statistic statistic) => statistic is Statistic.Mtotdev or Statistic.Ttotdev or Statistic.Htotdev or Statistic.Theo1;

    /// <summary>The order of the phase differences that it squares.</summary>
    internal static int Order(this Statistic statistic) => statistic switch
    {
        Statistic.Mtie or Statistic.Tierms => 1,
        Statistic.Hdev or Statistic.Ohdev or Statistic.Htotdev => 3,
        _ => 2,
    };
}
