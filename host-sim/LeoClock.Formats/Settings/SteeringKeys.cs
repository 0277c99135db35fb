using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>The keys of a <see cref="SteeringRig"/>.</summary>
public static class SteeringKeys
{
    private static readonly Key<double?> Resolution = Keys.Number(
        "resolution", "Y", "The actuator's smallest step of frequency. [default: the profile's steer_resolution]", 0,
        1e-6);
    private static readonly Key<Duration?> Delay = Keys.Of(
        "delay",
        "D",
        "From a command until it takes effect. [default: 0]",
        text => Quantities.SpanOrZero(text) is { } delay && delay <= Duration.FromMinutes(10) ? delay : (Duration?)null,
        "a duration of at most 10min");
    private static readonly Key<double?> GainError = Keys.Number(
        "gain-error", "SHARE", "By how much the actuator does more than it is told, such as 0.05. [default: 0]", -0.9,
        0.9);

    public static IReadOnlyList<Key> All => [Resolution, Delay, GainError];

    /// <summary>
    /// The rig, and the settings of a firmware that knows its actuator's resolution, and how far off its gain may be.
    /// </summary>
    /// <exception cref="InputException">The receiver would reset a clock that is steered.</exception>
    public static (SteeringRig Rig, PredictorSettings Settings) Rig(KeyValues values, PredictorSettings settings)
    {
        values.Require(holds: false, "a free-running clock, and contradicts steering", SolutionKeys.Resets);
        var rig = new SteeringRig
        {
            Resolution = values.Get(Resolution) ?? settings.SteerResolution,
            Delay = values.Get(Delay) ?? default,
            GainError = values.Get(GainError) ?? 0,
            Tick = values.Get(SolutionKeys.Tick) ?? default,
        };
        var told = settings with
        {
            SteerResolution = settings.SteerResolution > 0 ? settings.SteerResolution : rig.Resolution,
            ActuatorGainError = settings.ActuatorGainError > 0 ? settings.ActuatorGainError : Math.Abs(rig.GainError),
        };
        return (rig, told);
    }
}
