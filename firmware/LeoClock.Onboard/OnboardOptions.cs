using LeoClock.Prediction;

namespace LeoClock.Onboard;

/// <summary>What is fixed for one run of the firmware.</summary>
public sealed record OnboardOptions
{
    /// <summary>
    /// The text of the profile to start with. A checkpoint overrides it, since the ground may have configured since,
    /// unless the checkpoint was made under another start profile.
    /// </summary>
    public string Profile { get; init; } = "";

    /// <summary>Where checkpoints go; null for none.</summary>
    public ICheckpointStore? Checkpoints { get; init; }

    /// <summary>The time between checkpoints, as the samples count it.</summary>
    public Duration CheckpointInterval { get; init; } = Duration.FromMinutes(5);

    /// <summary>A step that takes longer is counted and reported.</summary>
    public Duration Deadline { get; init; } = Duration.FromSeconds(0.1);

    /// <summary>Whether to work out a steering command each <c>steer_interval</c>, and send it as telemetry.</summary>
    public bool Steers { get; init; }

    /// <summary>What applies those commands. With none, whoever applies them tells of that over the link.</summary>
    public IActuator? Actuator { get; init; }

    /// <summary>Whether the ground may flip bits of the predictor's state, to test the mending. Never for flight.</summary>
    public bool AllowsUpsets { get; init; }
}
