namespace LeoClock.Flight.Tests;

/// <summary>
/// A made-up oscillator with white frequency noise and a frequency walk, drawn exactly, so that the best possible
/// filter is known. Units are ns and seconds.
/// </summary>
/// <param name="WhiteFrequency">In ns/√s: 1e9 times its Allan deviation at 1 s.</param>
/// <param name="FrequencyWalk">In ns/s/√s.</param>
internal sealed record Oscillator(double WhiteFrequency, double FrequencyWalk)
{
    public static Oscillator Mems => new(2, 0.3) { Rate = 3000 };

    public static Oscillator Tcxo => new(0.2, 0.02) { Rate = 1500 };

    public static Oscillator Csac => new(0.3, 1e-4) { Rate = 0.05 };

    public static Oscillator Ocxo => new(5e-3, 2e-4) { Rate = 20, Drift = 1e-6 };

    public static Oscillator Rubidium => new(2e-2, 3e-6) { Rate = 0.03 };

    public static Oscillator UltraStable => new(2e-3, 3e-6) { Rate = 10, Drift = 1e-7 };

    public double Rate { get; init; }

    public double Drift { get; init; }

    /// <summary>What else moves the rate, in ns/s, by the time in seconds.</summary>
    public Func<double, double> Disturbance { get; init; } = _ => 0;

    public static Oscillator Named(string kind) => kind switch
    {
        "mems" => Mems,
        "tcxo" => Tcxo,
        "csac" => Csac,
        "ocxo" => Ocxo,
        "rubidium" => Rubidium,
        _ => UltraStable,
    };

    /// <summary>The true offset at each second.</summary>
    public double[] Run(double seconds, int seed)
    {
        var random = new Random(seed);
        var offsets = new double[(int)seconds + 1];
        var walk = 0.0;
        offsets[0] = 4321.5;
        for (var t = 1; t < offsets.Length; t++)
        {
            var change = FrequencyWalk * random.NextGaussian();
            var white = double.Hypot(WhiteFrequency, FrequencyWalk / Math.Sqrt(12)) * random.NextGaussian();
            offsets[t] = offsets[t - 1] + Rate + Drift * (t - 0.5) + Disturbance(t - 0.5) + walk + change / 2 + white;
            walk += change;
        }

        return offsets;
    }
}
