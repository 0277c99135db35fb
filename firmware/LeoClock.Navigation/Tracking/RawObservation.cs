namespace LeoClock.Navigation;

/// <summary>One satellite's code and phase on one or two carriers, as a receiver gives them.</summary>
/// <param name="FirstCode">In metres.</param>
/// <param name="FirstPhase">In cycles; NaN where the receiver has the code alone.</param>
/// <param name="LostLock">Whether either phase may have slipped since the satellite was last given.</param>
public readonly record struct RawObservation(
    SatelliteId Satellite,
    double FirstCode,
    double SecondCode,
    double FirstPhase,
    double SecondPhase,
    Signals Signals,
    bool LostLock);
