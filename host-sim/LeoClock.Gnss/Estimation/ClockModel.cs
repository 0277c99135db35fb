namespace LeoClock.Gnss;

/// <summary>What is known of a clock: given values, plus a polynomial to estimate. With neither it is free at every epoch.</summary>
public sealed record ClockModel
{
    public static ClockModel Free { get; } = new() { IsFree = true };

    /// <summary>The clock that defines the time scale.</summary>
    public static ClockModel Zero { get; } = new();

    public bool IsFree { get; private init; }

    /// <summary>Where these have a gap, the clock is free.</summary>
    public TabulatedClock? Given { get; init; }

    /// <summary>The white noise of <see cref="Given"/>, in metres.</summary>
    public double GivenSigma { get; init; }

    /// <summary>How many coefficients to estimate over the whole arc. Beside given values, one is their equipment delay.</summary>
    public int Coefficients { get; init; }
}
