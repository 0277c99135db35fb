namespace LeoClock.Prediction;

/// <summary>The models. <see cref="ModelNames"/> has their names in profiles and on the command line.</summary>
public enum ModelKind : byte
{
    /// <summary>The last value.</summary>
    Hold = 0,

    /// <summary>A line through a window that depends on the horizon.</summary>
    Linear = 1,

    /// <summary>A parabola through a window that depends on the horizon.</summary>
    Quadratic = 2,

    /// <summary>Long terms, orbital terms and a line, fitted in turn (Wang et al. 2024).</summary>
    Staged = 3,

    /// <summary>A bank of Kalman filters with orbital, radiation and temperature terms, which learns its noise from the data.</summary>
    Adaptive = 4,

    /// <summary>A line with inverse-distance weights (Gong 2018).</summary>
    WeightedLinear = 5,

    /// <summary>The offset from a short span and the rate from a long one (Gong 2018).</summary>
    MixedInterval = 6,

    /// <summary>A parabola and periodic terms, fitted together to a day (Gong 2018; Li et al. 2022).</summary>
    QuadraticPeriodic = 7,
}
