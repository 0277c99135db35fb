namespace LeoClock.Onboard;

/// <summary>
/// What tunes the oscillator. A setting is the whole correction of its rate in ns/s, and is 0 at mid-scale.
/// Opening an actuator must leave it as it is, so that a restart does not jolt the oscillator.
/// </summary>
public interface IActuator
{
    /// <summary>What it holds now, read back or remembered across restarts. Null where that is not known.</summary>
    double? Setting { get; }

    /// <summary>Takes the nearest setting that it can, and returns that. Null where it failed.</summary>
    double? Apply(double setting);
}
