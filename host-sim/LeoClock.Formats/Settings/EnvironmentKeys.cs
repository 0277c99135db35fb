using LeoClock.Prediction;
using LeoClock.Simulation;

namespace LeoClock.Formats;

/// <summary>The keys of a simulated oscillator's orbit, radiation and temperature.</summary>
internal static class EnvironmentKeys
{
    private const double UsualSunAngle = 20;

    private static readonly Key<double?> Height = Keys.Number(
        "height", "KM", "The orbit's height. Any flag marked 'in orbit' adds positions. [in orbit: 1336]", 200, 2500);
    private static readonly Key<double?> Inclination = Keys.Number(
        "inclination", "DEG", "The orbit's inclination. [in orbit: 66]", 0, 180);
    private static readonly Key<double?> Size = Keys.Number(
        "radiation",
        "Y",
        "The fractional frequency that 10 min in the South Atlantic Anomaly add. [in orbit: 8e-12 for quartz, else 0]",
        -1e-6,
        1e-6);
    private static readonly Key<Duration?> Recovery = Keys.Span(
        "recovery", "The time constant of the recovery from radiation. [in orbit: 2.5h]");

    private static readonly Key<double?> SunAngle = Keys.Number(
        "sun-angle", "DEG", $"Between the Sun and the orbit's plane; 90 has no eclipse. [in orbit: {UsualSunAngle}]",
        -90, 90);
    private static readonly Key<Duration?> FirstEclipse = Keys.SpanOrZero(
        "first-eclipse", "The satellite is in the sun until then. [in orbit: it has always had eclipses]");
    private static readonly Key<double?> Swing = Keys.Number(
        "thermal-swing", "K", "How far an endless eclipse would cool the oscillator. [in orbit: 5]", 0, 100);
    private static readonly Key<Duration?> Lag = Keys.Of(
        "thermal-lag",
        "D",
        "The time constant with which the temperature follows the eclipses. [in orbit: 20min]",
        text => Quantities.Span(text) is { } lag && lag <= Duration.FromDays(1) ? lag : (Duration?)null,
        "a positive duration of at most 1d");

    private static readonly Key<double?> Coefficient = Keys.Number(
        "temperature-coefficient", "Y", "Fractional frequency per kelvin. [default: the oscillator's]", -1e-4, 1e-4);
    private static readonly Key<(Duration, double)[]> Cycles = Quantities.Pairs<double>(
        "thermal-cycle",
        "PERIOD=KELVIN",
        "Sines of temperature, by their amplitudes. They need no orbit.",
        text => Quantities.Real(text) is >= 0 and <= 100 and var kelvin ? kelvin : null,
        "95min=3");
    private static readonly Key<double?> Noise = Keys.Number(
        "thermometer-noise", "K", "The white noise of the samples' temperatures. [default: 0.01]", 0, 10);
    private static readonly Key<bool> NoThermometer = Keys.Switch(
        "no-thermometer", "Leaves the temperatures out of the samples.");

    public static Key[] All => [.. InOrbit, Coefficient, Cycles, Noise, NoThermometer];

    private static Key[] InOrbit => [Height, Inclination, Size, Recovery, .. OfEclipses];

    private static Key[] OfEclipses => [SunAngle, FirstEclipse, Swing, Lag];

    /// <summary>Null unless a key asks for an orbit.</summary>
    public static SimulatedRadiation? Orbit(KeyValues values, bool isQuartz)
    {
        var usual = SimulatedRadiation.InSentinel6AOrbit;
        return !InOrbit.Any(values.Has) ? null : usual with
        {
            Size = values.Get(Size) ?? (isQuartz || values.Has(Recovery) ? usual.Size : 0),
            Recovery = values.Get(Recovery) ?? usual.Recovery,
            Height = values.Get(Height) * 1e3 ?? usual.Height,
            Inclination = values.Get(Inclination) ?? usual.Inclination,
        };
    }

    /// <summary>Null unless the temperature changes, and the oscillator has a coefficient.</summary>
    /// <exception cref="InputException">A key is given that could have no effect.</exception>
    public static SimulatedTemperature? Temperature(KeyValues values, Oscillator? preset, SimulatedRadiation? orbit)
    {
        var coefficient = values.Get(Coefficient) ?? preset?.TemperatureCoefficient;
        var changes = orbit is not null || values.Has(Cycles);
        values.Require(
            coefficient is not null, "an --oscillator or a --temperature-coefficient", [Cycles, Noise, .. OfEclipses]);
        values.Require(changes, "an orbit, such as --height 550, or a --thermal-cycle", Coefficient, Noise);
        values.Require(!values.Get(NoThermometer), "a thermometer, and contradicts --no-thermometer", Noise);
        if (coefficient is null || !changes)
        {
            return null;
        }

        var usual = new SimulatedTemperature(coefficient.Value);
        return usual with
        {
            Eclipses = orbit is null ? null : EclipsesOf(values, orbit),
            Cycles = values.All(Cycles),
            ThermometerNoise = values.Get(NoThermometer) ? null : values.Get(Noise) ?? usual.ThermometerNoise,
        };
    }

    private static Eclipses EclipsesOf(KeyValues values, SimulatedRadiation orbit)
    {
        var usual = Eclipses.Of(orbit, values.Get(SunAngle) ?? UsualSunAngle);
        return usual with
        {
            First = values.Get(FirstEclipse),
            Swing = values.Get(Swing) ?? usual.Swing,
            Lag = values.Get(Lag) ?? usual.Lag,
        };
    }
}
