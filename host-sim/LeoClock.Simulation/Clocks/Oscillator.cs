using LeoClock.Prediction;

namespace LeoClock.Simulation;

public enum OscillatorKind
{
    Tcxo,
    Ocxo,
    Csac,
    Rubidium,
    Uso,
}

/// <summary>
/// An oscillator as a data sheet describes it. docs/analysis.md says which figures are the maker's, and how far they
/// were checked.
/// </summary>
/// <param name="Device">The product whose figures these are.</param>
/// <param name="Deviations">Allan deviations, by the averaging time in seconds.</param>
/// <param name="DriftPerDay">The ageing, in fractional frequency.</param>
/// <param name="TemperatureCoefficient">Fractional frequency per kelvin.</param>
public sealed record Oscillator(
    string Device,
    IReadOnlyList<(double Tau, double Deviation)> Deviations,
    double DriftPerDay,
    double TemperatureCoefficient)
{
    private const double DaysPerMonth = 30;

    /// <summary>What it does in its first hours and days under power.</summary>
    public WarmUp WarmUp { get; init; } = new();

    /// <summary>Quartz answers radiation. In an atomic clock, the atoms take that out again.</summary>
    public bool IsQuartz { get; init; }

    // A limit over a range of temperatures is read as a straight line across that range.
    public static Oscillator Of(OscillatorKind kind) => kind switch
    {
        OscillatorKind.Tcxo => new("SiTime SiT5357", [(10, 3e-11), (1000, 3e-10)], 1e-9, 1e-9)
        {
            WarmUp = new() { Settling = (Minutes(1), 1e-8), EarlyAgeing = (Duration.FromDays(1), 1e-8) },
            IsQuartz = true,
        },
        OscillatorKind.Ocxo => new(
            "Microchip OX-208", [(1, 5e-12), (10, 8e-12), (100, 1e-11), (1000, 5e-11)], 0.15e-9, 2 * 0.4e-9 / 70)
        {
            WarmUp = new() { Settling = (Minutes(10), 2e-8), EarlyAgeing = (Duration.FromHours(6), 5e-10) },
            IsQuartz = true,
        },
        OscillatorKind.Csac => new(
            "Microchip SA.45s",
            [(1, 3e-10), (10, 1e-10), (100, 3e-11), (1000, 1e-11)],
            9e-10 / DaysPerMonth,
            2 * 5e-10 / 80)
        {
            WarmUp = new() { Settling = (Minutes(3), 5e-10) },
        },
        OscillatorKind.Rubidium => new("Microchip 8040C", [(1, 3e-11), (100, 3e-12)], 5e-11 / DaysPerMonth, 3e-10 / 50)
        {
            WarmUp = new() { Settling = (Minutes(5), 1e-9) },
        },
        _ => new("AccuBeat USO", [(1, 5e-13), (10, 5e-13), (100, 5e-13), (1000, 6e-13)], 7e-11, 1e-13)
        {
            WarmUp = new() { Settling = (Minutes(30), 1e-8), EarlyAgeing = (Duration.FromDays(1), 3e-10) },
            IsQuartz = true,
        },
    };

    private static Duration Minutes(double count) => Duration.FromMinutes(count);
}
