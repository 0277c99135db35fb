namespace LeoClock.Gnss;

/// <summary>Which of a receiver's signals are used.</summary>
public enum SignalChoice
{
    /// <summary>Code and phase on the pair that precise clocks refer to, as estimating those clocks needs.</summary>
    ClockPair,

    /// <summary>Code and phase on each satellite's best pair.</summary>
    AnyPair,

    /// <summary>The best that each satellite has, down to one code without phase.</summary>
    Any,

    /// <summary>One carrier of each satellite, as a single-frequency receiver would have it.</summary>
    OneCarrier,
}
