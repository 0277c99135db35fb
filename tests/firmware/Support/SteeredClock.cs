using LeoClock.Onboard;

namespace LeoClock.Flight.Tests;

/// <summary>An oscillator with white frequency noise and an actuator, in ns and seconds.</summary>
internal sealed class SteeredClock(double offset = 0, double rate = 0) : IActuator
{
    private readonly Random _random = new(1);
    private double _free = offset;
    private double _steered;

    /// <summary>In ns/√s. The default is a chip-scale atomic clock's.</summary>
    public double WhiteFrequency { get; init; } = 0.1;

    /// <summary>The free oscillator's rate beyond its noise, by the time.</summary>
    public Func<double, double> Wander { get; init; } = _ => 0;

    public double Gain { get; set; } = 1;

    public bool IsBroken { get; set; }

    public double Seconds { get; private set; }

    public double Offset => _free + _steered;

    public double? Setting { get; set; } = 0;

    public double? Apply(double setting) => IsBroken ? null : Setting = setting;

    public ClockSample Sample(double error = 0) =>
        Clocks.Sample(Seconds, Offset + error + 0.01 * _random.NextGaussian());

    public void Advance(double seconds)
    {
        var noise = WhiteFrequency * Math.Sqrt(seconds) * _random.NextGaussian();
        _free += (rate + Wander(Seconds + seconds / 2)) * seconds + noise;
        _steered += Gain * Setting.Value * seconds;
        Seconds += seconds;
    }
}
