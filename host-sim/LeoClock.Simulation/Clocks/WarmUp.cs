using LeoClock.Prediction;

namespace LeoClock.Simulation;

/// <summary>
/// An oscillator's fractional frequency y, t after it was switched on. The default is one long settled.
/// </summary>
public sealed record WarmUp
{
    /// <summary>The oven's approach to its set point: y = Size exp(-t / Time).</summary>
    public (Duration Time, double Size)? Settling { get; init; }

    /// <summary>The ageing that slows down: y = Size ln(1 + t / Time).</summary>
    public (Duration Time, double Size)? EarlyAgeing { get; init; }

    /// <summary>How long it has been on at the first sample.</summary>
    public Duration Powered { get; init; }

    /// <summary>The phase, in seconds, that it has added since the first sample.</summary>
    internal double PhaseAfter(Duration time) => SinceSwitchedOn(Powered + time) - SinceSwitchedOn(Powered);

    private double SinceSwitchedOn(Duration t)
    {
        var phase = 0.0;
        if (Settling is var (decay, start))
        {
            phase += start * decay.Seconds * (1 - Math.Exp(-(t / decay)));
        }

        if (EarlyAgeing is var (scale, size))
        {
            phase += size * ((t + scale).Seconds * Math.Log(1 + t / scale) - t.Seconds);
        }

        return phase;
    }
}
