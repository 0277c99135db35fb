namespace LeoClock.Prediction;

/// <summary>How many bits a <see cref="BroadcastMessage"/> has for its coefficients. The units stay.</summary>
public enum MessageFormat : byte
{
    /// <summary>15 bytes, for a clock within 125 ms, 1.2e-7 and a drift of 9e-13 a second.</summary>
    Compact = 0,

    /// <summary>19 bytes, for a clock within 2 s, 488 ppm and a drift of 6e-8 a second.</summary>
    Wide = 1,
}
