using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>A periodic term of a clock: Amplitude · sin(2π t / Period + Phase), with t from the first sample.</summary>
/// <param name="Noise">The amplitude that noise alone would show at this period, were it as red as random-walk FM.</param>
/// <param name="Harmonic">Cycles per revolution, where the term matches the orbit.</param>
/// <param name="IsTentative">Whether such noise could have made it. Only the largest term, 1/rev and 2/rev are listed when that is so.</param>
public sealed record Peak(Duration Period, ClockOffset Amplitude, double PhaseRadians, ClockOffset Noise, int? Harmonic, bool IsLong, bool IsTentative)
{
    /// <summary><c>1/rev</c>, <c>long period</c>, or nothing.</summary>
    public string Name => Harmonic is { } cycles ? $"{cycles}/rev" : IsLong ? "long period" : "";
}
