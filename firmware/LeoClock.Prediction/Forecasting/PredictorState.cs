namespace LeoClock.Prediction;

/// <summary>How far a forecast can be relied on.</summary>
public enum PredictorState : byte
{
    /// <summary>Samples are arriving, but the model still runs without a part that needs more history.</summary>
    WarmingUp = 0,

    /// <summary>Samples are arriving, and the whole model is in use.</summary>
    Tracking = 1,

    /// <summary>Samples have stopped. Forecasts go on, with a growing sigma.</summary>
    Holdover = 2,

    /// <summary>There is no sample yet, the last one is too old, samples stopped during the warm-up, or the time is in doubt.</summary>
    Invalid = 3,
}
