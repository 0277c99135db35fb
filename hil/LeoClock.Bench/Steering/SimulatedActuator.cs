using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>The hardware in a steering loop. The default is perfect.</summary>
public sealed record SteeringRig
{
    /// <summary>The actuator's smallest step of fractional frequency; zero for none.</summary>
    public double Resolution { get; init; }

    /// <summary>From a command until it takes effect.</summary>
    public Duration Delay { get; init; }

    /// <summary>The share by which the actuator does more than it is told.</summary>
    public double GainError { get; init; }

    /// <summary>
    /// What the receiver rounds its solutions to, which it does after the steering; zero for nothing.
    /// </summary>
    public ClockOffset Tick { get; init; }
}

/// <summary>A change of an actuator's setting, in ns/s.</summary>
/// <param name="Time">When it took effect.</param>
/// <param name="Applied">What the actuator says that it took.</param>
/// <param name="Astray">What a fault added to its effect.</param>
public readonly record struct AppliedCommand(GpsInstant Time, double Applied, double Astray);

/// <summary>Tunes a simulated oscillator, as a DAC would: it is given the whole correction, in ns/s.</summary>
/// <param name="start">What the faults' times count from.</param>
public sealed class SimulatedActuator(SteeringRig rig, IReadOnlyList<Fault> faults, GpsInstant start)
{
    private const double NanosecondsPerSecond = 1e9;

    private readonly List<AppliedCommand> _commands = [];

    // How far faults have taken the effect from what a sound actuator's would be.
    private double _astray;

    /// <summary>What it says that it holds.</summary>
    public double Setting { get; private set; }

    /// <summary>What it really did to the oscillator.</summary>
    public Corrections Effect { get; } = new();

    public IReadOnlyList<AppliedCommand> Commands => _commands;

    /// <summary>Takes the nearest setting that it can, and returns by how much it changed.</summary>
    public double Apply(GpsInstant now, double wanted)
    {
        var step = rig.Resolution * NanosecondsPerSecond;
        var setting = step > 0 ? step * Math.Round(wanted / step) : wanted;
        var change = setting - Setting;
        if (change == 0)
        {
            return 0;
        }

        var sound = (1 + rig.GainError) * setting;
        var rate = Has(FaultKind.StuckActuator) ? Effect.Rate : Has(FaultKind.WrongSign) ? -sound : sound;
        _commands.Add(new AppliedCommand(now + rig.Delay, change, rate - sound - _astray));
        Effect.Add(now + rig.Delay, rate - Effect.Rate);
        _astray = rate - sound;
        Setting = setting;
        return change;

        bool Has(FaultKind kind) => faults.Any(fault => fault.Kind == kind && fault.Covers(now - start));
    }

    /// <summary>
    /// A solution of the free oscillator at that epoch, as the receiver would report the steered one.
    /// </summary>
    public ClockSample Reported(ClockSample solution, GpsInstant epoch)
    {
        var offset = (solution.Offset + Effect.PhaseAt(epoch)).Nanoseconds;
        var tick = rig.Tick.Nanoseconds;
        return solution with { Offset = new ClockOffset(tick > 0 ? tick * Math.Round(offset / tick) : offset) };
    }
}
