namespace LeoClock.Navigation;

/// <summary>One carrier.</summary>
/// <param name="Number">Its digit in RINEX observation codes.</param>
/// <param name="CodeChannels">
/// RINEX channel letters, best first. The first is the one that precise clocks refer to.
/// </param>
/// <param name="PhaseChannels">RINEX channel letters, best first.</param>
/// <param name="AntexNames">Its ANTEX frequency, then the nearest ones to fall back on.</param>
public sealed record Band(
    string Name,
    char Number,
    double Frequency,
    string CodeChannels,
    string PhaseChannels,
    IReadOnlyList<string> AntexNames)
{
    /// <summary>That of GPS L1, Galileo E1 and BDS B1C, in Hz.</summary>
    public const double L1Frequency = 1575.42e6;

    public double Wavelength => Physics.SpeedOfLight / Frequency;

    /// <summary>The ionosphere's delay on this carrier, over that on L1.</summary>
    public double Dispersion => L1Frequency * L1Frequency / (Frequency * Frequency);
}
