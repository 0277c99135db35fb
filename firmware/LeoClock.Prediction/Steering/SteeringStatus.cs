namespace LeoClock.Prediction;

/// <summary>What a <see cref="SteeringCommand"/> rests on. Its change can be applied whatever the status.</summary>
public enum SteeringStatus : byte
{
    /// <summary>The change is what the law asks for.</summary>
    Steering = 0,

    /// <summary>A limit on the step or on the range holds the change back.</summary>
    Limited = 1,

    /// <summary>The offset is being slewed, but the limits make that take over an hour. A step is quicker.</summary>
    WantsStep = 2,

    /// <summary>A sample is in doubt. The change only brings the clock to rest, by what was known before.</summary>
    InDoubt = 3,

    /// <summary>The forecast is invalid or still warming up, and nothing is proposed.</summary>
    NoForecast = 4,

    /// <summary>
    /// The clock has not followed the commands. The change takes them back, or now and then tries the actuator again.
    /// </summary>
    Unresponsive = 5,
}
