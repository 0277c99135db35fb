namespace LeoClock.Navigation;

/// <summary>
/// Two carriers of a system, and their ionosphere-free combination. A carrier that is used alone stands as both.
/// </summary>
public sealed class BandPair
{
    /// <summary>The systems that can be processed: GPS, Galileo and BDS.</summary>
    public const string Systems = "GEC";

    private static readonly BandPair[][] BySystem =
    [
        Combinations(
            'G',
            [new("L1", '1', Band.L1Frequency, "WPYCLXS", "CWPYLXS", ["G01"])],
            [
                new("L2", '2', 1227.60e6, "WPYDLXSC", "WPYDLXSC", ["G02"]),
                new("L5", '5', 1176.45e6, "QXI", "QXI", ["G05", "G02"]),
            ]),
        Combinations(
            'E',
            [new("E1", '1', Band.L1Frequency, "CXB", "CXB", ["E01", "G01"])],
            [
                new("E5a", '5', 1176.45e6, "QXI", "QXI", ["E05", "G05", "G02"]),
                new("E5b", '7', 1207.14e6, "QXI", "QXI", ["E07", "G02"]),
                new("E5", '8', 1191.795e6, "QXI", "QXI", ["E08", "G02"]),
                new("E6", '6', 1278.75e6, "CXB", "CXB", ["E06", "G02"]),
            ]),
        Combinations(
            'C',
            [
                new("B1I", '2', 1561.098e6, "IXQ", "IXQ", ["C02", "C01", "G01"]),
                new("B1C", '1', Band.L1Frequency, "PXD", "PXD", ["C01", "G01"]),
            ],
            [
                new("B3I", '6', 1268.52e6, "IXQ", "IXQ", ["C06", "C07", "G02"]),
                new("B2a", '5', 1176.45e6, "PXD", "PXD", ["C05", "G05", "G02"]),
                new("B2I", '7', 1207.14e6, "IXQDPZ", "IXQDPZ", ["C07", "G02"]),
            ]),
    ];

    private readonly double _secondWeight;

    private BandPair(char system, int rank, Band first, Band second)
    {
        System = system;
        Rank = rank;
        First = first;
        Second = second;
        _secondWeight = IsSingle ? 0 : first.Dispersion / (first.Dispersion - second.Dispersion);
    }

    public char System { get; }

    /// <summary>Its place in <see cref="AllOf"/>.</summary>
    public int Rank { get; }

    public Band First { get; }

    public Band Second { get; }

    /// <summary>Whether it is one carrier alone, so that the ionosphere stays in it.</summary>
    public bool IsSingle => ReferenceEquals(First, Second);

    /// <summary>Whether it is the pair that precise clocks refer to.</summary>
    public bool IsClockPair => Rank == 0;

    /// <summary>What one cycle on each carrier, such as a turn of wind-up, adds to the combination.</summary>
    public double NarrowLane =>
        IsSingle ? First.Wavelength : Physics.SpeedOfLight / (First.Frequency + Second.Frequency);

    /// <summary>The pair that precise clocks refer to.</summary>
    /// <param name="system">One of <see cref="Systems"/>.</param>
    public static BandPair Of(char system) => AllOf(system)[0];

    /// <summary>Every pair of a system, best first, and then each carrier alone.</summary>
    public static ReadOnlySpan<BandPair> AllOf(char system) => BySystem[Systems.IndexOf(system)];

    public static bool Knows(SatelliteId satellite) =>
        Systems.Contains(satellite.System) && satellite.Number is >= 0 and < 100;

    /// <summary>The ionosphere-free combination of two values in metres; of one carrier, the first value.</summary>
    public double Combine(double first, double second) => IsSingle ? first : first + _secondWeight * (second - first);

    private static BandPair[] Combinations(char system, Band[] upper, Band[] lower)
    {
        var all = new BandPair[upper.Length * lower.Length + upper.Length + lower.Length];
        var count = 0;
        foreach (var first in upper)
        {
            foreach (var second in lower)
            {
                all[count] = new BandPair(system, count++, first, second);
            }
        }

        foreach (var band in (Band[])[.. upper, .. lower])
        {
            all[count] = new BandPair(system, count++, band, band);
        }

        return all;
    }
}
